"""/export."""

from datetime import date
from typing import ClassVar, Literal

from bot import limits
from bot.conversation.commands import Access, Command
from bot.conversation.errands import Errand, Work
from bot.conversation.turn import Turn
from bot.handlers.workplace.privacy import WriteArchive
from bot.locales import E_, N_, _
from bot.messages import Button
from bot.parsing.dates import read_date, read_month, take_dates, take_weeks
from bot.parsing.keywords import expect_nothing_more, leftover
from bot.parsing.numbers import read_count
from bot.refusal import Refusal
from bot.services import calendar
from bot.services.calendar import DAY, WEEK
from bot.services.paying import payroll
from bot.services.rostering import drafts, exports
from bot.services.rostering.exports import Format, Period
from bot.views import formats, steps
from bot.views.exports import grids, replies, tables
from bot.workers import Call
from db import rosters

_FORMATS: dict[str, Format] = {
    "csv": "csv",
    **dict.fromkeys(("xlsx", "xls", "excel", "workbook", "spreadsheet", "엑셀"), "xlsx"),
    **dict.fromkeys(("pdf", "print", "인쇄"), "pdf"),
    **dict.fromkeys(("payroll", "pay", "wages", "hours", "급여"), "payroll"),
}
_SECONDS = 180


class WriteFile(Errand):
    kind: ClassVar[str] = "write_file"

    format: Literal["xlsx", "pdf"]
    reference: str

    def prepare(self, turn: Turn) -> Work:
        workplace, period = turn.workplace, _roster(turn, self.reference)
        weeks = [grids.grid(week, period.is_draft) for week in period.weeks]
        if self.format == "pdf":
            call = Call("bot.views.exports.wall:write", (weeks,), _SECONDS)
        else:
            lists = [
                tables.shifts_with_events(workplace, period.assignments),
                tables.pay(workplace, exports.pay(turn.session, workplace, period)),
            ]
            arguments = weeks, lists, workplace.currency
            call = Call("bot.views.exports.workbook:write", arguments, _SECONDS)
        return Work(
            call,
            lambda turn, file: turn.reply(
                replies.roster(turn.workplace, period, self.format, file)
            ),
        )


def export(turn: Turn, text: str) -> None:
    if text.lower() in ("all", "everything", "전체"):
        turn.start(WriteArchive(), _("Making the file"))
        return
    words, workplace = text.split(), turn.workplace
    named = {_FORMATS[word.lower()] for word in words if word.lower() in _FORMATS}
    which = " ".join(word for word in words if word.lower() not in _FORMATS)
    if "xlsx" in named or named == {"pdf"}:  # The workbook holds the payroll too.
        errand = WriteFile(
            format="xlsx" if "xlsx" in named else "pdf", reference=_roster(turn, which).reference
        )
        turn.start(errand, _("Making the file"))
    elif "pdf" in named:
        raise Refusal(_("The PDF is for the wall and has no pay. Payroll comes as CSV or Excel."))
    elif "payroll" in named:
        _send_payroll(turn, which)
    else:
        period = _roster(turn, which)
        content = tables.as_csv(tables.shifts(workplace, period.assignments))
        turn.reply(replies.roster(workplace, period, "csv", content))


def _send_payroll(turn: Turn, which: str) -> None:
    """By default this week, which is the one being worked, or failing that the latest roster."""
    state, start = (turn.session, turn.workplace), calendar.week_start(turn.workplace, turn.today)
    if not which and rosters.published_days(*state, start, start + WEEK):
        which = str(start)
    period = exports.in_whole_weeks(*state, _period(turn, which, is_for_pay=True))
    weeks = exports.pay(*state, period)
    if not any(weeks.values()):
        text = _("Nobody has hours in {period}.")
        dates = formats.period(period.start, period.end)
        raise Refusal(text.format(period=dates), example=E_("/export payroll last week"))
    turn.reply(replies.payroll(turn.workplace, period, weeks, turn.today))


def _roster(turn: Turn, which: str) -> Period:
    period = _period(turn, which)
    if not period.weeks:
        dates = formats.period(period.start, period.end)
        text = _("There is no roster for {period}.").format(period=dates)
        if period.end <= turn.today:  # It is too late to plan it.
            raise Refusal(text, example=E_("/export xlsx 4 Jan"))
        label = _("Plan {period}").format(period=dates)
        raise Refusal(text, Button(label, f"plan {period.reference}"))
    return period


def _period(turn: Turn, which: str, is_for_pay: bool = False) -> Period:
    workplace = turn.workplace
    if which.startswith("#"):
        return exports.of_roster(workplace, drafts.find(turn.session, workplace, which))
    if not which:
        if (latest := rosters.latest(turn.session, workplace)) is None:
            raise Refusal(_("There is no roster to export: plan first."), steps.plan_button())
        return exports.of_roster(workplace, latest)
    length, which = take_weeks(which)
    starts = _week_starts(turn, which, is_for_pay)
    weeks = length or read_count(
        str(len(starts)), _("The number of weeks"), 1, limits.WEEKS_PLANNED
    )
    return exports.of_weeks(turn.session, workplace, starts[0], weeks)


def _week_starts(turn: Turn, text: str, is_for_pay: bool) -> list[date]:
    month = read_month(text, turn.today)
    if month and is_for_pay:
        return payroll.weeks_paid_in(turn.workplace, month)
    days = _days_of(month) if month else _days(turn, text)
    starts = calendar.dates(calendar.week_start(turn.workplace, days[0]), days[-1] + DAY)[::7]
    # As with a month, a week is paid with the dates among which it ends.
    ended = [start for start in starts if start + WEEK - DAY <= days[-1]]
    return (ended or starts[:1]) if is_for_pay else starts


def _days_of(month: date) -> list[date]:
    return calendar.dates(month, (month + 31 * DAY).replace(day=1))


def _days(turn: Turn, text: str) -> list[date]:
    days, rest = take_dates(text, turn.today)
    if len(days) > 1:
        expect_nothing_more(rest)
        return days
    return [read_date(text, turn.today) if leftover(text) else turn.today]


EXPORT = Command(
    "export",
    Access.MANAGER,
    N_("The roster for Excel or to print, and payroll"),
    export,
    (
        E_("/export pdf"),
        E_("/export xlsx 4 Jan"),
        E_("/export csv 4 Jan 2 weeks"),
        E_("/export payroll last week"),
        E_("/export payroll December"),
        E_("/export all"),
    ),
)
