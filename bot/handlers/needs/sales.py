"""/sales."""

from bot import limits
from bot.conversation.commands import Access, Command
from bot.conversation.turn import Turn
from bot.handlers.needs import figures
from bot.handlers.rostering import plan
from bot.locales import E_, N_, _
from bot.messages import Message
from bot.parsing import vocabulary
from bot.parsing.keywords import REMOVE, first_word
from bot.parsing.numbers import read_count, read_share
from bot.refusal import Refusal, explained
from bot.services.needs import need, sales
from bot.services.workplace import shifts, workplaces
from bot.views import general, steps
from bot.views.needs import sales as view
from db.models import FigureKind
from solver.demand import suggest_shifts


def after_file(turn: Turn, done: str) -> None:
    workplace = turn.workplace
    typical = sales.of(turn.session, workplace).from_files
    suggested = suggest_shifts(typical) if typical and not workplace.shifts else ()
    added = [shifts.add(turn.session, workplace, "", [hours]) for hours in suggested]
    _show_need(turn, [done, *view.file_read(sales.of(turn.session, workplace), added)])


def manage_sales(turn: Turn, text: str) -> None:
    word, rest = first_word(text)
    if word in ("peak", "pace", "crew"):
        _set(turn, word, rest)
    elif word == "clear?":
        turn.reply(view.confirm_clearing())
    elif word in ("clear", *REMOVE):
        _clear(turn, rest)
    elif typed := (rest if word == "add" else text):
        with explained(E_("/sales mon-fri 12-14 450"), keep="sales"):
            figures.enter(turn, FigureKind.SALES, typed)
        _show_need(turn, [])
    elif word or (known := sales.of(turn.session, turn.workplace)).peak is None:
        turn.reply(view.ask_figures())
    else:
        turn.reply(
            view.overview(turn.workplace, known, workplaces.missing(turn.session, turn.workplace))
        )


def _set(turn: Turn, key: str, value: str) -> None:
    workplace, notes = turn.workplace, []
    known = sales.of(turn.session, workplace)
    if known.peak is None:
        raise Refusal(_("I have no sales yet: type them, or send a file."))
    if not value:
        turn.reply(view.ask_peak(workplace, known) if key == "peak" else view.ask(key))
        return
    with explained(
        vocabulary.example("sales", "", key, "80%" if key == "pace" else "2"), keep=f"sales {key}"
    ):
        if key == "pace":
            workplace.service_level = read_share(value, _("The pace"), low=10, high=200)
        elif key == "crew":
            workplace.min_crew = read_count(value, _("The smallest crew"), 0, limits.PEOPLE)
        elif sales.set_peak_staff(
            workplace, known, read_count(value, _("The number of people"), 1, limits.PEOPLE)
        ):
            notes.append(
                _("Sales now set the weekly need, in place of the numbers that you typed.")
            )
    _show_need(turn, notes)


def _clear(turn: Turn, days: str) -> None:
    if days:
        figures.clear(turn, FigureKind.SALES, days)
        _show_need(turn, [])
        return
    sales.clear(turn.session, turn.workplace)
    missing = workplaces.missing(turn.session, turn.workplace)
    turn.reply(steps.then(missing, [general.done(_("Your sales are forgotten."))]))


def _show_need(turn: Turn, before: list[str]) -> None:
    workplace = turn.workplace
    known = sales.of(turn.session, workplace)
    if known.peak is None:
        turn.reply(Message([*before, *view.ask_figures().lines], asks="sales"))
    elif workplace.peak_staff is None:
        turn.reply(view.ask_peak(workplace, known, before))
    else:
        needed, missing = (
            need.of(turn.session, workplace),
            workplaces.missing(turn.session, workplace),
        )
        turn.reply(view.need_made(needed, known, turn.today, missing, before))
        plan.draft_what_is_outdated(turn, drafts_too=False)


SALES = Command(
    "sales",
    Access.MANAGER,
    N_("Work out the need from sales"),
    manage_sales,
    (
        E_("/sales mon-fri 12-14 450"),
        "/sales 18-22 300 320 350 400 700 900 500",
        E_("/sales peak 5"),
        E_("/sales pace 80%"),
        E_("/sales crew 2"),
        E_("/sales clear"),
    ),
)
