"""Changed lines brought closer to the old ones, a few people at a time.

Here each person has variables of their own, so that every period changed can be priced. The
batch takes in people who have not changed too, in case one of them can do it with less.
"""

import time
from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import cache

from solver.days_off import lines
from solver.days_off.checker import faults_after, join_faults
from solver.days_off.problem import DaysOffProblem
from solver.days_off.steps import State, Step, lawful_steps
from solver.mip import Model, Outcome, Term, Variable, total

_VARIABLES = 600
_BATCHES = 8
_NODES = 5


def disturbance(problem: DaysOffProblem, old: str, new: str) -> int:
    """One for a change. A broken join weighs more than everybody's changing."""
    return (old != new) + (len(problem.previous) + 1) * bool(join_faults(problem, old, new))


def nudge(
    problem: DaysOffProblem, rotation: Sequence[str], *, deadline: float, threads: int
) -> tuple[str, ...]:
    """Never worse in cover, in joins or in people changed."""
    if time.monotonic() >= deadline:
        return tuple(rotation)
    steps, rotation, previous = lawful_steps(problem), list(rotation), problem.previous
    size = max(2, _VARIABLES // (problem.weeks * len(steps)))
    visits = [0] * len(rotation)
    cost = cache(lambda old, new: (disturbance(problem, old, new), lines.difference(old, new)))

    def costs(batch: Sequence[int], new: Sequence[str]) -> list[int]:
        pairs = zip(batch, new, strict=True)
        each = [cost(previous[person], line) for person, line in pairs if person < len(previous)]
        return [sum(part) for part in zip(*each, strict=True)]

    for _ in range(_BATCHES):
        batch = _next_batch(previous, rotation, visits, size)
        if not batch or time.monotonic() >= deadline:
            break
        better = _redraw(problem, steps, rotation, batch, deadline, threads)
        if better and costs(batch, better) < costs(batch, [rotation[person] for person in batch]):
            for person, line in zip(batch, better, strict=True):
                rotation[person] = line
        for person in batch:
            visits[person] += 1
    return tuple(rotation)


def _next_batch(
    previous: Sequence[str], rotation: Sequence[str], visits: Sequence[int], size: int
) -> list[int]:
    """Changed people, then new hires, then one holder of each kept line; the least tried first."""
    changed = [person for person, line in enumerate(previous) if rotation[person] != line]
    kept = {line: person for person, line in enumerate(previous) if rotation[person] == line}
    others = [*range(len(previous), len(rotation)), *kept.values()]
    if not changed or all(visits[person] for person in changed + others):
        return []
    changed.sort(key=visits.__getitem__)
    others.sort(key=visits.__getitem__)
    return (changed[: max(size * 2 // 3, size - len(others))] + others)[:size]


def _redraw(
    problem: DaysOffProblem,
    steps: Sequence[Step],
    rotation: Sequence[str],
    batch: Sequence[int],
    deadline: float,
    threads: int,
) -> list[str] | None:
    mip = Model(threads=threads)
    people = [Person(mip, problem, steps) for _ in batch]
    pairs = list(zip(batch, people, strict=True))
    keep_cover(mip, problem, rotation, dict(pairs))
    cost = total(
        person.cost(problem.previous[index], len(batch))
        for index, person in pairs
        if index < len(problem.previous)
    )
    start = [setting for index, person in pairs for setting in person.set_to(rotation[index])]
    outcome = mip.minimise(cost, deadline=deadline, start=start, max_nodes=_NODES)
    return [person.line(outcome) for person in people] if outcome.found else None


def keep_cover(
    mip: Model, problem: DaysOffProblem, rotation: Sequence[str], people: Mapping[int, "Person"]
) -> None:
    """With these people's lines redrawn, no more need is open than in the rotation."""
    others = [line for person, line in enumerate(rotation) if person not in people]
    missing = []
    for at, spare in enumerate(lines.spare(problem, others)):
        if spare < 0:
            missing.append(mip.continuous())
            mip.at_least(missing[-1] + total(each.works(at) for each in people.values()), -spare)
    mip.at_most(total(missing), lines.shortage(problem, rotation))


class Person:
    """One step in each week, each starting where the last ended."""

    def __init__(self, mip: Model, problem: DaysOffProblem, steps: Sequence[Step]) -> None:
        self._mip, self._problem = mip, problem
        self._weeks = [{step: mip.binary() for step in steps} for _ in range(problem.weeks)]
        for index, week in enumerate(self._weeks):
            mip.equal(total(week.values()), 1)
            balance: dict[State, list[Term]] = defaultdict(list)
            for step in steps:
                balance[step.before].append(week[step])
                balance[step.after].append(-self._weeks[index - 1][step])
            for terms in balance.values():
                mip.equal(total(terms), 0)
        off = (week[step] for week in self._weeks for step in steps if step.weekend_off)
        self.weekends_off = total(off)
        mip.at_least(self.weekends_off, problem.weekends_owed)

    def works(self, at: int) -> Term:
        return self.works_in(range(at, at + 1))

    def works_in(self, span: range) -> Term:
        """The span lies within one week."""
        week, first = divmod(span.start, self._problem.periods)
        steps = self._weeks[week].items()
        return total(on for step, on in steps if "1" in step.worked[first : first + len(span)])

    def leaves(self, old: str) -> Variable:
        changed = self._mip.binary()
        for week, was in zip(self._weeks, lines.weeks_of(self._problem, old), strict=True):
            self._mip.at_least(
                changed + total(week[step] for step in week if step.worked == was), 1
            )
        return changed

    def breaks_join(self, old: str) -> Term:
        first_week = self._weeks[self._problem.change_week].items()
        return total(on for step, on in first_week if faults_after(self._problem, old, step.worked))

    def cost(self, old: str, people: int) -> Term:
        """Periods changed, and above any number of those the change, and above that the join."""
        periods = total(
            lines.difference(was, step.worked) * on
            for week, was in zip(self._weeks, lines.weeks_of(self._problem, old), strict=True)
            for step, on in week.items()
        )
        upset = self.leaves(old) + (people + 1) * self.breaks_join(old)
        return periods + people * len(old) * upset

    def set_to(self, line: str) -> list[tuple[Variable, float]]:
        """Enough values for the solver to complete."""
        weeks = zip(self._weeks, lines.weeks_of(self._problem, line), strict=True)
        return [(on, 0) for week, was in weeks for step, on in week.items() if step.worked != was]

    def line(self, outcome: Outcome) -> str:
        return "".join(
            step.worked for week in self._weeks for step, on in week.items() if outcome.count(on)
        )
