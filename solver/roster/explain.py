"""Why a roster is as it is, and what would close its gaps. Answers are proved by solving."""

import datetime as dt
import time
from collections.abc import Iterable
from decimal import Decimal

from solver.roster.aims import Changes, Cost, MinimumsMissed, Shortfall, Unfairness
from solver.roster.breaches import Baseline
from solver.roster.checker import violations
from solver.roster.cover import candidates
from solver.roster.figures import hours, rounded
from solver.roster.gaps import nearest_miss
from solver.roster.horizon import Duty
from solver.roster.person import Person, Roster
from solver.roster.problem import Assignment, Pin, RosterProblem
from solver.roster.remedies import fixes
from solver.roster.result import Fix, Violation, Why
from solver.roster.solve import require_time, solve
from solver.roster.team import Team

__all__ = ["Fix", "Why", "fixes", "why"]


def why(
    problem: RosterProblem,
    assignments: Iterable[Assignment],
    employee: str,
    date: dt.date,
    *,
    time_limit: float = 5,
) -> Why:
    """The alternative sets aside the person's own pins on that date, and no other rule."""
    require_time(time_limit)
    deadline, given = time.monotonic() + time_limit, tuple(assignments)
    team = Team(problem.model_copy(update={"previous": given}))
    baseline, person = Baseline(team, team.roster(given)), team.person(employee)
    if (day := team.horizon.day(date)) not in team.horizon.days:
        raise ValueError(f"{date} is outside the dates being planned")
    duties = baseline.roster[person].on(day)
    works = team.assignment(person, duties[0]) if duties else None
    if day not in person.open_days:
        # What has begun cannot be otherwise.
        begun = (one for one in given if (one.employee, one.date) == (employee, date))
        return Why(works=next(begun, works))
    facts = Why(works=works, pinned=any(on == day for on, _ in person.pins))
    day_off = Pin(employee=employee, date=date)
    if works:
        lawful = tuple(c.employee for c in candidates(problem, given, works) if not c.violations)
        facts = facts.model_copy(update={"stand_ins": lawful})
        opposites = [day_off]
    else:
        stops = {duty: _blocker(baseline, person, duty) for duty in _needed(team, day)}
        blockers = tuple(dict.fromkeys(filter(None, stops.values())))
        facts = facts.model_copy(update={"blockers": blockers})
        shifts = sorted(stops, key=lambda duty: stops[duty] is not None) or _offered(team, day)
        opposites = [Pin(employee=employee, date=date, shift=duty.shift) for duty in shifts]
    if _needs_repair(baseline):
        # Or filling the gaps elsewhere would be charged to this one day.
        as_it_is = Pin.model_validate(works, from_attributes=True) if works else day_off
        if mended := _best_with_one_of(team, [as_it_is], (time.monotonic() + deadline) / 2):
            given = team.assignments(mended)
            team = Team(problem.model_copy(update={"previous": given}))
            baseline, person = Baseline(team, team.roster(given)), team.person(employee)
    other = _best_with_one_of(team, opposites, deadline)
    if other and not works:
        other = _in_somebodys_place(team, other, person, day)
    return _compared(facts, baseline, other, person) if other else facts


def _in_somebodys_place(team: Team, roster: Roster, person: Person, day: int) -> Roster:
    """The fewest changes only add the person, and so would price a shift that nobody needs."""
    baseline, slots = Baseline(team, roster), {duty.slot for duty in roster[person].on(day)}
    relieved = (
        roster[one].without(duty)
        for one in team.people
        for duty in roster[one].planned
        if one is not person and duty.slot in slots
    )
    options = [{**roster, own.person: own} for own in relieved if not any(baseline.breaches(own))]
    aims = [aim(team) for aim in (MinimumsMissed, Shortfall, Cost, Unfairness)]
    return min([*options, roster], key=lambda option: [aim.value(option) for aim in aims])


def _needs_repair(baseline: Baseline) -> bool:
    team, roster = baseline.team, baseline.roster
    is_short = Shortfall(team).value(roster) or MinimumsMissed(team).value(roster)
    return bool(is_short or violations(team, roster))


def _offered(team: Team, day: int) -> list[Duty]:
    weekday, shifts = team.horizon.weekday(day), team.horizon.shifts
    return [d for d in team.cover.duties if d.day == day and weekday in shifts[d.shift].days]


def _needed(team: Team, day: int) -> list[Duty]:
    return [duty for duty in _offered(team, day) if _roles_needed(team, duty)]


def _roles_needed(team: Team, duty: Duty) -> list[str | None]:
    posts = (post for segment in team.cover.within(duty.parts) for post in segment.needs)
    return list(dict.fromkeys(p.role for p in posts if p.shift in (None, (duty.day, duty.shift))))


def _blocker(baseline: Baseline, person: Person, duty: Duty) -> Violation | None:
    roles = _roles_needed(baseline.team, duty)
    tries = [baseline.taking(person, duty._replace(role=role)) for role in roles]
    return nearest_miss(broken[0] for broken in tries) if all(tries) else None


def _best_with_one_of(team: Team, pins: list[Pin], deadline: float) -> Roster | None:
    problem, found = team.problem, list[Roster]()
    for done, pin in enumerate(pins):
        if (left := deadline - time.monotonic()) <= 0 and found:
            break
        others = (
            old for old in problem.pins if (old.employee, old.date) != (pin.employee, pin.date)
        )
        # A waiver of their old pin would lift the new one too.
        waivers = tuple(
            w.model_copy(update={"dates": tuple(d for d in w.dates if d != pin.date)})
            if (w.employee, w.rule) == (pin.employee, "pin")
            else w
            for w in problem.waivers
        )
        trial = problem.model_copy(update={"pins": (*others, pin), "waivers": waivers})
        result = solve(trial, time_limit=max(0, left) / (len(pins) - done))
        if result.status in ("optimal", "feasible"):
            found.append(team.roster(result.assignments))
    aims = [aim(team) for aim in (MinimumsMissed, Shortfall, Changes, Cost, Unfairness)]
    return min(found, key=lambda roster: [aim.value(roster) for aim in aims], default=None)


def _compared(facts: Why, baseline: Baseline, other: Roster, person: Person) -> Why:
    team, roster = baseline.team, baseline.roster
    cost, unfairness = Cost(team), Unfairness(team)

    def added_hours(aim: MinimumsMissed | Shortfall) -> Decimal:
        return hours(aim.value(other) - aim.value(roster))

    others = (one for one in team.people if one is not person)
    return facts.model_copy(
        update={
            "is_possible": True,
            "added_cost": cost.payroll(other)[0] - cost.payroll(roster)[0],
            "added_shortfall_hours": added_hours(Shortfall(team)),
            "added_minimums_missed": added_hours(MinimumsMissed(team)),
            "added_unfairness": rounded(unfairness.value(other) - unfairness.value(roster)),
            "changed": tuple(one.name for one in others if Changes(team).of(other[one])),
        }
    )
