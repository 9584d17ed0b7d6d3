"""/staff."""

from bot.conversation.commands import Access, Command
from bot.conversation.turn import Turn
from bot.handlers.changing import telling
from bot.handlers.rostering import plan
from bot.handlers.workplace import person as settings
from bot.locales import E_, N_, _, as_typed
from bot.parsing import names
from bot.parsing.keywords import (
    ADD,
    REMOVE,
    Setting,
    entries,
    expect_nothing_more,
    first_word,
)
from bot.parsing.numbers import read_count
from bot.parsing.people import in_keywords, is_all_details, split_people, take_me
from bot.refusal import Refusal, explained
from bot.services.changing import absences
from bot.services.rostering import schedules
from bot.services.workplace import invitations, rules, staff, workplaces
from bot.views import formats, general, steps
from bot.views.workplace import staff as view
from db import rosters
from db.models import Person


def manage_staff(turn: Turn, text: str) -> None:
    word, rest = first_word(text)
    if word in ADD:
        _add(turn, rest)
    elif word in REMOVE and rest:
        _remove(turn, rest, ask_first=False)
    elif word == "me":
        _be(turn, rest)
    elif word == "page" and rest.isdecimal():
        _show(turn, page=read_count(rest, _("A page"), 1, 1000))
    elif text and word not in REMOVE:
        _change(turn, text)
    elif turn.workplace.staff:
        _show(turn)
    else:
        _add(turn, "")


def _show(turn: Turn, page: int = 1, note: str = "") -> None:
    missing = workplaces.missing(turn.session, turn.workplace)
    turn.reply(view.overview(turn.workplace, turn.today, missing, page, note))


def _add(turn: Turn, text: str) -> None:
    workplace = turn.workplace
    if not (lines := split_people(text, settings.KEYS)):
        turn.reply(steps.ask_staff(can_skip=not workplace.staff))
        return
    waiting = len(staff.placeholders(workplace))
    added = turn.each(lines, lambda line: _add_one(turn, line))
    named = waiting - len(staff.placeholders(workplace))
    missing, has_draft = (
        workplaces.missing(turn.session, workplace),
        rosters.drafts(turn.session, workplace),
    )
    turn.reply(view.added(workplace, added, turn.today, named, missing, bool(has_draft)))


def _add_one(turn: Turn, line: str) -> Person:
    name, changes = settings.split(line)
    first_words, _space, last_word = name.rpartition(" ")
    if first_words and last_word in staff.roles(turn.workplace):  # Ana Cook keeps her name.
        name, changes = first_words, [Setting("role", last_word), *changes]
    is_me, name = take_me(name)
    with explained(E_("/staff add Ana, Ben")):
        if is_me and turn.job:
            raise Refusal(_("You are already on the staff, as {name}.").format(name=turn.job.name))
        name = name or (turn.account.name if is_me else "")
        person = staff.add(turn.session, turn.now, turn.workplace, name)
    if is_me:
        _connect_me(turn, person)
    for change in changes:
        settings.apply(turn, person, change, f"staff add {name}")
    rules.refuse_contradictions(turn.workplace, person)
    return person


def _change(turn: Turn, text: str, is_changed: bool = False) -> None:
    workplace = turn.workplace
    text = in_keywords(text, settings.KEYS)
    subject, changes = settings.split(text)
    known = names.split_subject(text, workplace.staff)
    if known and (len(known[0]) >= len(subject) or not _names_anyone(turn, subject)):
        subject, (unread, changes) = known[0], settings.split(known[1], has_name=False)
        if unread.lower() in staff.roles(workplace):
            unread, changes = "", [Setting("role", unread), *changes]
        with explained(as_typed("/staff {name} wage 12.50").format(name=subject)):
            expect_nothing_more(unread)
    people = _find_all(turn, subject)
    line = "staff " + ", ".join(f"#{person.id}" for person in people)
    for change in changes:
        if change.key in ("remove", "remove?"):
            _remove(turn, subject, ask_first=change.key == "remove?")
            return
        if not change.value and change.key != "disconnect":
            turn.reply(settings.question(turn, people[0], change.key))
            return
        for person in people:
            settings.apply(turn, person, change, line)
    for person in people:
        rules.refuse_contradictions(workplace, person)
    if len(people) == 1:
        turn.reply(view.card(workplace, people[0], turn.today, changed=is_changed or bool(changes)))
    else:
        missing = workplaces.missing(turn.session, workplace)
        turn.reply(view.changed(workplace, people, turn.today, missing))
    if any(change.key in ("starts", "leaves") for change in changes):
        _plan_for_new_days(turn, people)
    elif any(change.key not in ("name", "wage") for change in changes):
        telling.warn_of_breaches(turn)


def _plan_for_new_days(turn: Turn, people: list[Person]) -> None:
    """After a first or last day has changed."""
    state = turn.session, turn.now
    lost = [d for person in people for d in schedules.shifts_that_cannot_be_worked(*state, person)]
    for leaver in staff.remove_leavers(*state, turn.workplace):
        absences.vacate(*state, leaver, turn.name)
    plan.repair(turn, lost)


def _names_anyone(turn: Turn, subject: str) -> bool:
    return "," in subject or bool(names.matches(subject, turn.workplace.staff))


def _find_all(turn: Turn, subject: str) -> list[Person]:
    workplace = turn.workplace
    if person := staff.called(workplace, subject):
        return [person]
    groups = {
        "all": workplace.staff,
        "everyone": workplace.staff,
        "placeholders": staff.placeholders(workplace),
    }
    found = groups.get(subject.lower()) or [staff.find(workplace, n) for n in entries(subject)]
    if not found:
        raise Refusal(_("The name is missing."))
    return list(dict.fromkeys(found))


def _remove(turn: Turn, subject: str, ask_first: bool) -> None:
    people = _find_all(turn, subject)
    typed = [subject, *entries(subject)]
    for person in people:
        is_named = person.is_placeholder or any(names.is_exactly(name, person) for name in typed)
        if len(people) > 1 and not is_named:
            raise Refusal(
                _("To remove several people, give each name in full."),
                example=E_("/staff remove Ana, Ben"),
            )
        if ask_first or not is_named:
            turn.reply(view.confirm_removal(person))
            return
    for person in people:
        staff.remove(turn.session, turn.now, person)
    removed = formats.listing([person.name for person in people])
    _show(turn, note=general.done(_("Removed {name}.").format(name=removed)))
    opened = (absences.vacate(turn.session, turn.now, person, turn.name) for person in people)
    plan.repair(turn, [shift.date for shifts in opened for shift in shifts])


def _be(turn: Turn, text: str) -> None:
    """The manager works shifts too. Details without a name are their own."""
    workplace = turn.workplace
    if not text:
        turn.reply(view.ask_who_i_am(workplace))
        return
    name, details = (turn.name, text) if is_all_details(text, settings.KEYS) else (text, "")
    is_new = not name.startswith("#") and not names.matches(name, workplace.staff)
    person = (
        staff.add(turn.session, turn.now, workplace, name)
        if is_new
        else staff.find(workplace, name)
    )
    if person.account_id not in (None, turn.account.id):
        raise Refusal(_("Someone else has already joined as {name}.").format(name=person.name))
    _connect_me(turn, person)
    _change(turn, f"#{person.id} {details}", is_changed=True)


def _connect_me(turn: Turn, person: Person) -> None:
    invitations.connect(turn.session, person, turn.account)
    turn.enter(turn.workplace)


STAFF = Command(
    "staff",
    Access.MANAGER,
    N_("People, with their wages, roles and limits"),
    manage_staff,
    (
        E_("/staff Ana wage 12.50"),
        E_("/staff add Ana, Ben"),
        E_("/staff Ana, Ben role cook contract full-time"),
        E_("/staff Ana hours 24 days mon-fri"),
        E_("/staff Ana away 5-9 Jan"),
        E_("/staff Ana unavailable mon morning"),
        E_("/staff Ana name Ana Silva"),
        E_("/staff me Ana"),
        E_("/staff Ana leaves 10 Jan"),
        E_("/staff remove Ana"),
    ),
)
