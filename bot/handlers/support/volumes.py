"""Typed call volumes, and the questions that follow the first of them."""

from collections.abc import Sequence
from decimal import Decimal

from bot.conversation.turn import Turn
from bot.handlers.support import reports
from bot.locales import E_, _
from bot.parsing.calls import split_call_lines, take_period
from bot.parsing.figures import read_figure_line
from bot.parsing.keywords import expect_nothing_more, means_nothing
from bot.parsing.numbers import read_amount
from bot.refusal import Refusal, explained
from bot.services import calendar
from bot.services.needs import history, need
from bot.services.support import centre as centres
from bot.services.support import closures, plans, problems, volumes
from bot.services.support.centre import Centre, Region
from bot.services.support.terms import TERM_BY_KEY
from bot.views import steps
from bot.views.support import settings as view
from solver.values import MINUTES_PER_DAY

_MOST_AN_HOUR = 1_000_000


def enter(turn: Turn, text: str) -> None:
    if not text:
        turn.reply(steps.ask_calls())
        return
    if means_nothing(text):
        history.clear(turn.session, turn.workplace, "calls")
    with centres.editing(turn.workplace) as centre:
        type_in(turn, centre, text, "support calls")
    go_on(turn, view.calls(turn.workplace, centre))


def type_in(turn: Turn, source: Centre | Region, text: str, line: str) -> None:
    if means_nothing(text):
        source.calls = None
        return
    with explained(E_("/support calls mon-fri 8-18 40"), keep=line):
        turn.each(split_call_lines(text), lambda entry: _type_line(turn, source, entry, line))


def go_on(turn: Turn, before: Sequence[str]) -> None:
    """Asks for what the plan still lacks, and once there is nothing, shows it."""
    workplace = turn.workplace
    centre = centres.of(workplace)
    problems.every(workplace, centre)
    if centre.has_calls:
        plans.take_up(workplace, has_other_need=need.of(turn.session, workplace).is_set)
    if centre.has_calls and centre.handle_seconds is None:
        turn.reply(view.ask(TERM_BY_KEY["handle"], "support setup", before))
    elif centre.has_calls and problems.wage(workplace, centre) is None:
        turn.reply(view.ask(TERM_BY_KEY["wage"], "support setup", before))
    elif before:
        turn.reply(view.saved(before))
    else:
        reports.start(turn, "overview")


def _type_line(turn: Turn, source: Centre | Region, text: str, command: str) -> None:
    period, rest = take_period(text)
    line = read_figure_line(rest, turn.today, (), ())
    expect_nothing_more(line.role or "")
    if line.dates:
        raise Refusal(_("These figures are for a usual week, so give weekdays and not dates."))
    if period != "hourly" and not line.ranges:
        with explained("9-17" if line.weekdays else E_("mon-fri 9-17"), keep=f"{command} {text}"):
            raise Refusal(_("During which hours do those calls come?"))
    days = line.weekdays or calendar.week_order(turn.workplace)
    spans = [hours.span for hours in line.ranges] or [(0, MINUTES_PER_DAY)]
    rates = [read_amount(number, _("Calls"), 0, _MOST_AN_HOUR) for number in line.numbers]
    hours = [(start, start + 60) for first, last in spans for start in range(first, last, 60)]
    if period != "hourly":
        if len(rates) != 1 and (period == "weekly" or len(rates) != len(days)):
            raise Refusal(_("Give one total, or a day's total for each day."))
        open_hours = volumes.hours_in(spans) * (len(days) if period == "weekly" else 1)
        rates = [round(total / open_hours, 4) for total in rates]
    cells: list[tuple[int, tuple[int, int], Decimal]]
    if len(rates) in (1, len(days)):
        by_day = zip(days, rates * (len(days) // len(rates)), strict=True)
        cells = [(day, span, rate) for day, rate in by_day for span in spans]
    elif len(rates) == len(hours):
        cells = [(day, *pair) for day in days for pair in zip(hours, rates, strict=True)]
    else:
        raise Refusal(_("Give one number of calls an hour, or one for each day or each hour."))
    for day, span, rate in cells:
        if isinstance(source, Centre) and rate:
            closures.reopen(turn.workplace, source, day)
        elif isinstance(source, Centre) and not line.ranges:
            closures.close(turn.workplace, day)
        source.calls = volumes.with_rate(source.calls, day, span, rate)
