"""Networks in which people flow through the cycle, one step a week.

No network has a variable for each person, so its size does not depend on the headcount.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from solver.days_off.problem import DaysOffProblem
from solver.days_off.steps import State, Step

# Past this a model takes more memory than it is worth, and the search does without it.
MAX_ARCS = 60_000


class Arc(NamedTuple):
    tail: Hashable
    head: Hashable
    week: int
    step: Step
    # On the arc that closes a line, where they are counted: the weekends it has off.
    weekends: int | None = None


@dataclass(frozen=True)
class Network:
    arcs: Sequence[Arc]
    # Cover is asked only of the cycle's total. That gives bounds and hints, but no rotation.
    relaxed: bool


def pooled(steps: Sequence[Step]) -> Network:
    """The loosest relaxation: a line need not close, and weekends off count only in total."""
    return Network([Arc(step.before, step.after, 0, step) for step in steps], relaxed=True)


def folded(problem: DaysOffProblem, steps: Sequence[Step], counted: bool) -> Network | None:
    """Every lawful line, but without saying in which week of the cycle it starts."""
    return _network(_Loops(problem, steps, counted), [problem.weeks - 1], relaxed=True)


def exact(problem: DaysOffProblem, steps: Sequence[Step], counted: bool) -> Network | None:
    """Every lawful line, each once. `counted` tells apart weekends off beyond those owed."""
    lasts = range(max(problem.weekends_owed - 1, 0), problem.weeks)
    return _network(_Loops(problem, steps, counted), lasts, relaxed=False)


def _network(loops: "_Loops", lasts: Sequence[int], *, relaxed: bool) -> Network | None:
    arcs: list[Arc] = []
    for loop in loops.ending_in(lasts):
        arcs += loop
        if len(arcs) > MAX_ARCS:
            return None
    return Network(arcs, relaxed)


class _Loops:
    """A line must end in the state where it began, so each such home has a loop of its own.

    Cutting the line after its last weekend off leaves few homes, since few states follow one.
    """

    def __init__(self, problem: DaysOffProblem, steps: Sequence[Step], counted: bool) -> None:
        self._weeks, self._owed, self._counted = problem.weeks, problem.weekends_owed, counted
        self._steps = steps
        self._from: dict[State, list[Step]] = defaultdict(list)
        for step in steps:
            self._from[step.before].append(step)

    def ending_in(self, lasts: Sequence[int]) -> Iterator[list[Arc]]:
        for home in dict.fromkeys(step.after for step in self._steps if step.weekend_off):
            for last in lasts:
                yield self._loop(home, last)
        if not self._owed:
            for home in list(self._from):
                yield self._loop(home, None)

    def _loop(self, home: State, last: int | None) -> list[Arc]:
        """The lines whose last weekend off is in that week; with None, those that have none."""
        cut = -1 if last is None else last
        source = (last, home)
        layers: list[list[Arc]] = []
        reached: dict[Hashable, tuple[State, int]] = {source: (home, 0)}
        for done in range(self._weeks):
            week, to_go = (cut + 1 + done) % self._weeks, self._weeks - done - 1
            tails, reached, layer = reached, {}, []
            for tail, (state, had) in tails.items():
                for step in self._from[state]:
                    off = had + step.weekend_off
                    if (week >= cut and step.weekend_off != (week == cut)) or (
                        off + to_go < self._owed
                    ):
                        continue
                    if to_go:
                        off = off if self._counted else min(off, self._owed)
                        reached[head := (source, done, step.after, off)] = step.after, off
                        layer.append(Arc(tail, head, week, step))
                    elif step.after == home:
                        layer.append(Arc(tail, source, week, step, off))
            layers.append(layer)
        arcs: list[Arc] = []
        leading_home: set[Hashable] = {source}
        for layer in reversed(layers):
            kept = [arc for arc in layer if arc.head in leading_home]
            leading_home = {arc.tail for arc in kept}
            arcs = kept + arcs
        return arcs


def walks(network: Network, flow: Sequence[int]) -> Iterator[list[Step]]:
    """A whole-number flow through an exact network, as each person's steps from week 0."""
    left, leaving = list(flow), defaultdict(list)
    for index, arc in enumerate(network.arcs):
        if left[index]:
            leaving[arc.tail].append(index)
    homes = dict.fromkeys(arc.head for arc in network.arcs if arc.weekends is not None)
    for home in homes:
        while leaving[home]:
            path = [leaving[home][-1]]
            while (node := network.arcs[path[-1]].head) != home:
                path.append(leaving[node][-1])
            people = min(left[index] for index in path)
            for index in path:
                left[index] -= people
                if not left[index]:
                    leaving[network.arcs[index].tail].pop()
            arcs = sorted((network.arcs[index] for index in path), key=lambda arc: arc.week)
            yield from [[arc.step for arc in arcs]] * people
