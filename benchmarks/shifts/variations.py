"""An instance with the same staff and rules, but other requests and cover."""

import datetime as dt
import random

from solver.roster.problem import Demand, Employee, RosterProblem


def varied(problem: RosterProblem, seed: int) -> RosterProblem:
    draw = random.Random(seed)
    alike: dict[str | None, list[Demand]] = {}
    for entry in problem.demand:
        alike.setdefault(entry.shift, []).append(entry)

    def other_cover(entry: Demand) -> Demand:
        need = draw.choice(alike[entry.shift]).need
        assert isinstance(need, int)
        return entry.model_copy(update={"need": max(0, need + draw.choice([-1, 0, 0, 0, 1]))})

    def other_requests(one: Employee) -> Employee:
        """A colleague's, on other days, and for shifts that this person can work."""
        caps, moved = one.rules.max_shifts or {}, draw.randrange(problem.days)
        own = [shift.name for shift in problem.shifts if caps.get(shift.name, 1)]
        shifts = {s.name: draw.choice(own or [s.name]) for s in problem.shifts}
        wishes = tuple(
            wish.model_copy(update={"date": problem.start + day, "shift": shifts[str(wish.shift)]})
            for wish in draw.choice(problem.staff).wishes
            for day in [dt.timedelta(((wish.date - problem.start).days + moved) % problem.days)]
        )
        return one.model_copy(update={"wishes": wishes})

    demand, staff = map(other_cover, problem.demand), map(other_requests, problem.staff)
    return problem.model_copy(update={"demand": tuple(demand), "staff": tuple(staff)})
