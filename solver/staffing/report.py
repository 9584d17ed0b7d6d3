"""From crews to the figures that the paper reports: its Tables 3, 4 and 5."""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction

from solver.roster.figures import hours, rounded
from solver.staffing.checker import weekly_cost
from solver.staffing.gaps import find_gaps
from solver.staffing.problem import StaffingProblem
from solver.staffing.result import Comparison, Crew, StaffingResult, Step
from solver.staffing.slices import Presence, Slice, people
from solver.staffing.tours import Tour
from solver.values import MINUTES_PER_DAY, Status


def report(
    problem: StaffingProblem,
    slices: Sequence[Slice],
    tours: Sequence[Tour],
    crews: tuple[Crew, ...],
    status: Status,
) -> StaffingResult:
    presence = Presence(problem, crews)
    cost = weekly_cost(problem, crews)
    planned = sum(piece.minutes * presence.by_contract(piece).total() for piece in slices)
    shortfall = sum(piece.minutes * sum(presence.missing(piece).values()) for piece in slices)
    table = _thinnest_moments(problem, slices, presence)
    return StaffingResult(
        status=status,
        cost=rounded(cost),
        headcount=sum(crew.count for crew in crews),
        crews=crews,
        need=problem.need,
        on_duty=tuple(tuple(heads.total() for heads in week) for week in table),
        on_duty_by_contract={
            contract.name: tuple(tuple(heads[contract.name] for heads in week) for week in table)
            for contract in problem.contracts
        },
        steps=_steps(slices, presence),
        needed_hours=hours(sum(piece.minutes * people(piece.need) for piece in slices)),
        planned_hours=hours(planned),
        shortfall_hours=hours(shortfall),
        gaps=find_gaps(slices, tours, presence),
        comparison=_comparison(problem, slices, cost, planned),
    )


def _thinnest_moments(
    problem: StaffingProblem, slices: Sequence[Slice], presence: Presence
) -> list[list[Counter[str]]]:
    seen: dict[tuple[int, int], list[Counter[str]]] = {}
    for piece in slices:
        by_role = {role: presence.by_contract(piece, role) for role in piece.need}
        for zone, day in piece.zones:
            seen.setdefault((zone, day), []).append(by_role[problem.demand[zone].role])
    return [
        [min(seen[zone, day], key=Counter.total) for day in range(7)]
        for zone in range(len(problem.demand))
    ]


def _steps(slices: Sequence[Slice], presence: Presence) -> tuple[Step, ...]:
    return tuple(
        Step(
            day=piece.day,
            start_minute=piece.start % MINUTES_PER_DAY,
            end_minute=piece.start % MINUTES_PER_DAY + piece.minutes,
            need=people(piece.need),
            planned=presence.by_contract(piece).total(),
            current=people(piece.current) if piece.current else None,
        )
        for piece in slices
        if piece.zones or presence.by_contract(piece)
    )


def _comparison(
    problem: StaffingProblem, slices: Sequence[Slice], cost: Fraction, planned_minutes: int
) -> Comparison | None:
    pairs = [
        pair
        for zone, need in zip(problem.demand, problem.need, strict=True)
        if zone.current is not None
        for pair in zip(zone.current, need, strict=True)
    ]
    if not pairs:
        return None
    minutes = sum(piece.minutes * people(piece.current) for piece in slices)
    counted = Comparison(
        current_hours=hours(minutes),
        zones=len(pairs),
        zones_short=sum(current < need for current, need in pairs),
    )
    if any(zone.current is None for zone in problem.demand):
        return counted
    if problem.current_wage is not None:
        wage = Fraction(problem.current_wage)
    elif planned_minutes:
        wage = cost * 60 / planned_minutes
    else:
        wage = Fraction(sum(each.wage for each in problem.contracts)) / len(problem.contracts)
    today = wage * minutes / 60
    estimate = {"average_wage": wage, "current_cost": today, "saving": today - cost}
    return counted.model_copy(update={name: rounded(value, 2) for name, value in estimate.items()})
