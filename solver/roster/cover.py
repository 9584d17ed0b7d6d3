"""Who can take a shift, or trade for it. Needs no solver, so it is quick enough for a chat."""

from collections.abc import Iterable, Iterator
from decimal import Decimal
from fractions import Fraction

from solver.roster.aims import COST_ALLOWANCE, Cost, Shortfall, Unfairness
from solver.roster.breaches import Baseline, is_no_worse, waivers_for
from solver.roster.demand import ZERO
from solver.roster.figures import hours, rounded
from solver.roster.horizon import Duty
from solver.roster.person import Person, Schedule
from solver.roster.problem import Assignment, RosterProblem
from solver.roster.result import Candidate, Trade, Violation
from solver.roster.team import Team

__all__ = [
    "Candidate",
    "Trade",
    "candidates",
    "new_shortfall",
    "new_violations",
    "spare",
    "trades",
    "waivers_for",
]

# These only steer the solver: people may agree to depart from them.
_BY_CHOICE = ("pin", "rotation")


def candidates(
    problem: RosterProblem, assignments: Iterable[Assignment], shift: Assignment
) -> list[Candidate]:
    """Everybody but its holder, for the shift in its role: the lawful first, and the best first."""
    baseline, duty = _without(problem, assignments, shift)
    team, roster = baseline.team, baseline.roster
    cost, unfairness, found = Cost(team), Unfairness(team), []
    for person in (one for one in team.people if one.name != shift.employee):
        old, new = roster[person], roster[person].plus(duty)
        candidate = Candidate(
            employee=person.name,
            violations=tuple(v for v in baseline.taking(person, duty) if v.rule not in _BY_CHOICE),
            added_cost=cost.payroll({person: new})[0] - cost.payroll({person: old})[0],
            added_unfairness=rounded(unfairness.of(new) - unfairness.of(old)),
        )
        found.append(candidate)
    return _ranked(found, cost.shown(cost.value(roster)), COST_ALLOWANCE.get(problem.priority))


def trades(
    problem: RosterProblem, assignments: Iterable[Assignment], shift: Assignment
) -> list[Trade]:
    """Every lawful give-away and two-way trade of the shift. Each shift keeps its role."""
    vacant, duty = _without(problem, assignments, shift)
    team, giver = vacant.team, vacant.team.person(shift.employee)
    rest = vacant.roster[giver]
    baseline, found = Baseline(team, {**vacant.roster, giver: rest.plus(duty)}), []
    for taker in (one for one in team.people if one is not giver):
        own = baseline.roster[taker]
        if _is_agreeable(baseline, rest, own.plus(duty)):
            found.append(Trade(employee=taker.name))
        found += [
            Trade(employee=taker.name, theirs=team.assignment(taker, theirs))
            for theirs in own.planned
            if theirs.slot != duty.slot
            and _is_agreeable(baseline, rest.plus(theirs), own.without(theirs).plus(duty))
        ]
    return found


def new_violations(
    problem: RosterProblem, before: Iterable[Assignment], after: Iterable[Assignment]
) -> list[Violation]:
    """What `after` breaks that `before` did not, or breaks by more.

    A spoiled share names the fewest people whose waivers would restore it, newcomers first.
    """
    before, after = tuple(before), tuple(after)
    team = Team(problem, (*before, *after))
    old, new = team.roster(before), team.roster(after)
    changed = (new[one] for one in team.people if new[one].planned != old[one].planned)
    return list(dict.fromkeys(Baseline(team, old).breaches(*changed)))


def new_shortfall(
    problem: RosterProblem, before: Iterable[Assignment], after: Iterable[Assignment]
) -> Decimal:
    """The person-hours of demand that `after` leaves open beyond those that `before` did."""
    before, after = tuple(before), tuple(after)
    team = Team(problem, (*before, *after))
    old, new = (Shortfall(team).value(team.roster(each)) for each in (before, after))
    return hours(max(Fraction(), new - old))


def spare(
    problem: RosterProblem, assignments: Iterable[Assignment], shift: Assignment
) -> list[Assignment]:
    """The others on that shift of whom any one could lawfully stay at home, leaving nothing open.

    Those with the most hours come first.
    """
    assignments = tuple(assignments)
    team = Team(problem, assignments)
    baseline, found = Baseline(team, team.roster(assignments)), {}
    attendance = baseline.attendance
    for other in assignments:
        if (other.date, other.shift) != (
            shift.date,
            shift.shift,
        ) or other.employee == shift.employee:
            continue
        person, duty = team.person(other.employee), team.duty(other)
        segments = team.cover.within(duty.parts)
        missing = attendance.missing_minutes(segments)
        attendance.remove(person, duty)
        is_needed = attendance.missing_minutes(segments) > missing
        attendance.add(person, duty)
        rest = baseline.roster[person].without(duty)
        if not is_needed and all(v.rule == "rotation" for v in baseline.breaches(rest)):
            found[other] = sum(each.paid for each in rest.planned)
    return sorted(found, key=lambda other: -found[other])


def _without(
    problem: RosterProblem, assignments: Iterable[Assignment], shift: Assignment
) -> tuple[Baseline, Duty]:
    """The roster with the shift taken from its holder, and the shift as a duty."""
    held = shift.employee, shift.date, shift.shift
    others = [one for one in assignments if (one.employee, one.date, one.shift) != held]
    team = Team(problem, (*others, shift))
    if (duty := team.duty(shift)).fixed:
        raise ValueError(f"the shift {shift.shift!r} on {shift.date} has already started")
    return Baseline(team, team.roster(others)), duty


def _ranked(found: list[Candidate], cost: Fraction, allowance: Fraction | None) -> list[Candidate]:
    """The fairest first of those who keep the whole roster within the allowance; then by cost."""
    lawful = [one for one in found if not one.violations]
    least = Fraction(min((one.added_cost for one in lawful or found), default=0))

    def rank(one: Candidate) -> tuple[int, bool, Decimal, Decimal]:
        if allowance and Fraction(one.added_cost) - least <= allowance * (cost + least):
            return len(one.violations), False, one.added_unfairness, one.added_cost
        return len(one.violations), True, one.added_cost, one.added_unfairness

    return sorted(found, key=rank)


def _is_agreeable(baseline: Baseline, givers: Schedule, takers: Schedule) -> bool:
    if any(v.rule not in _BY_CHOICE for v in baseline.breaches(takers, givers)):
        return False
    was_unmet = list(_unmet(baseline.team, baseline.roster[takers.person]))
    return all(
        any(is_no_worse(unmet, old) for old in was_unmet) for unmet in _unmet(baseline.team, takers)
    ) and _keeps_roles_covered(baseline, givers, takers)


def _unmet(team: Team, schedule: Schedule) -> Iterator[Violation]:
    unmet = (one.violation for one in team.rules[schedule.person].unmet(schedule))
    return (violation for violation in unmet if violation.rule not in _BY_CHOICE)


def _keeps_roles_covered(baseline: Baseline, givers: Schedule, takers: Schedule) -> bool:
    """Roles go with the shifts, so only a difference in productivity can open a gap."""
    stronger, weaker = sorted((givers, takers), key=lambda s: -s.person.employee.productivity)
    if not (loss := _strength(stronger.person) - _strength(weaker.person)):
        return True
    supply, within = baseline.attendance.supply, baseline.team.cover.within
    old, new = baseline.roster[weaker.person].planned, weaker.planned
    for segment in {s for duty in new if duty not in old for s in within(duty.parts)}:
        for post, need in segment.needs.items():
            had, has = (
                sum(post.counts(d) and segment in within(d.parts) for d in duties)
                for duties in (old, new)
            )
            if post.role and has > had and supply[segment].get(post, ZERO) - loss < need:
                return False
    return True


def _strength(person: Person) -> Decimal:
    return person.employee.productivity
