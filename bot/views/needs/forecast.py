"""A week's forecast: its chart, how far to trust it, and what can be changed."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal

from bot.locales import E_, N_, _, ngettext, pgettext
from bot.messages import Button, Message, bold, join, rows
from bot.refusal import Refusal
from bot.services import calendar
from bot.services.calendar import WEEK
from bot.services.needs import figures
from bot.services.needs.figures import Day
from bot.services.needs.forecasts import Outlook
from bot.services.support import expected
from bot.services.workplace.workplaces import Missing
from bot.views import formats, general, steps
from bot.views.pictures.specs import ForecastChart, ForecastDay
from db.models import FigureKind, Kind, Workplace
from solver.demand.forecast import METHODS, Method

_METHODS: dict[Method, tuple[str, str]] = {
    "balanced": (N_("Balanced"), N_("the last days and the last months together")),
    "steady": (N_("Steady"), N_("mostly the last months")),
    "recent": (N_("Recent"), N_("mostly the last few days")),
    "seasonal": (N_("Seasonal"), N_("also follows last year's ups and downs")),
    "four_weeks": (N_("Four-week mean"), N_("the plain average of the last four weeks")),
}


def no_history(workplace: Workplace) -> Message:
    text = (
        _("To forecast, I need your past calls. Send your phone system's export as a file.")
        if workplace.kind == Kind.SUPPORT
        else _("To forecast, I need your past sales. Send your till's export as a file.")
    )
    return Message([text, _("One week is enough to start; more makes it better.")])


def week(outlook: Outlook, start: date, today: date, missing: Missing, is_changed: bool) -> Message:
    workplace, days = outlook.workplace, calendar.dates(start, start + WEEK)
    heading = _("Forecast for {period}").format(period=formats.period(start, start + WEEK))
    title = general.title(heading, workplace)
    basis = _("From your figures up to {last}. Method: {method}.").format(
        last=formats.full_date(outlook.forecast.last),
        method=_(_METHODS[outlook.forecast.method][0]),
    )
    lines = [
        general.done(title) if is_changed else title,
        _total(outlook, days),
        *_special_days(outlook, days),
        *_overridden(outlook),
        "",
        _usual_error(outlook),
        basis,
        *stale_warning(outlook, today),
    ]
    line = f"forecast week {start}"
    buttons = [
        Button(_("Adjust a day"), f"{line} adjust"),
        Button(_("Plan for a typical week"), f"{line} typical")
        if workplace.plans_for_busy
        else Button(_("Plan for a busy week"), f"{line} busy"),
    ]
    turns = [
        *([Button(_("‹ Week before"), f"forecast {start - WEEK}")] if start > today else []),
        Button(_("Method"), f"{line} method"),
        Button(_("Week after ›"), f"forecast {start + WEEK}"),
    ]
    is_ready = missing in (Missing.NOTHING, Missing.STAFF)
    label = _("Plan {period}").format(period=formats.period(start, start + WEEK))
    then = Button(label, f"plan {start}") if is_ready else steps.next_step(missing)
    closings = [
        Button(_("Closed on {day}").format(day=formats.day(day)), f"{line} {day} closed")
        for day in days
        if day >= today and outlook.forecast.holidays(day) and outlook.is_open(day)
    ]
    keyboard = [*rows(closings, 2), buttons, turns, [then]]
    return Message(lines, keyboard, [_chart(outlook, heading, days)], asks=line)


def in_plan(outlook: Outlook, start: date, end: date, today: date) -> list[str]:
    """What a draft rests on."""
    days = calendar.dates(start, end)
    total = join(_total(outlook, days), _("See /forecast."))
    return [
        total,
        *_overridden(outlook),
        *_special_days(outlook, days),
        *stale_warning(outlook, today),
    ]


def stale_warning(outlook: Outlook, today: date) -> list[str]:
    text = (
        _("⚠ Your sales end on {last}, so the forecast may be out of date. Send a newer file.")
        if outlook.measure == "sales"
        else _("⚠ Your calls end on {last}, so the forecast may be out of date. Send a newer file.")
    )
    return [text.format(last=formats.full_date(outlook.forecast.last))] * outlook.is_stale(today)


def ask_adjustment(outlook: Outlook, start: date, today: date) -> Message:
    line = f"forecast week {start}"
    undo = [
        Button(_("Reset {day}").format(day=_name(day)), f"{line} {_typed(day)} normal")
        for day in (*calendar.dates(max(start, today), start + WEEK), *range(7))
        if outlook.has_own_adjustment(day)
    ]
    text = _("Which day will be different, and by how much?")
    return general.question(
        text, line, E_("sat +30%"), E_("every mon -10%"), E_("fri closed"), buttons=undo
    )


def closed_then(day: Day) -> Refusal:
    text = _("I have you down as closed: {day}. Open it first.").format(day=_name(day))
    return Refusal(text, Button(_("Open that day"), f"forecast {_typed(day)} open"))


def methods(outlook: Outlook, start: date) -> Message:
    scores, line = outlook.forecast.scores, f"forecast week {start} method"
    lines: list[str] = [general.title(_("Forecast method"), outlook.workplace)]
    for method in METHODS:
        name, meaning = map(_, _METHODS[method])
        error = _percent(scores[method].hourly_error) if scores else ""
        lines.append(join(bold(name), error, meaning, separator=" · "))
    if scores:
        lines.append(_("The figure is how far off each was in an hour, on your own past weeks."))
    text = (
        _("You chose: {method}.")
        if outlook.workplace.forecast_method
        else _("I choose again with each new file. Now: {method}.")
    )
    lines.append(text.format(method=_(_METHODS[outlook.forecast.method][0])))
    buttons = [Button(_(_METHODS[method][0]), f"{line} {method}") for method in METHODS]
    return Message(lines, rows([Button(_("Choose for me"), f"{line} auto"), *buttons], 2))


def _total(outlook: Outlook, days: Sequence[date]) -> str:
    total = sum((sum(outlook.expected(day), Decimal()) for day in days), Decimal())
    amount = formats.trade(formats.estimate(total), outlook.workplace, outlook.is_money)
    text = (
        _("I expect sales of about {amount}.")
        if outlook.measure == "sales"
        else _("I expect about {amount} calls.")
    ).format(amount=amount)
    busy = _("That is a busy week: {share} above a typical one.")
    if outlook.workplace.plans_for_busy:
        return join(text, busy.format(share=formats.percent(outlook.busy_factor - 1)))
    return text


def _overridden(outlook: Outlook) -> list[str]:
    is_typed = (
        expected.is_changed_by_hand(outlook)
        if outlook.measure == "calls"
        else figures.has(outlook.workplace, FigureKind.SALES)
    )
    return [_("Where you have changed the usual week's figures, plans go by yours.")] * is_typed


def _special_days(outlook: Outlook, days: Sequence[date]) -> list[str]:
    """Days that were adjusted alike share a line. A holiday has its own."""
    alike: dict[tuple[str, date | None], list[date]] = {}
    for day in days:
        if text := _special(outlook, day):
            holiday = day if outlook.adjustment(day) is None else None
            alike.setdefault((text, holiday), []).append(day)
    return [join(bold(formats.date_runs(dates)), text) for (text, _day), dates in alike.items()]


def _special(outlook: Outlook, day: date) -> str:
    known, adjustment = outlook.forecast, outlook.adjustment(day)
    if adjustment is not None:
        words = {0: _("closed"), 1: pgettext("for business", "open")}
        change = words[int(adjustment)] if adjustment in words else _signed(adjustment)
        is_once = outlook.has_own_adjustment(day)
        text = _("{change}, as you said.") if is_once else _("{change} every week, as you said.")
        return text.format(change=change)
    if not known.holidays(day) or day.weekday() not in known.open_weekdays:
        return ""
    if known.shuts_for_holiday(day):
        return _("is a holiday. You have closed for it before, so I plan nobody.")
    if abs(known.lift(day) - 1) < Decimal("0.05"):
        return _("is a holiday. I plan it as a usual day.")
    text = _("is a holiday. I expect {change} on a usual day.")
    return text.format(change=_signed(known.lift(day)))


def _usual_error(outlook: Outlook) -> str:
    tried = outlook.forecast.accuracy
    if tried is None:
        return _("With under two weeks of figures, I cannot yet say how far off this may be.")
    return ngettext(
        "Tried on your last week, I was usually off by {day} on a day's total, and by {hour} in a"
        " single hour.",
        "Tried on your last {count} weeks, I was usually off by {day} on a day's total, and by"
        " {hour} in a single hour.",
        tried.weeks,
    ).format(count=tried.weeks, day=_percent(tried.daily_error), hour=_percent(tried.hourly_error))


def _chart(outlook: Outlook, heading: str, days: Sequence[date]) -> ForecastChart:
    known, each = outlook.forecast, outlook.forecast.slots_an_hour
    week = [
        [sum(slots[hour * each : (hour + 1) * each], Decimal()) for hour in range(24)]
        for slots in map(outlook.expected, days)
    ]
    traded = [hour for hour in range(24) if any(day[hour] for day in week)] or [9, 17]
    hours = range(traded[0], traded[-1] + 1)
    by_hour = _("sales by the hour") if outlook.measure == "sales" else _("calls by the hour")
    return ForecastChart(
        title=outlook.workplace.name,
        subtitle=f"{heading} · {by_hour}",
        hours=[str((hour + known.day_starts) % 24) for hour in hours],
        days=[
            ForecastDay(
                label=formats.short_day(day),
                total=formats.roughly(sum(amounts, Decimal())) if any(amounts) else _("closed"),
                amounts=[float(amounts[hour]) for hour in hours],
                peak=formats.roughly(max(amounts)),
                is_special=bool(_special(outlook, day)),
            )
            for day, amounts in zip(days, week, strict=True)
        ],
    )


def _percent(share: float) -> str:
    return formats.percent(Decimal(f"{share:.2f}"))


def _signed(factor: Decimal) -> str:
    return ("+" if factor > 1 else "−") + formats.percent(round(abs(factor - 1), 2))


def _name(day: Day) -> str:
    if isinstance(day, date):
        return formats.day(day)
    return _("every {weekday}").format(weekday=formats.weekday(day))


def _typed(day: Day) -> str:
    return str(day) if isinstance(day, date) else f"every {calendar.day_codes([day])[0]}"
