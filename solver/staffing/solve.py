"""The best crews for a staffing problem."""

import time
from collections.abc import Sequence
from fractions import Fraction

from solver.roster.figures import rounded
from solver.staffing.checker import check
from solver.staffing.model import StaffingModel
from solver.staffing.problem import StaffingProblem
from solver.staffing.report import report
from solver.staffing.result import Gap, StaffingResult
from solver.staffing.slices import Slice, cut_week
from solver.staffing.tours import Tour, lawful_tours

_CAUSES = {
    "no_shift": "no shift covers that time",
    "no_tour": "no contract may work a shift then, given its days, roles and rules",
    "limits": "the contracts' max_people and min_share do not allow enough people",
}


def solve(problem: StaffingProblem, *, time_limit: float = 60, threads: int = 1) -> StaffingResult:
    deadline = time.monotonic() + time_limit
    tours = lawful_tours(problem, deadline)
    if tours is None:
        return _out_of_time(problem)
    return solve_over(problem, tours, deadline=deadline, threads=threads)


def solve_over(
    problem: StaffingProblem, tours: Sequence[Tour], *, deadline: float, threads: int
) -> StaffingResult:
    slices = cut_week(problem)
    model = StaffingModel(problem, tours, slices, threads)
    aims = model.aims()
    before = [model.shortfall] if problem.allow_gaps else []
    outcomes = model.mip.minimise_in_order(
        [*before, *(aim.term for aim in aims)], deadline=deadline
    )
    if outcomes[0].status == "infeasible":
        return _explained(problem, tours, slices, deadline, threads)
    if not outcomes[0].found:
        return _out_of_time(problem)

    crews = model.crews(outcomes[-1])
    if violations := check(problem, crews):
        raise RuntimeError(f"the staffing plan fails its check: {violations[0]!r}")
    # A tie-break cut short by the deadline does not unprove the objective.
    main = outcomes[len(before)]
    result = report(problem, slices, tours, crews, main.status)
    reached = result.cost if problem.objective == "cost" else rounded(result.headcount)
    proved = rounded(Fraction(max(main.bound or 0, 0)) * aims[0].unit)
    bound = reached if main.status == "optimal" else min(reached, proved)
    return result.model_copy(update={"bound": bound})


def _out_of_time(problem: StaffingProblem) -> StaffingResult:
    reason = "No plan was found within the time limit."
    return StaffingResult(status="timeout", need=problem.need, reason=reason)


def _explained(
    problem: StaffingProblem,
    tours: Sequence[Tour],
    slices: Sequence[Slice],
    deadline: float,
    threads: int,
) -> StaffingResult:
    """The least that would have to stay open names the trouble."""
    lenient = problem.model_copy(update={"allow_gaps": True})
    model = StaffingModel(lenient, tours, slices, threads)
    outcome = model.mip.minimise(model.shortfall, deadline=deadline)
    gaps: tuple[Gap, ...] = ()
    if outcome.found:
        gaps = report(lenient, slices, tours, model.crews(outcome), outcome.status).gaps
    hireable = {tour.contract.name for tour in tours}
    idle = [c.name for c in problem.contracts if c.min_people and c.name not in hireable]
    if idle:
        reason = f'The contract "{idle[0]}" has min_people, but its days and rules allow no tour.'
    elif sum(contract.min_share for contract in problem.contracts) > 1:
        reason = "The contracts' min_share values add up to more than 1."
    elif gaps:
        reason = _sentence(min(gaps, key=lambda gap: gap.cause == "limits"))
    else:
        reason = "The contracts' limits and the shift_minimums cannot all be kept."
    return StaffingResult(status="infeasible", need=problem.need, gaps=gaps, reason=reason)


def _sentence(gap: Gap) -> str:
    role = f' in the role "{gap.role}"' if gap.role else ""
    when = f"{gap.day.title()} {gap.start:%H:%M}-{gap.end:%H:%M}"
    return f"{when} needs {gap.need}{role}, but {_CAUSES[gap.cause]}."
