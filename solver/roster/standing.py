"""How far a solve has come: the best roster, and what is known of each aim."""

import threading
from collections.abc import Callable, Mapping
from fractions import Fraction

from solver.roster.aims import Aim, Cost, Unattended, Unfairness, aims_in_order
from solver.roster.figures import rounded
from solver.roster.person import Roster
from solver.roster.result import Stage
from solver.roster.team import Team

# Told the stages of each better roster, as far as they are known.
Listener = Callable[[tuple[Stage, ...]], None]
TOLERANCE = Fraction(1, 10_000)


class Standing:
    def __init__(self, team: Team, on_progress: Listener | None = None) -> None:
        self.team, self.on_progress = team, on_progress
        self.roster: Roster | None = None
        self.bounds = dict.fromkeys(aims_in_order(team), Fraction())
        self._proved: set[Aim] = set()
        self._told: tuple[bool, list[Fraction]] | None = None
        self._lock = threading.Lock()

    @property
    def is_proved(self) -> bool:
        """Spreading a shortage only settles ties, so no proof waits for it."""
        return all(aim in self._proved or isinstance(aim, Unattended) for aim in self.bounds)

    def settle(self, aim: Aim, value: Fraction, bound: Fraction) -> None:
        """Record how a stage ended."""
        is_proved = value - bound <= TOLERANCE
        self.bounds[aim] = value if is_proved else bound
        (self._proved.add if is_proved else self._proved.discard)(aim)

    def tell(self, values: Mapping[Aim, Fraction], bounds: Mapping[Aim, Fraction]) -> None:
        """Pass on a roster's values, if it beats the last one told of. Any thread may call it."""
        if self.on_progress is None:
            return
        # Once cost has been settled, its allowance is there to be spent.
        spending = any(isinstance(aim, Unfairness) for aim in values)
        earlier = (v for aim, v in values.items() if not (spending and isinstance(aim, Cost)))
        rank = not spending, list(earlier)
        with self._lock:
            if self._told is None or rank < self._told:
                self._told = rank
                known = self.bounds | dict(bounds)
                self.on_progress(tuple(stage(aim, v, known[aim]) for aim, v in values.items()))


def stage(aim: Aim, value: Fraction, bound: Fraction) -> Stage:
    places = 2 if aim.name == "cost" else 4
    shown = (rounded(aim.shown(figure), places) for figure in (value, min(value, bound)))
    return Stage(name=aim.name, value=next(shown), bound=next(shown))
