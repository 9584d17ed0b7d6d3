"""/absent and /sick."""

from bot.conversation.commands import Access, Command
from bot.conversation.turn import Turn
from bot.handlers import plan, telling
from bot.handlers.subjects import asks_whom, take_other, take_person
from bot.locales import N_
from bot.parsing.absences import read_days_and_hours
from bot.refusal import explained
from bot.services import absences, calendar, cover, schedules
from bot.services.absences import Absence
from bot.services.records import Record
from bot.views import absences as view
from db.models import Act, Person

# More shifts than this are better covered by one repair than one by one.
_MOST_COVERED_SINGLY = 3


def absent(turn: Turn, text: str) -> None:
    if asks_whom(turn, "absent", text):
        return
    person, rest = take_person(turn, text)
    if not rest:
        turn.reply(view.ask_when(person, f"absent #{person.id}", _coming(turn, person)))
        return
    with explained(f"/absent {person.name} 5-9 Jan", keep=f"absent #{person.id}"):
        absence = read_absence(turn, rest)
    hit = absences.shifts_hit(turn.session, turn.now, person, absence)
    revision = absences.grant(turn.session, turn.now, person, absence, turn.name, Act.LEAVE)
    turn.reply(view.recorded(person, absence, hit, revision))
    plan.repair(turn, [shift.date for shift in hit])
    plan.redraft(turn, absence.dates)


def sick(turn: Turn, text: str) -> None:
    """A manager may call in for somebody else."""
    if asks_whom(turn, "sick", text, may_be_own=True):
        return
    is_manager, (named, rest) = turn.may(Access.MANAGER), take_other(turn, text)
    person = named or turn.own_job()
    line = f"sick #{person.id}" if named else "sick"
    if not rest:
        turn.reply(view.ask_when(person, line, _coming(turn, person), is_own=not named))
        return
    with explained("/sick today", keep=line):
        absence = read_absence(turn, rest)
    under_way = schedules.next_shift(turn.session, turn.now, person)
    is_on_duty = bool(under_way and calendar.has_started(turn.workplace, under_way, turn.now))
    revision, edits = absences.release(turn.session, turn.now, person, absence, turn.name, Act.SICK)
    shifts = [edit.either for edit in edits]
    turn.reply(view.called_in(person, absence, shifts, revision if is_manager else None))
    telling.tell_affected(turn, edits)
    now_too = is_on_duty and turn.today in absence.dates
    if not 0 < len(shifts) <= _MOST_COVERED_SINGLY or now_too:
        turn.tell_managers(
            lambda: view.sick_note(person, absence, shifts, now_too), but_me=not shifts
        )
    for shift in shifts[:_MOST_COVERED_SINGLY]:
        telling.ask_managers_for_cover(turn, shift, lambda: view.is_sick(person))


def read_absence(turn: Turn, text: str) -> Absence:
    days, hours = read_days_and_hours(text, turn.today, turn.workplace.first_weekday)
    return Absence(dates=days, hours=hours).checked(turn.today)


def _coming(turn: Turn, person: Person) -> list[Record]:
    return cover.coming(turn.session, turn.now, turn.workplace, person)


ABSENT = Command(
    "absent",
    Access.MANAGER,
    N_("Someone is away: draft the repair"),
    absent,
    ("/absent Ana 2027-01-05", "/absent Ana fri 9-12"),
)
SICK = Command("sick", Access.MEMBER, N_("Call in sick"), sick, ("/sick today", "/sick 5-6 Jan"))
