"""/myschedule, /next, /daysoff and /hours. They cover every workplace that the person is in."""

from datetime import date

from bot.conversation.commands import Access, Command
from bot.conversation.turn import Turn
from bot.locales import E_, N_
from bot.parsing.dates import read_date
from bot.services import calendar
from bot.services.paying import payroll
from bot.services.rostering import schedules
from bot.services.rotations import lines
from bot.views.rostering import schedules as view
from bot.views.rotations import cycle as cycle_view
from db.models import Person

_WEEKS_SHOWN = 2


def my_schedule(turn: Turn, text: str) -> None:
    jobs = _jobs(turn, text, _WEEKS_SHOWN + 1)
    later = min((week.start for _, weeks in jobs for week in weeks[_WEEKS_SHOWN:]), default=None)
    turn.reply(view.shifts([(place, weeks[:_WEEKS_SHOWN]) for place, weeks in jobs], later))


def days_off(turn: Turn, text: str) -> None:
    ordinary = []
    for job, weeks in zip(turn.standing.jobs, _jobs(turn, text, _WEEKS_SHOWN), strict=True):
        if outlook := lines.outlook(turn.session, job, _day(turn, job, text)):
            turn.reply(cycle_view.days_off(job.workplace, outlook))
        else:
            ordinary.append(weeks)
    if ordinary:
        turn.reply(view.days_off(ordinary))


def hours(turn: Turn, text: str) -> None:
    jobs, worked = _jobs(turn, text, _WEEKS_SHOWN), {}
    for job, (place, weeks) in zip(turn.standing.jobs, jobs, strict=True):
        if not weeks:
            continue
        shifts = payroll.worked(turn.session, place, weeks[0].start, weeks[-1].end, job)[job.id]
        for week in weeks:
            own = [(day, work) for day, work in shifts if week.start <= day < week.end]
            worked[place.id, week.start] = payroll.minutes(place, own), len(own)
    turn.reply(view.hours(jobs, worked))


def next_shift(turn: Turn, text: str) -> None:
    if text:
        day = read_date(text, turn.today)
        turn.reply(view.on_day(_jobs(turn, text, 1), day))
        return
    coming = [
        (job.workplace, row)
        for job in turn.standing.jobs
        if (row := schedules.next_shift(turn.session, turn.now, job))
    ]
    first = min(coming, key=lambda pair: calendar.on_duty(*pair)[0].start, default=None)
    turn.reply(view.next_shift(*first, turn.now) if first else view.no_next_shift())


def _day(turn: Turn, job: Person, text: str) -> date:
    today = calendar.local_time(job.workplace, turn.now).date()
    return read_date(text, today) if text else today


def _jobs(turn: Turn, text: str, weeks: int) -> view.Jobs:
    jobs = []
    for job in turn.standing.jobs:
        day = _day(turn, job, text)
        own = schedules.published_weeks(turn.session, job.workplace, day, weeks, job)
        jobs.append((job.workplace, own))
    return jobs


MY_SCHEDULE = Command(
    "myschedule",
    Access.EMPLOYEE,
    N_("Your shifts"),
    my_schedule,
    (E_("/myschedule 4 Jan"),),
    only_reads=True,
)
NEXT = Command(
    "next",
    Access.EMPLOYEE,
    N_("Your next shift"),
    next_shift,
    (E_("/next tomorrow"),),
    only_reads=True,
)
DAYS_OFF = Command(
    "daysoff",
    Access.EMPLOYEE,
    N_("Your days off"),
    days_off,
    (E_("/daysoff 4 Jan"),),
    only_reads=True,
)
HOURS = Command(
    "hours", Access.EMPLOYEE, N_("Your hours"), hours, (E_("/hours last week"),), only_reads=True
)
