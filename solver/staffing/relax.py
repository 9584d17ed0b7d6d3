"""What each rule costs: the same problem, solved again without it."""

import time
from collections.abc import Iterator
from decimal import Decimal

from solver.roster.figures import hours
from solver.roster.limits import Rules
from solver.staffing.checker import tour_of
from solver.staffing.problem import Contract, StaffingProblem
from solver.staffing.result import Relaxation, StaffingResult
from solver.staffing.solve import solve_over
from solver.staffing.tours import lawful_tours

_TERMS = ("min_share", "days_on", "days", "max_people", "min_people")


def relaxations(
    problem: StaffingProblem, result: StaffingResult, *, time_limit: float = 10, threads: int = 1
) -> tuple[Relaxation, ...]:
    """Each rule whose lifting, alone, betters `result`; the greatest gain first.

    Every figure comes from a checked plan. The rules share the time, so under a tight limit a
    saving can be understated or missed. A result without a plan has nothing to compare with.
    """
    if result.status not in ("optimal", "feasible"):
        return ()
    deadline = time.monotonic() + time_limit
    tour_count = len(lawful_tours(problem, deadline) or ())
    lifts = list(_lifts(problem))
    found = []
    for index, (rule, contract, lifted) in enumerate(lifts):
        tours = lawful_tours(lifted, deadline)
        if tours is None:
            break
        if rule not in _TERMS and len(tours) == tour_count:
            continue
        share = (deadline - time.monotonic()) / (len(lifts) - index)
        better = solve_over(lifted, tours, deadline=time.monotonic() + share, threads=threads)
        if better.status in ("optimal", "feasible"):
            longest = max((tour_of(lifted, crew).paid_minutes for crew in better.crews), default=0)
            found.append(
                Relaxation(
                    rule=rule,
                    contract=contract,
                    cost_saved=result.cost - better.cost,
                    people_saved=result.headcount - better.headcount,
                    shortfall_hours_saved=result.shortfall_hours - better.shortfall_hours,
                    longest_week_hours=hours(longest),
                )
            )

    def gain(each: Relaxation) -> tuple[Decimal | int, ...]:
        savings = (each.cost_saved, each.people_saved)
        return each.shortfall_hours_saved, *savings[:: 1 if problem.objective == "cost" else -1]

    return tuple(sorted((each for each in found if gain(each) > (0, 0, 0)), key=gain, reverse=True))


def _lifts(problem: StaffingProblem) -> Iterator[tuple[str, str | None, StaffingProblem]]:
    """Each rule, the contract that has it, and the problem without it."""
    for rule, rules in _without_each(problem.rules):
        yield rule, None, problem.model_copy(update={"rules": rules})
    for contract in problem.contracts:
        changes: list[tuple[str, dict[str, object]]] = [
            (rule, {"rules": rules}) for rule, rules in _without_each(contract.rules)
        ]
        for term in _TERMS:
            if getattr(contract, term) != (unset := Contract.model_fields[term].default):
                changes.append((term, {term: unset}))
        for rule, change in changes:
            contracts = tuple(
                each.model_copy(update=change) if each is contract else each
                for each in problem.contracts
            )
            yield rule, contract.name, problem.model_copy(update={"contracts": contracts})


def _without_each(rules: Rules) -> Iterator[tuple[str, Rules]]:
    for rule in Rules.model_fields:
        if getattr(rules, rule) is not None:
            yield rule, rules.model_copy(update={rule: None})
