"""Whether some crews answer a staffing problem, and what they cost. Needs no solver."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from solver.staffing.problem import StaffingProblem
from solver.staffing.result import Crew, Violation
from solver.staffing.slices import Duty, Presence, Slice, cut_week
from solver.staffing.tours import Tour, lawful_patterns, patterns_on, rules_for
from solver.values import WEEKDAYS


def check(problem: StaffingProblem, crews: Sequence[Crew]) -> list[Violation]:
    """Open need is no violation where the problem allows gaps.

    An unknown contract or shift is a ValueError.
    """
    found = [*_tours(problem, crews), *_headcounts(problem, crews), *_zones(problem, crews)]
    return list(dict.fromkeys([*found, *_shift_minimums(problem, crews)]))


def weekly_cost(problem: StaffingProblem, crews: Sequence[Crew]) -> Fraction:
    return sum((tour_of(problem, crew).cost * crew.count for crew in crews), Fraction())


def tour_of(problem: StaffingProblem, crew: Crew) -> Tour:
    contract = next((each for each in problem.contracts if each.name == crew.contract), None)
    shift = next((each for each in problem.shifts if each.name == crew.shift), None)
    if contract is None:
        raise ValueError(f'there is no contract named "{crew.contract}"')
    if shift is None:
        raise ValueError(f'there is no shift named "{crew.shift}"')
    return Tour(contract, shift, crew.days, crew.role)


def _tours(problem: StaffingProblem, crews: Sequence[Crew]) -> Iterator[Violation]:
    for crew in crews:
        contract, shift, days, role = tour_of(problem, crew)
        offered = [each for each in patterns_on(contract, shift) if sorted(each) == sorted(days)]
        qualified = role is None or contract.roles is None or role in contract.roles
        lawful = lawful_patterns(rules_for(problem, contract), shift, offered)
        if not (qualified and lawful and crew.count >= 0):
            yield Violation(rule="tour", contract=contract.name)


def _headcounts(problem: StaffingProblem, crews: Sequence[Crew]) -> Iterator[Violation]:
    for contract in problem.contracts:
        employed = sum(crew.count for crew in crews if crew.contract == contract.name)
        if employed < contract.min_people:
            yield Violation(rule="min_people", contract=contract.name)
        if contract.max_people is not None and employed > contract.max_people:
            yield Violation(rule="max_people", contract=contract.name)


def _zones(problem: StaffingProblem, crews: Sequence[Crew]) -> Iterator[Violation]:
    presence, need = Presence(problem, crews), problem.need
    for piece in cut_week(problem):
        heads = presence.by_contract(piece)
        thin = [c.name for c in problem.contracts if heads[c.name] < c.min_share * heads.total()]
        for zone, day in piece.zones:
            for name in thin:
                yield Violation(rule="min_share", contract=name, zone=zone, day=WEEKDAYS[day])
            role = problem.demand[zone].role
            if not problem.allow_gaps and presence.strength(piece, role) < need[zone][day]:
                yield Violation(rule="need", zone=zone, day=WEEKDAYS[day])


def _shift_minimums(problem: StaffingProblem, crews: Sequence[Crew]) -> Iterator[Violation]:
    presence = Presence(problem, crews)
    for minimum in () if problem.allow_gaps else problem.shift_minimums:
        for day, need in zip(WEEKDAYS, minimum.need, strict=True):
            if presence.strength(Slice(0, 0, [Duty(minimum.shift, day)]), minimum.role) < need:
                yield Violation(rule="shift_minimums", day=day)
