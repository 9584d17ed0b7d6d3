"""/worked, /pay and /fairness."""

import re

from bot.conversation.commands import Access, Command
from bot.conversation.turn import Turn
from bot.handlers.changing.subjects import asks_whom, take_name, take_person
from bot.locales import E_, N_, _, as_typed
from bot.parsing.dates import read_date, read_month, take_coming_days, take_dates
from bot.parsing.keywords import expect_nothing_more, leftover
from bot.parsing.numbers import read_minutes
from bot.parsing.times import take_ranges
from bot.refusal import Refusal, explained
from bot.services import calendar
from bot.services.calendar import DAY, WEEK
from bot.services.paying import payroll, rates
from bot.services.workplace import shifts
from bot.views.changing import assign
from bot.views.paying import payroll as view
from db import rosters
from solver.values import WorkingTime

_NO_SHOW = re.compile(r"\b(?:no[- ]?show|absent|none|nothing)\b", re.IGNORECASE)
_BREAK = re.compile(r"\bbreak\s+(.+)$", re.IGNORECASE)


def worked(turn: Turn, text: str) -> None:
    if asks_whom(turn, "worked", text):
        return
    person, typed = take_person(turn, text, leavers_too=True)
    example = as_typed("/worked {name} yesterday 9-18").format(name=person.name)
    with explained(example, keep=f"worked #{person.id}"):
        days, rest = take_coming_days(typed, turn.today)
        if not days:
            turn.reply(assign.ask_day(person, f"worked {text}", turn.today - 6 * DAY))
            return
        # Here a weekday is the one just gone.
        is_weekday = turn.today < days[0] and not take_dates(typed, turn.today)[0]
        day = days[0] - WEEK if is_weekday else days[0]
        if day > turn.today or len(days) > 1:
            raise Refusal(_("Give one day that has come. To change a coming shift, use /assign."))
    line = f"worked #{person.id} {day}"
    if not leftover(rest):
        turn.reply(view.ask_hours(person, day, line))
        return
    planned = rosters.published_assignments(turn.session, turn.workplace, day, day + DAY, person.id)
    with explained(example, keep=line):
        work = (
            None
            if _NO_SHOW.search(rest)
            else _read_work(rest, sum(r.break_minutes for r in planned))
        )
    revision = payroll.record(turn.session, turn.now, turn.name, person, day, work)
    turn.reply(view.recorded(person, day, work, revision))


def _read_work(text: str, usual_break: int) -> WorkingTime:
    pause = _BREAK.search(text)
    parts, rest = take_ranges(_BREAK.sub(" ", text))
    expect_nothing_more(rest)
    if not parts:
        raise Refusal(_("A shift needs a start and an end."))
    work, minutes = (
        shifts.working_time(parts),
        read_minutes(pause[1], _("A break")) if pause else usual_break,
    )
    if minutes >= work.paid_minutes:
        raise Refusal(_("The break must be shorter than the shift."))
    return work.model_copy(update={"break_minutes": minutes})


def pay(turn: Turn, text: str) -> None:
    workplace, (text, reprice) = turn.workplace, re.subn(r"\s+reprice$", "", text)
    person, text = take_name(turn, text, workplace.people)
    if month := read_month(text, turn.today):
        starts = payroll.weeks_paid_in(workplace, month)
        slips = payroll.payslips_over(turn.session, workplace, starts)
        turn.reply(view.month(workplace, starts, slips, person))
        return
    start = calendar.week_start(workplace, read_date(text, turn.today) if text else turn.today)
    days = rosters.published_dates(turn.session, workplace, start)
    start = calendar.week_start(workplace, days[0]) if days and not text else start
    if reprice and start + WEEK <= turn.today:
        rates.keep(turn.session, workplace, start)
    slips = payroll.payslips(turn.session, workplace, start)
    worked = payroll.worked(turn.session, workplace, start, start + WEEK)
    if person:
        turn.reply(view.own_week(person, start, slips, worked[person.id]))
        return
    has_old_rates = slips != payroll.priced(workplace, rates.today(workplace, start), worked)
    turn.reply(view.week(workplace, start, slips, has_old_rates))


def fairness(turn: Turn, _text: str) -> None:
    turn.reply(view.burdens(turn.workplace, *payroll.burdens(turn.session, turn.workplace)))


WORKED = Command(
    "worked",
    Access.MANAGER,
    N_("Record hours really worked, or a no-show"),
    worked,
    (E_("/worked Ana yesterday 9-18"), E_("/worked Ana mon no-show")),
)
PAY = Command(
    "pay", Access.MANAGER, N_("Each person's hours and pay"), pay, (E_("/pay last week"),)
)
FAIRNESS = Command("fairness", Access.MANAGER, N_("Who has had the weekends and nights"), fairness)
