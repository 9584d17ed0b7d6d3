"""/absent and /sick."""

from bot.conversation.commands import Access, Command
from bot.conversation.turn import Turn
from bot.handlers.changing import telling
from bot.handlers.changing.subjects import as_meant, asks_whom, take_other, take_person
from bot.handlers.rostering import plan
from bot.locales import E_, N_, as_typed
from bot.parsing.absences import read_time_off
from bot.refusal import explained
from bot.services import calendar
from bot.services.changing import absences, cover
from bot.services.changing.absences import Absence
from bot.services.rostering import schedules
from bot.services.rostering.records import Record
from bot.services.workplace import accounts
from bot.views.changing import absences as view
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
    with explained(
        as_typed("/absent {name} 5-9 Jan").format(name=person.name), keep=f"absent #{person.id}"
    ):
        absence = _as_meant(turn, read_absence(turn, rest), rest)
    hit = absences.shifts_hit(turn.session, turn.now, person, absence)
    revision = absences.grant(turn.session, turn.now, person, absence, turn.name, Act.LEAVE)
    turn.reply(view.recorded(person, absence, hit, revision))
    plan.repair(turn, [shift.date for shift in hit])
    plan.redraft(turn, absence.dates)


def sick(turn: Turn, text: str) -> None:
    """A manager may call in for somebody else."""
    if asks_whom(turn, "sick", text, may_be_own=True):
        return
    named, rest = take_other(turn, text)
    person = named or turn.own_job()
    line = f"sick #{person.id}" if named else "sick"
    if not rest:
        turn.reply(view.ask_when(person, line, _coming(turn, person), is_own=not named))
        return
    with explained(E_("/sick today"), keep=line):
        absence = _as_meant(turn, read_absence(turn, rest), rest)
    others = [] if named else [job for job in turn.standing.jobs if job is not person]
    others = [job for job in others if absences.shifts_hit(turn.session, turn.now, job, absence)]
    here = turn.workplace
    for job in (person, *others):
        turn.place = accounts.open_workplace(turn.session, job.workplace_id)
        _call_in(turn, job, absence)
    turn.place = here


def _call_in(turn: Turn, person: Person, absence: Absence) -> None:
    is_manager = turn.may(Access.MANAGER)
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
    days, hours, reason = read_time_off(text, turn.today, turn.workplace.first_weekday)
    return Absence(dates=days, hours=hours, reason=reason).checked(turn.today)


def _as_meant(turn: Turn, absence: Absence, text: str) -> Absence:
    if len(absence.dates) == 1:
        absence.dates = [as_meant(turn, absence.dates[0], text)]
    return absence


def _coming(turn: Turn, person: Person) -> list[Record]:
    return cover.coming(turn.session, turn.now, turn.workplace, person)


ABSENT = Command(
    "absent",
    Access.MANAGER,
    N_("Someone is away: draft the repair"),
    absent,
    (E_("/absent Ana 2027-01-05"), E_("/absent Ana fri 9-12")),
)
SICK = Command(
    "sick", Access.MEMBER, N_("Call in sick"), sick, (E_("/sick today"), E_("/sick 5-6 Jan"))
)
