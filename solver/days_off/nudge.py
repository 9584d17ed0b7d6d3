"""Changed lines brought closer to the old ones, a few people at a time.

Here each person has variables of their own, so that every period changed can be priced. The
batch takes in people who have not changed too, in case one of them can do it with less.
"""

import time
from collections.abc import Sequence
from functools import cache

from solver.days_off import lines
from solver.days_off.checker import join_faults
from solver.days_off.person import PersonModel, keep_cover
from solver.days_off.problem import DaysOffProblem
from solver.days_off.steps import Step, lawful_steps
from solver.mip import Model, total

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
    people = [PersonModel(mip, problem, steps) for _ in batch]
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
