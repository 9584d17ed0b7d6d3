"""Integer programmes: written in PuLP 3 or 4, solved by HiGHS, and reported honestly.

The rows go to one HiGHS instance in bulk and stay there, because `pulp.HiGHS` differs between
the two versions, and in PuLP 3 has no warm start or bound and reloads the model for every solve.
"""

import math
import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any, Protocol, TypeAlias, cast

import highspy
import numpy as np
import pulp

from solver.values import Status

_TOLERANCE = 1e-6
_State = highspy.HighsModelStatus
_INFEASIBLE = (_State.kInfeasible, _State.kUnboundedOrInfeasible)
# Past this size a first relaxation is several times quicker by interior point than by simplex.
_INTERIOR_POINT_COLUMNS = 2500
_BRIEF_SEARCH_NODES = 20


class SolverError(RuntimeError):
    """HiGHS gave up for a reason other than a limit."""


class Linear(Protocol):
    """A variable, or a weighted sum of variables."""

    def __add__(self, other: "Term", /) -> "Linear": ...
    def __radd__(self, other: float, /) -> "Linear": ...
    def __sub__(self, other: "Term", /) -> "Linear": ...
    def __rsub__(self, other: float, /) -> "Linear": ...
    def __mul__(self, factor: float, /) -> "Linear": ...
    def __rmul__(self, factor: float, /) -> "Linear": ...
    def __neg__(self) -> "Linear": ...


class Variable(Linear, Protocol):
    @property
    def name(self) -> str: ...


Term: TypeAlias = Linear | float
Setting: TypeAlias = Iterable[tuple[Variable, float]]


def total(terms: Iterable[Term]) -> Linear:
    return cast(Linear, pulp.lpSum(cast(Any, terms)))


def _column(variable: Any) -> int:
    return int(variable.name[1:])


def _parts(term: Any) -> tuple[dict[int, float], float]:
    """A term's coefficients by column, and its constant."""
    if isinstance(term, int | float):
        return {}, term
    if isinstance(term, pulp.LpVariable):
        return {_column(term): 1}, 0
    return {_column(variable): factor for variable, factor in term.items()}, term.constant


@dataclass(frozen=True)
class Outcome:
    """`objective` and `values` are there when a solution is; `bound`, when one was proved."""

    status: Status
    objective: float | None = None
    bound: float | None = None
    values: Sequence[float] = ()

    @property
    def found(self) -> bool:
        return self.objective is not None

    def value(self, term: Term) -> float:
        factors, constant = _parts(term)
        return constant + sum(self.values[column] * factor for column, factor in factors.items())

    def count(self, term: Term) -> int:
        return round(self.value(term))


class Model:
    """Variables and constraints may be added between solves. Deadlines are `time.monotonic()`."""

    _pool_threads = 0

    def __init__(self, *, threads: int = 1, should_stop: Callable[[], bool] | None = None) -> None:
        """Once `should_stop` says so, a search ends as it would at its deadline."""
        self._threads = threads
        self._problem: Any = pulp.LpProblem("model", pulp.LpMinimize)
        self._highs: Any = cast(Any, highspy).Highs()
        self._set(output_flag=False, mip_rel_gap=0.0, threads=threads)
        # On scheduling models these two cost more time than they save.
        self._set(mip_heuristic_run_feasibility_jump=False, mip_find_analytic_centre=False)
        if should_stop:
            for moment in (self._highs.cbMipInterrupt, self._highs.cbIpmInterrupt):
                moment.subscribe(lambda event: event.interrupt(should_stop()))
        self._lower: list[float] = []
        self._upper: list[float] = []
        self._whole: list[bool] = []
        self._new_rows: list[tuple[float, float, dict[int, float]]] = []
        self._contradicted = False

    # For code that is handed a model and must not import the solver.
    total = staticmethod(total)

    def report_solutions(self, listener: Callable[[float], object]) -> None:
        """It is told the objective of each better solution as it is found."""
        self._highs.cbMipImprovingSolution.subscribe(
            lambda event: listener(event.data_out.objective_function_value)
        )

    def binary(self) -> Variable:
        return self._variable(0, 1, whole=True)

    def integer(self, low: float = 0, high: float = math.inf) -> Variable:
        return self._variable(low, high, whole=True)

    def continuous(self, low: float = 0, high: float = math.inf) -> Variable:
        return self._variable(low, high, whole=False)

    def at_most(self, term: Term, limit: Term) -> None:
        self._row(term, limit, -math.inf, 0)

    def at_least(self, term: Term, limit: Term) -> None:
        self._row(term, limit, 0, math.inf)

    def equal(self, term: Term, other: Term) -> None:
        self._row(term, other, 0, 0)

    def minimise(
        self,
        objective: Term,
        *,
        deadline: float,
        start: Outcome | Setting | None = None,
        fixed: Setting = (),
        max_nodes: int | None = None,
    ) -> Outcome:
        """Solve from `start`: an earlier outcome, or some values for HiGHS to complete.

        `fixed` holds for this solve alone, and so do its status and bound. `max_nodes` ends the
        search at the same point on every machine.
        """
        factors, constant = _parts(objective)
        if self._contradicted:
            return Outcome("infeasible")
        if not self._whole:
            return Outcome("optimal", constant, constant)
        self._load(factors, constant, fixed)
        if isinstance(start, Outcome):
            self._suggest(dict(enumerate(start.values)))
        elif start is not None:
            self._suggest({_column(variable): value for variable, value in start})
        self._set(mip_max_nodes=highspy.kHighsIInf if max_nodes is None else max_nodes)
        # Restarts and trial branching only pay off in a long search.
        brief = max_nodes is not None and max_nodes <= _BRIEF_SEARCH_NODES
        self._set(mip_allow_restart=not brief, mip_pscost_minreliable=0 if brief else 8)
        state = self._run(deadline)
        if state in _INFEASIBLE:
            return Outcome("infeasible")
        return self._outcome(state, factors, constant)

    def relax(self, objective: Term, *, deadline: float) -> Outcome:
        """Solve with fractions allowed. The bound holds for whole numbers too."""
        if self._contradicted or not any(self._whole):
            return self.minimise(objective, deadline=deadline)
        factors, constant = _parts(objective)
        self._load(factors, constant, (), relaxed=True)
        large = len(self._whole) > _INTERIOR_POINT_COLUMNS
        if (state := self._run(deadline, "ipm" if large else "simplex")) != _State.kOptimal:
            return Outcome("infeasible" if state in _INFEASIBLE else "timeout")
        bound = reached = self._highs.getObjectiveValue()
        if all(self._whole[column] and factor % 1 == 0 for column, factor in factors.items()):
            step = math.gcd(*map(int, factors.values())) or 1
            bound = constant + step * math.ceil((reached - constant) / step - 1e-3)
        return Outcome("optimal", reached, bound, self._highs.getSolution().col_value)

    def minimise_in_order(self, objectives: Iterable[Term], *, deadline: float) -> list[Outcome]:
        """One outcome an objective, each holding the earlier ones at the values they reached.

        The last outcome is the answer, and is `optimal` only if all are. If the first finds
        nothing, it is the only one. The holds stay in the model.
        """
        outcomes: list[Outcome] = []
        for objective in objectives:
            last = outcomes[-1] if outcomes else None
            outcome = self.minimise(objective, deadline=deadline, start=last)
            if not outcome.found:
                if last is None:
                    return [outcome]
                outcome = Outcome("feasible", last.value(objective), None, last.values)
            if last is not None and last.status != "optimal":
                outcome = replace(outcome, status="feasible")
            outcomes.append(outcome)
            self.at_most(objective, outcome.value(objective) + _TOLERANCE)
        return outcomes

    def _variable(self, low: float, high: float, *, whole: bool) -> Variable:
        variable = self._problem.add_variable(
            f"x{len(self._whole)}",
            low if math.isfinite(low) else None,
            high if math.isfinite(high) else None,
            pulp.LpInteger if whole else pulp.LpContinuous,
        )
        self._lower.append(low)
        self._upper.append(high)
        self._whole.append(whole)
        return cast(Variable, variable)

    def _row(self, left: Term, right: Term, low: float, high: float) -> None:
        (factors, constant), (others, limit) = _parts(left), _parts(right)
        for column, factor in others.items():
            factors[column] = factors.get(column, 0) - factor
        low, high = low + limit - constant, high + limit - constant
        if factors:
            self._new_rows.append((low, high, factors))
        elif low > _TOLERANCE or high < -_TOLERANCE:
            self._contradicted = True

    def _set(self, **options: float | str) -> None:
        for name, value in options.items():
            self._highs.setOptionValue(name, value)

    def _load(
        self, factors: dict[int, float], constant: float, fixed: Setting, *, relaxed: bool = False
    ) -> None:
        highs, size = self._highs, len(self._whole)
        lower, upper = np.array(self._lower, float), np.array(self._upper, float)
        if (known := highs.getNumCol()) < size:
            highs.addVars(size - known, lower[known:], upper[known:])
        if self._new_rows:
            lows, highs_, rows = zip(*self._new_rows, strict=True)
            starts = np.cumsum([0, *map(len, rows)])
            columns = [column for row in rows for column in row]
            entries = [factor for row in rows for factor in row.values()]
            highs.addRows(len(rows), lows, highs_, len(columns), starts[:-1], columns, entries)
            self._new_rows = []
        for variable, value in fixed:
            lower[_column(variable)] = upper[_column(variable)] = value
        costs = np.zeros(size)
        costs[list(factors)] = list(factors.values())
        every = np.arange(size, dtype=np.int32)
        highs.changeColsBounds(size, every, lower, upper)
        highs.changeColsIntegrality(size, every, np.array(self._whole, np.uint8) * (not relaxed))
        highs.changeColsCost(size, every, costs)
        highs.changeObjectiveOffset(constant)
        highs.clearSolver()

    def _suggest(self, values: dict[int, float]) -> None:
        if values:
            columns = np.array(list(values), np.int32)
            self._highs.setSolution(len(values), columns, np.array(list(values.values()), float))

    def _run(self, deadline: float, method: str = "choose") -> Any:
        if Model._pool_threads != self._threads:
            # HiGHS keeps one pool of threads a process, and refuses a run that asks for another.
            self._highs.resetGlobalScheduler(True)
            Model._pool_threads = self._threads
        # A linear programme's limit counts every run on this instance; an integer one's, its own.
        spent = 0 if method == "choose" and any(self._whole) else self._highs.getRunTime()
        self._set(solver=method, time_limit=spent + max(0.0, deadline - time.monotonic()))
        self._highs.run()
        state = self._highs.getModelStatus()
        if state == _State.kUnbounded:
            raise ValueError("the objective has no lowest value")
        return state

    def _outcome(self, state: Any, factors: dict[int, float], constant: float) -> Outcome:
        info = self._highs.getInfo()
        has_bound = any(self._whole) and math.isfinite(info.mip_dual_bound)
        bound = info.mip_dual_bound if has_bound else None
        if info.primal_solution_status != highspy.kSolutionStatusFeasible:
            if state not in (_State.kTimeLimit, _State.kSolutionLimit, _State.kInterrupt):
                raise SolverError(f"HiGHS failed: {self._highs.modelStatusToString(state)}")
            return Outcome("timeout", bound=bound)
        raw = np.array(self._highs.getSolution().col_value)
        values = np.where(self._whole, np.round(raw), raw).tolist()
        reached = constant + sum(values[column] * factor for column, factor in factors.items())
        if state == _State.kOptimal:
            return Outcome("optimal", reached, reached, values)
        return Outcome("feasible", reached, None if bound is None else min(bound, reached), values)
