"""A person's tallies in whole steps, with those that count the same thing made one."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

import numpy as np

from solver.roster.engine.kernels.arrays import Array
from solver.roster.engine.menu import Menu, TooIntricateError
from solver.roster.engine.tables import Course, Tables
from solver.roster.paths import Charge, Move, Tally

_LONGEST_CURVE = 50_000


@dataclass
class Total:
    days: range
    # [day, worked the day before, place on the menu]; one plane serves where that is no matter.
    amounts: Array
    least: int
    most: int
    # Each account's charge for so many steps.
    prices: list[tuple[int, Callable[[int], Charge]]] = field(default_factory=list)

    def curve(self, accounts: int) -> Array:
        if self.most > _LONGEST_CURVE:
            raise TooIntricateError
        curve = np.zeros((self.most + 1, accounts))
        for account, price in self.prices:
            curve[:, account] += [float(price(steps)) for steps in range(self.most + 1)]
        return curve

    def as_course(self, menu: Menu, tables: Tables) -> Course:
        """Kept in the graph's nodes, where it costs pricing nothing more."""
        fees = list(map(tuple, self.curve(len(tables.free)).tolist()))
        remembers = self.amounts.shape[1] > 1
        days = (
            (menu.intern(tuple(zip(planes[0], planes[-1], strict=True))), (self.most, remembers))
            for planes in self.amounts.tolist()
        )
        return tables.course(
            self.days.start,
            (0, False),
            (_step_up, None),
            days,
            lambda state: fees[state[0]] if state[0] >= self.least else None,
        )


def _step_up(state: tuple[int, bool], amounts: tuple[int, int], terms: tuple[int, bool]) -> Move:
    (total, has_counted), (most, remembers) = state, terms
    total += amounts[has_counted]
    return None if total > most else ((total, remembers and amounts[0] > 0), 0)


def totals(counted: Iterable[tuple[Tally, int | None, range, int, Array]]) -> list[Total]:
    """From each tally, its account, its days in the plan, and its fixed and planned amounts."""
    found: dict[tuple[range, bytes], Total] = {}
    reach: dict[tuple[range, bytes], int] = {}
    for tally, account, days, base, amounts in counted:
        step = 1 if amounts.max(initial=0) <= 1 else int(np.gcd.reduce(amounts[amounts > 0]))
        if (key := (days, (amounts := amounts // step).tobytes())) not in found:
            daily = amounts[:, 0].max(axis=1)
            repeats = (daily[1:] * daily[:-1]).sum() if tally.by_weekend else 0
            reach[key] = int(daily.sum() - repeats)
            found[key] = Total(days, amounts, 0, reach[key])
        total = found[key]
        total.least = max(total.least, -((base - tally.least) // step))
        if tally.most is not None:
            total.most = min(total.most, (tally.most - base) // step)
        if tally.price and account is not None:
            total.prices.append((account, _in_steps(tally.price, base, step)))
    return [t for key, t in found.items() if t.least > 0 or t.most < reach[key] or t.prices]


def _in_steps(price: Callable[[int], Charge], base: int, step: int) -> Callable[[int], Charge]:
    return lambda steps: price(base + steps * step)
