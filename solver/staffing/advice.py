"""The optimum together with the price of each rule, within one time limit."""

import time

from solver.staffing.problem import StaffingProblem
from solver.staffing.relax import relaxations
from solver.staffing.result import Relaxation, StaffingResult
from solver.staffing.solve import solve


def advise(
    problem: StaffingProblem, *, time_limit: float = 60
) -> tuple[StaffingResult, tuple[Relaxation, ...]]:
    started = time.monotonic()
    result = solve(problem, time_limit=time_limit * 0.75)
    left = time_limit - (time.monotonic() - started)
    return result, relaxations(problem, result, time_limit=min(left, time_limit / 4))
