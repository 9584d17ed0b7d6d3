"""Aims met one after another, each holding the earlier ones where they ended.

The exact network can be large, so it is the last resort. A relaxation gives a bound, and the
few steps that it takes make a small exact network that usually reaches that bound.
"""

import math
import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache

from solver.days_off import networks
from solver.days_off.aims import ANY_PLAN, Aim
from solver.days_off.lines import longest_run
from solver.days_off.model import Plan, RotationModel, Task
from solver.days_off.networks import Network
from solver.days_off.steps import Step, lawful_steps
from solver.mip import Outcome

# Node limits end a search at the same point on every machine.
_BRIEF_NODES = 20
_RELAXATION_NODES = 200
_TIE_BREAK_ARCS = 2500


@dataclass
class _Stage:
    aim: Aim
    stretch: int | None
    # No plan does better. Infinite once there is proved to be none.
    bound: float


class Search:
    """`plan` is the best so far, and `proved` says whether every aim so far is at its bound."""

    def __init__(
        self,
        task: Task,
        plan: Plan | None,
        *,
        deadline: float,
        threads: int,
        model: type[RotationModel] = RotationModel,
    ) -> None:
        self.task, self.plan, self.proved = task, plan, True
        self._deadline, self._threads, self._model = deadline, threads, model
        self._held: list[tuple[Aim, int]] = []
        self._stretch: int | None = None
        self._spare: Sequence[int] = (0,)
        self._steps = cache(
            lambda stretch: lawful_steps(task.problem, stretch=stretch, overtime=task.overtime)
        )

    def minimise(self, aim: Aim, floor: float = -math.inf) -> float:
        """Returns the bound that was proved, which is at least `floor`."""
        stage = _Stage(aim, self._stretch, floor)
        self._by_relaxations(stage)
        self._by_whole_network(stage)
        self.proved &= self._is_settled(stage)
        self._hold(aim)
        return stage.bound

    def prefer(self, aim: Aim, floor: float = -math.inf) -> None:
        """A tie-break: a brief search, which proves nothing."""
        stage = _Stage(aim, self._stretch, floor)
        self._by_relaxations(stage)
        self._by_whole_network(stage, brief=True)
        self._hold(aim)

    def shorten_runs(self) -> None:
        problem = self.task.problem
        if self.plan is None:
            return
        # Whole blocks make runs of this length on average.
        least = 1 if problem.split_days_off else problem.periods_worked
        for stretch in range(least, longest_run(self.plan.worked)):
            stage = _Stage(ANY_PLAN, stretch, 0)
            self._by_relaxations(stage)
            if stage.bound == math.inf:
                least = stretch + 1
            elif self._is_settled(stage):
                break
        while (longest := longest_run(self.plan.worked)) > least:
            stage = _Stage(ANY_PLAN, longest - 1, 0)
            self._by_whole_network(stage)
            if longest_run(self.plan.worked) == longest:
                self.proved &= stage.bound == math.inf
                break
        if longest < problem.weeks * problem.periods:
            self._stretch = longest

    def _hold(self, aim: Aim) -> None:
        if self.plan is not None:
            self._held.append((aim, aim.value(self.task, self.plan)))

    def _reached(self, stage: _Stage) -> float:
        if self.plan is None or longest_run(self.plan.worked) > (stage.stretch or math.inf):
            return math.inf
        return stage.aim.value(self.task, self.plan)

    def _is_settled(self, stage: _Stage) -> bool:
        return self._reached(stage) <= stage.bound

    def _is_over(self, stage: _Stage) -> bool:
        return self._is_settled(stage) or time.monotonic() >= self._deadline

    def _counts(self, stage: _Stage) -> bool:
        return stage.aim.counted or any(aim.counted for aim, _ in self._held)

    def _relaxations(self, stage: _Stage) -> Iterator[Network]:
        problem, counted = self.task.problem, self._counts(stage)
        if problem.weeks == 1 or self._is_over(stage):
            return
        steps = self._steps(stage.stretch)
        if not counted:
            yield networks.pooled(steps)
        if not self._is_over(stage) and (folded := networks.folded(problem, steps, counted)):
            yield folded

    def _by_relaxations(self, stage: _Stage) -> None:
        taken: set[Step] = set()
        for relaxation in self._relaxations(stage):
            model, outcome = self._run(stage, relaxation, proves=True, max_nodes=_RELAXATION_NODES)
            if outcome.found and not self._is_over(stage):
                taken |= model.steps_taken(outcome)
                steps = [step for step in self._steps(stage.stretch) if step in taken]
                if narrow := networks.exact(self.task.problem, steps, self._counts(stage)):
                    self._run(stage, narrow, proves=False, max_nodes=_BRIEF_NODES)

    def _by_whole_network(self, stage: _Stage, *, brief: bool = False) -> None:
        if self._is_over(stage):
            return
        whole = networks.exact(self.task.problem, self._steps(stage.stretch), self._counts(stage))
        if whole and not (brief and len(whole.arcs) > _TIE_BREAK_ARCS):
            self._run(stage, whole, proves=True, max_nodes=_BRIEF_NODES if brief else None)

    def _run(
        self, stage: _Stage, network: Network, *, proves: bool, max_nodes: int | None
    ) -> tuple[RotationModel, Outcome]:
        """Look for something better than the plan in hand."""
        model = self._model(self.task, network, self._threads)
        for aim, value in self._held:
            model.mip.at_most(aim.term(model), value)
        objective, reached = stage.aim.term(model), self._reached(stage)
        if reached < math.inf:
            model.mip.at_most(objective, reached - 1)
        if stage.bound > -math.inf:
            model.mip.at_least(objective, stage.bound)
        model.programme.expect(self._spare)
        # One hard model must not take the time of all the aims after it.
        deadline = (time.monotonic() + self._deadline) / 2 if self.plan else self._deadline
        outcome = model.programme.minimise(objective, deadline, max_nodes)
        if proves and outcome.status == "infeasible":
            stage.bound = reached
        elif proves and outcome.bound is not None:
            stage.bound = max(stage.bound, min(reached, math.ceil(outcome.bound - 1e-3)))
        if outcome.found:
            self._spare = model.spare(outcome)
        if outcome.found and not network.relaxed:
            plan = model.plan(outcome, self._deadline)
            if stage.aim.value(self.task, plan) < reached:
                self.plan = plan
        return model, outcome
