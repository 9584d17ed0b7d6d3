"""Compile the kernels into their cache: `python -m solver.roster.engine.warm`."""

import datetime as dt
from math import inf

from solver.roster.engine import cache
from solver.roster.problem import RosterProblem
from solver.roster.standing import Standing
from solver.roster.team import Team
from solver.roster.watch import Watch

_MONDAY = dt.date(2027, 1, 4)
# Small, but with a stage for each kernel.
_EXAMPLE = {
    "start": _MONDAY,
    "priority": "balanced",
    "shifts": [{"name": "day", "start": "09:00", "end": "17:00"}],
    "demand": [{"shift": "day", "need": 1}],
    "staff": [{"name": name, "wishes": [{"date": _MONDAY, "work": False}]} for name in "AB"],
}


def warm() -> None:
    if cache.is_warm():
        return
    from solver.roster.engine.solve import Engine

    folder, forever = cache.folder(), Watch(inf)
    Engine(Standing(Team(RosterProblem.model_validate(_EXAMPLE))), 1, forever).run(forever, 1)
    (folder / "ready").touch()
    (folder / "compiling").unlink(missing_ok=True)


if __name__ == "__main__":
    warm()
