"""The least that each person must work, or why their pins and hard minimums cannot be kept."""

from solver.mip import Model
from solver.roster.horizon import Duty
from solver.roster.model import PersonPlan
from solver.roster.person import Person, Schedule
from solver.roster.result import Violation
from solver.roster.rules import MENDABLE
from solver.roster.team import Team


class ClashError(Exception):
    """No roster can exist."""

    def __init__(self, conflicts: list[Violation]) -> None:
        self.conflicts = tuple(dict.fromkeys(conflicts))
        named = "; ".join(map(_in_words, self.conflicts[:5]))
        more = f"; and {len(self.conflicts) - 5} more" if len(self.conflicts) > 5 else ""
        super().__init__(f"No roster can keep every pin and hard rule: {named}{more}.")


def _in_words(conflict: Violation) -> str:
    who = conflict.employee or "the team"
    if conflict.rule == "pin":
        return f"{who}'s pin to {conflict.subject or 'a day off'} on {conflict.date} clashes"
    return f"{who} would break {conflict.rule} on {conflict.date}"


def least_roster(team: Team, deadline: float) -> dict[Person, Schedule]:
    """Raises ClashError, or TimeoutError."""
    roster, conflicts = {}, list[Violation]()
    for person in team.people:
        try:
            roster[person] = least_schedule(team, person, deadline)
        except ClashError as clash:
            conflicts += clash.conflicts
    if conflicts:
        raise ClashError(conflicts)
    return roster


def least_schedule(team: Team, person: Person, deadline: float) -> Schedule:
    """Raises ClashError, or TimeoutError."""
    pinned = Schedule(person, pinned_duties(team, person))
    if not (broken := list(team.rules[person].violations(pinned))):
        return pinned
    if lasting := [violation for violation in broken if violation.rule not in MENDABLE]:
        raise ClashError(lasting)
    if mended := _mend(team, person, deadline):
        return mended
    raise ClashError(broken)


def pinned_duties(team: Team, person: Person) -> list[Duty]:
    duties: dict[Duty, Duty] = {}
    for day, pin in person.pins:
        if pin.shift is not None:
            duty = team.horizon.duty(day, pin.shift, pin.times)
            if pin.role is not None:
                duties[duty] = duty._replace(role=pin.role)
            else:
                options = (option for option in team.options(person) if option.slot == duty.slot)
                duties.setdefault(duty, next(options, duty))
    return list(duties.values())


def _mend(team: Team, person: Person, deadline: float) -> Schedule | None:
    model = Model()
    plan = PersonPlan(model, team, person)
    outcome = model.minimise(0, deadline=deadline)
    if outcome.status == "timeout":
        raise TimeoutError
    return plan.schedule(outcome) if outcome.found else None
