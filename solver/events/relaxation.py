"""Bounds from the dates model, and the dates that give them."""

import time

from solver.events.dates_model import Bottleneck, Dates, DatesModel
from solver.events.model import ExactModel
from solver.events.options import Aim, Calendar, Choices, Option
from solver.events.standing import Standing, whole
from solver.mip import total

_ROUNDS = 6
_NODES = 200
# Past these numbers of options, whole-number solves take longer than switches are worth.
_MOST_TO_LIST = 2000
_MOST_TO_SOLVE_FOR_SWITCHES = 400
_SECONDS_TO_BUILD_AN_OPTION = 5e-5


class Relaxation:
    """Every bound goes to the standing. Dates come back as the share taken of each option."""

    def __init__(self, standing: Standing, threads: int) -> None:
        self._standing = standing
        self._threads = threads
        self._bottlenecks: set[Bottleneck] = set()
        # The opening model prices lost value as a cost, so that one solve serves both aims.
        self._opening: DatesModel | None = None
        self._price = _price_of_value(standing.venue.choices)
        self._opening_dates = Dates()

    def open_with_fractions(self, deadline: float) -> dict[Option, float]:
        self._opening = model = self._model(self._standing.venue.choices, deadline)
        if model:
            objective = model.aim(Aim.COST) + self._price * model.aim(Aim.LOST_VALUE)
            self._opened(model.relax(objective, deadline))
        return self._opening_dates.shares

    def open_with_whole_numbers(self, deadline: float) -> dict[Option, float]:
        model, self._opening = self._opening, None
        if model and self._opening_dates.shares:
            objective = model.aim(Aim.COST) + self._price * model.aim(Aim.LOST_VALUE)
            plan = self._standing.plan
            self._opened(model.minimise(objective, plan, deadline, rounds=_ROUNDS, nodes=_NODES))
        return self._opening_dates.shares

    def bound_cost(self) -> bool:
        """From the opening, at the value now reached. True if its dates had that value too."""
        bound, shares = self._opening_dates
        lost = self._standing.score[Aim.LOST_VALUE]
        self._standing.prove((lost,), bound - self._price * lost)
        return bool(shares) and lost == sum(o.marks[Aim.LOST_VALUE] * shares[o] for o in shares)

    def bound_value_by_scarce_rooms(self, deadline: float) -> None:
        """Events with few rooms to choose from often prove, alone, that some must be left out."""
        venue = self._standing.venue
        few = len(venue.problem.rooms) // 6
        scarce = [each for each in venue.choices if max(o.rooms.bit_count() for o in each) <= few]
        if self._standing.proved(Aim.LOST_VALUE) or not _has_time(scarce, deadline, few):
            return
        model = ExactModel(scarce, Calendar(venue.periods), threads=self._threads)
        outcome = model.mip.minimise(
            model.aim(Aim.LOST_VALUE),
            deadline=deadline,
            start=model.setting(self._standing.plan),
            max_nodes=_NODES,
        )
        self._standing.prove((), outcome.bound)
        if self._opening and outcome.bound:
            chosen = self._opening.chosen
            lost = total(o.marks[Aim.LOST_VALUE] * chosen[o] for each in scarce for o in each)
            self._opening.mip.at_least(lost, whole(outcome.bound))

    def dates(
        self, aim: Aim, choices: Choices, deadline: float, *, scarce: int = 0, nodes: int = _NODES
    ) -> dict[Option, float]:
        """The best for one aim, with the earlier aims held."""
        standing, earlier = self._standing, self._standing.score[:aim]
        if (model := self._model(choices, deadline, scarce)) is None:
            return {}
        model.hold(earlier)
        objective = model.aim(aim)
        standing.prove(earlier, model.relax(objective, deadline).bound)
        if standing.proved(aim) or (
            aim == Aim.SWITCHES and len(model.chosen) > _MOST_TO_SOLVE_FOR_SWITCHES
        ):
            return {}
        dates = model.minimise(objective, standing.plan, deadline, rounds=_ROUNDS, nodes=nodes)
        standing.prove(earlier, dates.bound)
        return dates.shares

    def viable(self, choices: Choices, deadline: float) -> Choices:
        """Only the options in some dates that match the plan, if they are few enough to list."""
        standing = self._standing
        ties = sum(o.marks == standing.plan[o.event].option.marks for e in choices for o in e)
        if ties > 2 * len(choices) or sum(map(len, choices)) > _MOST_TO_LIST:
            return choices
        if not standing.proved(Aim.COST) or (model := self._model(choices, deadline)) is None:
            return choices
        model.hold(standing.score[: Aim.SWITCHES])
        seen = {option for option, _ in standing.plan}
        # Cost is held already, but in the objective it lets HiGHS discard dear options at once.
        cost = model.aim(Aim.COST)
        while len(seen) <= 2 * len(choices):
            unseen = total(chosen for option, chosen in model.chosen.items() if option not in seen)
            outcome = model.mip.minimise(
                (len(choices) + 1) * cost - unseen,
                deadline=deadline,
                start=model.setting(standing.plan),
                max_nodes=_NODES,
            )
            if outcome.status != "optimal":
                break
            if outcome.count(unseen):
                seen |= {option for option, chosen in model.chosen.items() if outcome.count(chosen)}
            elif outcome.count(cost) < standing.score[Aim.COST]:
                # Cheaper dates that have no rooms could hide dearer ones that do.
                break
            else:
                return [[option for option in options if option in seen] for options in choices]
        return choices

    def _opened(self, dates: Dates) -> None:
        earlier = self._opening_dates
        self._opening_dates = Dates(max(dates.bound, earlier.bound), dates.shares or earlier.shares)
        self.bound_cost()

    def _model(self, choices: Choices, deadline: float, scarce: int = 0) -> DatesModel | None:
        if not _has_time(choices, deadline, 1):
            return None
        return DatesModel(choices, self._bottlenecks, scarce=scarce, threads=self._threads)


def _has_time(choices: Choices, deadline: float, variables_each: int) -> bool:
    variables = variables_each * sum(map(len, choices))
    return time.monotonic() + _SECONDS_TO_BUILD_AN_OPTION * variables < deadline


def _price_of_value(choices: Choices) -> int:
    """Enough that leaving an event out hardly ever pays. Any price gives a valid bound."""
    costs = [[o.marks[Aim.COST] for o in options if o.count] or [0] for options in choices]
    dearest = max((max(*each, 0) + 7 * (max(each) - min(each)) for each in costs), default=0)
    values = [o.marks[Aim.LOST_VALUE] for options in choices for o in options if not o.count]
    return dearest // min(values, default=1) + 1
