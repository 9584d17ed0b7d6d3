"""A rotation's kind of week, who takes part in it, and its problem."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import time
from decimal import Decimal
from fractions import Fraction
from math import ceil

from pydantic import ValidationError
from sqlalchemy.orm import Session

from bot import limits
from bot.locales import E_, _
from bot.refusal import Refusal
from bot.services.needs import day_need
from bot.services.workplace import rules, shifts, staff
from db.models import Kind, Person, Shift, Workplace
from solver.days_off.problem import DaysOffProblem, Pay, RoleNeed, Rules, WeekendsOff
from solver.values import WEEKDAYS, TimeRange

_FOUR_DAY_WEEK = (False, 3)
# Without a cap, any lower wage would replace the whole team with part-timers.
_PART_TIME_SHARE = 0.25


@dataclass(frozen=True)
class Rotation:
    """The problem does not yet say who there is."""

    problem: DaysOffProblem
    period_minutes: Fraction
    members: Sequence[Person]
    # Those whose own terms are less than a full week. They fill gaps.
    others: Sequence[Person]
    role_need: tuple[RoleNeed, ...]

    @property
    def periods_worked(self) -> int:
        return self.problem.periods - self.problem.periods_off

    @property
    def is_too_long(self) -> bool:
        """A week of it passes the weekly cap on hours, however the days off fall."""
        cap = self.problem.rules.max_periods_per_week
        return cap is not None and cap < self.periods_worked

    def roles_of(self, person: Person) -> tuple[str, ...]:
        """Only those that are needed."""
        return tuple(each.role for each in self.role_need if each.role in person.roles)

    def hours(self, periods: int) -> int:
        return ceil(periods * self.period_minutes / 60)


def choose_week(workplace: Workplace, half_days: bool, periods_off: int) -> None:
    workplace.half_days, workplace.periods_off = half_days, periods_off
    if periods_off >= day_need.periods(workplace):
        text = _("A block of {count} off leaves no time to work in a week of {periods}.")
        raise Refusal(text.format(count=periods_off, periods=day_need.periods(workplace)))


def take_up(session: Session, workplace: Workplace) -> Shift | None:
    """Returns the shift that was made, where there was none."""
    workplace.kind = Kind.ROTATION
    if workplace.shifts:
        return None
    is_four_day = (workplace.half_days, workplace.periods_off) == _FOUR_DAY_WEEK
    start, end = (8, 18) if is_four_day else (9, 17)
    return shifts.add(session, workplace, _("Day"), [TimeRange(start=time(start), end=time(end))])


def allow_44_hours(workplace: Workplace) -> bool:
    """True if the weekly cap had to rise."""
    if Decimal(workplace.rules.get("max_hours_per_week") or 44) >= 44:
        return False
    workplace.rules = workplace.rules | {"max_hours_per_week": "44"}
    return True


def promise_weekends(workplace: Workplace, off: int, of: int) -> None:
    others = {field: value for field, value in workplace.rules.items() if field != "weekends_off"}
    workplace.rules = others | ({"weekends_off": {"off": off, "of": of}} if off else {})


def of(session: Session, workplace: Workplace) -> Rotation:
    needed = day_need.of(session, workplace)
    worked = len(needed.people) - workplace.periods_off
    days = ceil(worked * 7 / len(needed.people))
    members = [p for p in workplace.staff if _works_in_full(p, days, worked * needed.minutes)]
    promise = workplace.rules.get("weekends_off")
    try:
        problem = DaysOffProblem(
            need=needed.people,
            periods_off=workplace.periods_off,
            weekends_off=promise and WeekendsOff(at_least=promise["off"], of=promise["of"]),
            objective="even_spare" if workplace.evens_spare_staff else "weekends_off",
            rules=_strictest_rules(workplace, members, needed),
        )
    except ValidationError:
        if promise and promise["off"] == promise["of"]:
            text = _("With {off} of {of} weekends off, nobody is left for the weekend's need.")
            raise Refusal(text.format(**promise), example=E_("/rotation 3 of 5")) from None
        text = _("That need takes more than the {limit} people that a workplace can have.")
        raise Refusal(text.format(limit=limits.PEOPLE)) from None
    others = [person for person in workplace.staff if person not in members]
    by_role = day_need.by_role(session, workplace).items()
    role_need = tuple(RoleNeed(role=role, need=people) for role, people in by_role)
    return Rotation(problem, needed.minutes, members, others, role_need)


def pay(rotation: Rotation, part_time_wage: Decimal | None) -> Pay:
    """With no wages known, costs are in hours."""
    wage = staff.average_wage(rotation.members)
    if part_time_wage and not wage:
        raise Refusal(_("Give the full-timers a wage first."), example=E_("/staff all wage 12"))
    hours = round(Decimal(float(rotation.period_minutes)) / 60, 4)
    full_timers = sum(rotation.problem.need) / rotation.periods_worked
    part_time_wage = part_time_wage or staff.average_wage(rotation.others)
    try:
        return Pay(
            wage=wage or Decimal(1),
            hours_per_period=hours,
            max_part_timers=max(2, ceil(full_timers * _PART_TIME_SHARE)),
            part_time_wage=part_time_wage if wage and part_time_wage else None,
        )
    except ValidationError:
        raise Refusal(_("Those wages are too large to compare.")) from None


def _works_in_full(person: Person, days: int, minutes: Fraction) -> bool:
    own = rules.own(person)
    least = dict.fromkeys(("max_days_per_week", "max_days_in_a_row", "days_on"), Fraction(days))
    least["max_hours_per_week"] = minutes / 60
    usual_days = person.days or (person.contract and person.contract.days) or WEEKDAYS
    return (
        len(usual_days) == 7
        and not any(limit.start == limit.end for limit in person.unavailable)
        and all(
            Fraction(own[field]) >= amount
            for field, amount in least.items()
            if own.get(field) is not None
        )
    )


def _strictest_rules(
    workplace: Workplace, members: Sequence[Person], needed: day_need.DayNeed
) -> Rules:
    each = [rules.in_force(workplace, person) for person in members] or [workplace.rules]

    def values(field: str) -> list[Fraction]:
        return [Fraction(own[field]) for own in each if own.get(field) is not None]

    caps = (int(hours * 60 / (needed.minutes or 1)) for hours in values("max_hours_per_week"))
    return Rules(
        max_days_in_a_row=min(map(int, values("max_days_in_a_row")), default=None),
        min_days_in_a_row=max(map(int, values("min_days_in_a_row")), default=None),
        max_days_per_week=min(map(int, values("max_days_per_week")), default=None),
        max_periods_per_week=min((cap for cap in caps if cap < len(needed.people)), default=None),
        week_starts_on=WEEKDAYS[workplace.first_weekday],
    )
