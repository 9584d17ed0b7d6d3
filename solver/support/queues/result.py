"""What the formulas and the simulation say of a queue."""

from typing import NamedTuple

from solver.support.queues.problem import Target
from solver.values import Document, Weekday


class Steady(NamedTuple):
    """A queue that has settled. Shares and the mean wait are over all callers."""

    waiting: float
    in_time: float
    abandoned: float
    mean_wait_seconds: float
    occupancy: float


class Overload(Document):
    """Work comes in at least as fast as it can be done, so callers pile up or hang up."""

    # The people whom the calls would keep busy without a pause.
    load: float
    on_phones: float


class Estimate(Document):
    """A simulated figure with its 95% confidence interval."""

    mean: float
    low: float
    high: float


class Service(Document):
    """Shares and the mean wait are over all who called then, answered or not."""

    # In one simulated week, on average.
    calls: float
    in_time: Estimate
    abandoned: Estimate
    wait_seconds: Estimate
    # The share of time on the phones that is spent in calls.
    occupancy: Estimate
    # Whether the means fall short of the target.
    misses: bool


class HourService(Service):
    day: Weekday
    hour: int


class Simulation(Document):
    target: Target
    seed: int
    replications: int
    overall: Service
    # The hours in which anybody called.
    hours: tuple[HourService, ...]

    @property
    def missed(self) -> tuple[HourService, ...]:
        return tuple(hour for hour in self.hours if hour.misses)
