"""/settings."""

from bot.conversation.commands import Access, Command
from bot.conversation.turn import Turn
from bot.locales import E_, N_, _
from bot.messages import Button, Message
from bot.parsing import names, zones
from bot.parsing.keywords import Setting, expect_nothing_more, split_settings
from bot.parsing.weekdays import read_weekdays
from bot.refusal import Refusal, explained
from bot.services.rostering import weekly
from bot.services.workplace import workplaces
from bot.views import general
from bot.views.workplace import settings as view
from bot.views.workplace import welcome
from db.models import Kind

_KEYS = {
    "name": ("rename",),
    "timezone": ("time zone", "zone", "tz"),
    "currency": (),
    "week": ("week start", "week starts", "weeks start", "week starts on", "first day"),
    "priority": (),
    "kind": ("type",),
    "swaps": (),
    "delete": (),
}
_EXAMPLES = {
    "name": E_("/settings name Blue Door"),
    "timezone": E_("/settings timezone Europe/London"),
    "currency": E_("/settings currency EUR"),
    "week": E_("/settings week sun"),
    "priority": E_("/settings priority balanced"),
    "kind": E_("/settings kind restaurant"),
    "swaps": E_("/settings swaps auto"),
}


def settings(turn: Turn, text: str) -> None:
    unread, changes = split_settings(text, _KEYS)
    expect_nothing_more(unread)
    for change in changes:
        if change.key == "delete":
            _delete(turn, is_confirmed=change.value == f"#{turn.workplace.id}")
            return
        if not change.value:
            turn.reply(view.ask(change.key))
            return
        with explained(_EXAMPLES[change.key], keep=f"settings {change.key}"):
            _apply(turn, change)
    if [change.key for change in changes] == ["kind"]:
        missing = workplaces.missing(turn.session, turn.workplace)
        turn.reply(welcome.kind_chosen(turn.workplace, missing))
        return
    turn.reply(view.overview(turn.workplace, general.done(_("Saved.")) if changes else ""))


def _apply(turn: Turn, change: Setting) -> None:
    workplace, word = turn.workplace, change.value.lower()
    match change.key:
        case "name":
            workplace.name = names.clean_name(change.value)
        case "timezone":
            workplace.timezone = zones.read_zone(change.value)
            weekly.reschedule(turn.now, workplace)
        case "currency":
            workplace.currency = zones.read_currency(change.value)
        case "week":
            workplace.first_weekday = read_weekdays(change.value)[0]
        case "priority" if word in view.PRIORITIES:
            workplace.priority = word
        case "priority":
            raise Refusal(_("The priority is one of cost, balanced and fair."))
        case "swaps" if word in ("auto", "ask"):
            workplace.approves_swaps = word == "ask"
        case "swaps":
            raise Refusal(_("Swaps are “ask”, to wait for a manager, or “auto”."))
        case "kind" if word in ("cafe", "café", "shop"):
            workplace.kind = Kind.RESTAURANT
        case "kind" if word in view.KINDS:
            workplace.kind = Kind(word)
        case "kind":
            raise Refusal(_("There is no kind of workplace called {name}.").format(name=word))


def _delete(turn: Turn, is_confirmed: bool) -> None:
    if not is_confirmed:
        turn.reply(view.confirm_deletion(turn.workplace))
        return
    workplace, name = turn.workplace, turn.workplace.name
    for task in turn.open_tasks():
        turn.end(task)
    turn.enter(None)
    workplaces.delete(turn.session, workplace)
    text = general.done(_("{name} is deleted.").format(name=name))
    turn.reply(Message([text], [[Button(_("Menu"), "start")]], is_panel=True))


SETTINGS = Command(
    "settings",
    Access.MANAGER,
    N_("Name, time zone, currency and priority"),
    settings,
    (*_EXAMPLES.values(), E_("/settings delete")),
)
