"""/new, /demo and /switch."""

from bot import demos, limits
from bot.conversation.commands import Access, Command
from bot.conversation.turn import Turn
from bot.handlers.general import show_home
from bot.handlers.venues.bookings import rebook
from bot.locales import E_, N_, _
from bot.messages import Button
from bot.parsing import names, zones
from bot.refusal import Refusal, explained
from bot.services.workplace import accounts, workplaces
from bot.views import general
from bot.views.workplace import welcome


def new(turn: Turn, text: str) -> None:
    if text.startswith("|") and turn.attachment and "workplace" in turn.attachment:
        text = turn.attachment["workplace"] + text
    _refuse_too_many(turn)
    name, zone_text = zones.split_zone(text)
    if not name:
        turn.reply(welcome.ask_name())
        return
    with explained(E_("/new Blue Door Europe/London"), keep="new"):
        name = names.clean_name(name)
    # A name can be too long for a button, so it waits beside the question.
    turn.attachment = {"workplace": name}
    if not zone_text:
        turn.reply(welcome.ask_zone("new |", name), turn.attachment)
        return
    with explained(E_("Europe/London"), keep="new |"):
        zone = zones.read_zone(zone_text)
    currency = zones.currency_in(zone, turn.today)
    turn.enter(workplaces.create(turn.session, turn.account, name, zone, currency))
    turn.reply(welcome.created(turn.workplace))


def demo(turn: Turn, text: str) -> None:
    if not text:
        turn.reply(welcome.ask_demo())
        return
    fill = demos.DEMOS.get(text.lower())
    if fill is None:
        raise Refusal(_("There is no demo called {name}.").format(name=text))
    _refuse_too_many(turn)
    turn.enter(fill(turn.session, turn.now, turn.account))
    turn.reply(welcome.demo(turn.workplace))
    if turn.workplace.events:
        rebook(turn)


def _refuse_too_many(turn: Turn) -> None:
    if not turn.is_owner and len(turn.standing.manages) >= limits.WORKPLACES:
        text = _("You can manage {limit} workplaces: delete one in /settings first.")
        raise Refusal(text.format(limit=limits.WORKPLACES), example="")


def switch(turn: Turn, text: str) -> None:
    own = accounts.workplaces(turn.session, turn.standing.workplace_ids)
    if not own:
        raise Refusal(_("You are not in a workplace yet."), Button(_("Get started"), "start"))
    if not text:
        turn.reply(welcome.choose_workplace(own, turn.workplace, turn.may(Access.CREATOR)))
        return
    turn.enter(names.find(text, own, _("You are in no workplace called {name}.")))
    show_home(turn, general.done(_("You are now in {name}.").format(name=turn.workplace.name)))


NEW = Command(
    "new", Access.CREATOR, N_("Set up a workplace"), new, (E_("/new Blue Door Europe/London"),)
)
DEMO = Command(
    "demo",
    Access.CREATOR,
    N_("Try a filled-in workplace"),
    demo,
    tuple(f"/demo {kind}" for kind in demos.DEMOS),
)
SWITCH = Command(
    "switch", Access.ANYONE, N_("Go to another of your workplaces"), switch, ("/switch",)
)
