"""Lines redrawn, a few people at a time, where dealing leaves a role short or a join broken."""

import random
import time
from collections import defaultdict
from collections.abc import Sequence

from solver.days_off import history, lines, roles
from solver.days_off.checker import join_faults
from solver.days_off.deal import open_roles
from solver.days_off.person import PersonModel, keep_cover
from solver.days_off.problem import DaysOffProblem
from solver.days_off.roles import Roles
from solver.days_off.steps import lawful_steps
from solver.mip import Model, Term, total

_VARIABLES = 1200
_LEAST_BATCH = 4
_BATCHES = 30
_FRUITLESS_BATCHES = 4
_NODES = 10


def tailor(
    problem: DaysOffProblem, rotation: Sequence[str], *, deadline: float, threads: int
) -> tuple[str, ...]:
    """Never worse in cover. A brief search, which proves nothing."""
    fitting, best = _Fitting(problem, rotation), tuple(rotation)
    rng, fruitless = random.Random(0), 0
    for _ in range(_BATCHES):
        troubled = fitting.troubled(best)
        if not troubled or fruitless == _FRUITLESS_BATCHES or time.monotonic() >= deadline:
            break
        size = max(_LEAST_BATCH, _VARIABLES // (problem.weeks * len(fitting.steps)))
        batch = rng.sample(troubled, min(len(troubled), size * 2 // 3))
        others = [person for person in range(len(best)) if person not in batch]
        batch += rng.sample(others, min(len(others), size - len(batch)))
        redrawn = fitting.redraw(best, batch, deadline, threads)
        if fitting.faults(redrawn) < fitting.faults(best):
            best, fruitless = redrawn, 0
        elif len(batch) == len(best):
            break
        else:
            fruitless += 1
    return best


class _Fitting:
    def __init__(self, problem: DaysOffProblem, rotation: Sequence[str]) -> None:
        self._problem = problem
        self._allowances = [history.allowances(problem, member.history) for member in problem.team]
        weekends = [lines.weekends_off(problem, line) for line in rotation]
        self._fair = (min(weekends), max(weekends)) if problem.weekends_off else (0, 1)
        # With no rule on it, a redrawn line could otherwise have runs of any length.
        is_free = problem.rules.max_days_in_a_row is None and problem.weeks > 1
        stretch = max(problem.periods, lines.longest_run(rotation)) if is_free else None
        self.steps = lawful_steps(problem, stretch=stretch)

    def faults(self, rotation: Sequence[str]) -> tuple[int, int, int]:
        """Open need by role, weekends outside the range that people had, and broken joins."""
        least, most = self._fair
        weekends = [lines.weekends_off(self._problem, line) for line in rotation]
        return (
            roles.shortage(self._problem, rotation),
            sum(max(0, least - off, off - most) for off in weekends),
            sum(self._breaks_join(*pair) for pair in enumerate(rotation)),
        )

    def troubled(self, rotation: Sequence[str]) -> list[int]:
        short = {each.role for each in roles.shortages(self._problem, rotation)}
        return [
            person
            for person, line in enumerate(rotation)
            if short.intersection(self._problem.team[person].roles)
            or self._breaks_join(person, line)
        ]

    def _breaks_join(self, person: int, line: str) -> bool:
        previous = self._problem.previous[person : person + 1]
        return line not in previous and (
            any(each.is_passed_by(line) for each in self._allowances[person])
            or any(join_faults(self._problem, old, line) for old in previous)
        )

    def redraw(
        self, rotation: Sequence[str], batch: Sequence[int], deadline: float, threads: int
    ) -> tuple[str, ...]:
        problem, mip = self._problem, Model(threads=threads)
        people = {index: PersonModel(mip, problem, self.steps) for index in batch}
        keep_cover(mip, problem, rotation, people)

        def on_duty(at: int) -> dict[Roles, list[Term]]:
            there: dict[Roles, list[Term]] = defaultdict(list)
            for index, (member, line) in enumerate(zip(problem.team, rotation, strict=True)):
                works = people[index].works(at) if index in people else int(line[at])
                there[member.roles].append(works)
            return there

        unfair, broken, changed = [], [], []
        for index, person in people.items():
            old = problem.previous[index] if index < len(problem.previous) else None
            unfair.append(mip.continuous())
            mip.at_least(person.weekends_off + unfair[-1], self._fair[0])
            mip.at_most(person.weekends_off - unfair[-1], self._fair[1])
            changed.append(person.leaves(old or rotation[index]))
            broken.append(mip.binary())
            excused = broken[-1] + (1 - changed[-1] if old else 0)
            mip.at_most(person.breaks_join(old) if old else 0, excused)
            for _, spans, most in self._allowances[index]:
                mip.at_most(total(map(person.works_in, spans)), most + len(spans) * excused)
        cost, heavy = open_roles(mip, problem, on_duty), len(batch) + 1
        for lesser in (unfair, broken, changed):
            cost = heavy * cost + total(lesser)
        start = [each for index in batch for each in people[index].set_to(rotation[index])]
        outcome = mip.minimise(cost, deadline=deadline, start=start, max_nodes=_NODES)
        redrawn = {index: people[index].line(outcome) for index in batch if outcome.found}
        return tuple(redrawn.get(index, line) for index, line in enumerate(rotation))
