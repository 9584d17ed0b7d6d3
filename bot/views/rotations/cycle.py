"""A cycle of days off: the whole team's as a picture, and one person's in words."""

from collections.abc import Sequence
from datetime import date
from itertools import groupby

from bot.locales import _
from bot.messages import Button, Message, bold, join
from bot.parsing.names import fold
from bot.services import calendar
from bot.services.calendar import DAY, WEEK
from bot.services.rotations import lines
from bot.services.rotations.cycles import Brief
from bot.services.rotations.lines import Outlook
from bot.views import formats, general
from bot.views.pictures.specs import LINES_PER_PAGE, CycleChart, CycleRow
from db.models import Cycle, Workplace
from solver.days_off.result import DaysOffResult, Table


def period(index: int, periods: int) -> str:
    if periods == 7:
        return formats.weekday(index)
    return _half(formats.weekday(index // 2), is_second=bool(index % 2))


def by_period(table: Table) -> str:
    """Mon 2, Sat 1–2: a range where the weeks of the cycle differ."""
    parts = []
    for index, weeks in enumerate(zip(*table, strict=True)):
        if max(weeks):
            figure = "–".join(map(str, sorted({min(weeks), max(weeks)})))
            parts.append(f"{period(index, len(table[0]))} {figure}")
    return ", ".join(parts)


def pages(
    workplace: Workplace, brief: Brief, result: DaysOffResult, cycle: Cycle | None
) -> list[CycleChart]:
    """From the week in which it takes over. With no cycle, nobody has a name yet."""
    if cycle:
        people = sorted(workplace.staff, key=lambda p: (p.is_placeholder and p.id, fold(p.name)))
        named = [(person.name, line) for person in people if (line := lines.of(cycle, person))]
    else:
        cycle = Cycle(first_monday=brief.first_monday, half_days=workplace.half_days)
        name = _("Person {number}")
        named = [(name.format(number=n), line) for n, line in enumerate(result.rotation, start=1)]
    weeks = brief.problem.weeks
    days = calendar.dates(brief.start, brief.start + WEEK * weeks)
    rows = [CycleRow(name=name, marks=_marks(cycle, line, days)) for name, line in named]
    subtitle = (
        _("Days off, repeating every {weeks} weeks") if weeks > 1 else _("Days off each week")
    )
    shares = formats.even_pages(rows, LINES_PER_PAGE)
    return [
        CycleChart(
            title=workplace.name,
            subtitle=subtitle.format(weeks=weeks) + f" · {page}/{len(shares)}" * (len(shares) > 1),
            weeks=[formats.period(day, day + DAY) for day in days[::7]],
            weekdays=[formats.weekday(day.weekday()) for day in days[:7]],
            weekend=[day.weekday() >= 5 for day in days[:7]],
            rows=share,
            labels={"0": _("Off"), "W": _("Weekend off")},
        )
        for page, share in enumerate(shares, start=1)
    ]


def days_off(workplace: Workplace, outlook: Outlook) -> Message:
    text: list[str] = [general.title(_("Your days off"), workplace)]
    if saturday := outlook.free_weekend:
        weekend = formats.date_runs([saturday, saturday + DAY])
        from_noon = _("from midday") if "1" in outlook.days[saturday] else ""
        text.append(join(_("Next free weekend:"), bold(weekend), from_noon))
    else:
        text.append(_("Your cycle has no free weekend."))
    for week in outlook.weeks:
        days = [day for day in calendar.dates(week, week + WEEK) if day in outlook.days]
        note = "" if days[0] in outlook.published else _("not yet published")
        heading = join(bold(formats.period(days[0], days[-1] + DAY)), note, separator=" · ")
        text += ["", heading, _time_off(days, outlook) or _("No day off.")]
    if outlook.begins:
        repeat = _("The weeks from {date} on then repeat.")
        text += ["", repeat.format(date=formats.day(outlook.begins))]
    elif outlook.cycle_weeks > 1:
        text += ["", _("Then the same {weeks} weeks again.").format(weeks=outlook.cycle_weeks)]
    else:
        text += ["", _("It is the same every week.")]
    return Message(text, [[Button(_("My shifts"), "myschedule")]])


def _marks(cycle: Cycle, line: str, days: Sequence[date]) -> str:
    around = {day: lines.on(cycle, line, day) for day in (days[0] - DAY, *days, days[-1] + DAY)}
    free = {day for saturday in lines.free_weekends(around) for day in (saturday, saturday + DAY)}
    return "".join(around[day].replace("0", "W") if day in free else around[day] for day in days)


def _time_off(days: Sequence[date], outlook: Outlook) -> str:
    parts = []
    for marks, run in groupby(days, outlook.days.__getitem__):
        if "1" not in marks:
            parts.append(formats.date_runs(list(run)))
        elif "0" in marks:
            parts += [_half(formats.day(day), is_second=marks == "10") for day in run]
    return ", ".join(parts)


def _half(day: str, is_second: bool) -> str:
    return (_("{day} pm") if is_second else _("{day} am")).format(day=day)
