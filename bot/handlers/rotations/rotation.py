"""/rotation."""

from decimal import Decimal
from functools import partial
from typing import ClassVar

from bot.conversation.commands import Access, Command
from bot.conversation.errands import Errand, Work
from bot.conversation.turn import Turn
from bot.handlers.rostering.drafting import solver_call
from bot.locales import E_, N_, _, ngettext
from bot.messages import Message
from bot.parsing.keywords import first_word, split_settings
from bot.parsing.numbers import read_amount
from bot.parsing.rotation import RotationLine, read_rotation
from bot.refusal import Refusal, explained
from bot.rulebook import RULE_BY_KEY, RULE_SPELLINGS
from bot.services import calendar
from bot.services.needs import day_need
from bot.services.rostering import publishing
from bot.services.rotations import cycles, rotation
from bot.services.workplace import rules
from bot.views.rotations import choices
from bot.views.rotations import rotation as view
from db.models import Kind, Workplace
from solver.days_off.problem import WeekendsOff

_WEEKEND_CHOICES = ((1, 4), (1, 3), (2, 5), (1, 2), (3, 5), (2, 3))


class MakeCycle(Errand):
    kind: ClassVar[str] = "make_cycle"

    afresh: bool = False

    def prepare(self, turn: Turn) -> Work:
        start = cycles.first_free_week(turn.session, turn.workplace, turn.today)
        brief = cycles.prepare(turn.session, turn.workplace, start, self.afresh)
        call = solver_call(turn, "solver.days_off.advice:advise", brief.problem)
        return Work(call, partial(self._show, brief))

    def _show(self, brief: cycles.Brief, turn: Turn, advice: view.Advice) -> None:
        if advice[0].status not in ("optimal", "feasible"):
            turn.reply(view.impossible(brief.rotation, advice))
            return
        workplace, cycle, warnings = turn.workplace, None, []
        if brief.person_ids:
            cycle = cycles.store(turn.session, workplace, brief, advice[0])
            warnings = view.upheaval(
                publishing.whose_lines_change(turn.session, workplace, cycle),
                cycles.broken_joins(turn.session, workplace, brief, cycle),
            )
        turn.reply(view.report(workplace, brief, advice, cycle, warnings, turn.today))


class OfferWeekends(Errand):
    kind: ClassVar[str] = "offer_weekends"

    def prepare(self, turn: Turn) -> Work:
        offers = [None, *(WeekendsOff(at_least=off, of=of) for off, of in _WEEKEND_CHOICES)]
        own = rotation.of(turn.session, turn.workplace)
        call = solver_call(turn, "solver.days_off.advice:weekend_offers", own.problem, offers)
        return Work(call, lambda turn, found: turn.reply(choices.ask_weekends(own, found)))


class CompareCosts(Errand):
    kind: ClassVar[str] = "compare_costs"

    part_time_wage: Decimal | None

    def prepare(self, turn: Turn) -> Work:
        own = rotation.of(turn.session, turn.workplace)
        problem = own.problem.model_copy(update={"pay": rotation.pay(own, self.part_time_wage)})
        return Work(
            solver_call(turn, "solver.days_off.advice:compare", problem),
            lambda turn, options: turn.reply(choices.costs(turn.workplace, problem, options)),
        )


def manage_rotation(turn: Turn, text: str) -> None:
    workplace = turn.workplace
    if text == "week" or (not text and workplace.kind != Kind.ROTATION):
        turn.reply(choices.ask_week(workplace))
        return
    if text == "need":
        turn.reply(choices.ask_need(workplace, "rotation"))
        return
    errand, notes, has_need = _change(turn, text)
    own = rotation.of(turn.session, workplace)
    if not any(own.problem.need):
        turn.reply(choices.no_need(workplace, notes, is_typed=has_need))
        return
    if notes:
        turn.reply(Message(notes))
    if own.is_too_long and not isinstance(errand, CompareCosts):
        turn.reply(view.too_long(own, is_setting_up=isinstance(errand, OfferWeekends)))
    else:
        turn.start(errand, _("Working out the rotation"))


def _change(turn: Turn, text: str) -> tuple[Errand, list[str], bool]:
    """Returns what to work out next, what to tell the manager, and whether a need was typed."""
    workplace, (word, rest) = turn.workplace, first_word(text)
    if text.lower() in ("weekends", "weekend", "weekends off"):
        return OfferWeekends(), [], False
    if word == "compare":
        wage = read_amount(rest, _("A wage")) if rest else None
        return CompareCosts(part_time_wage=wage), [], False
    if word == "afresh":
        return MakeCycle(afresh=True), [], False
    # "setup" is the dialog's own word: it goes on to ask about weekends.
    errand, text = (OfferWeekends(), rest) if word == "setup" else (MakeCycle(), text)
    word, rest = first_word(text)
    if word == "rule":
        for change in split_settings(rest, RULE_SPELLINGS)[1]:
            rules.change(workplace, workplace, RULE_BY_KEY[change.key], change.value)
        rules.refuse_contradictions(workplace, workplace)
        return errand, [], False
    line = read_rotation(text)
    return (
        MakeCycle() if line.weekends else errand,
        _apply(turn, line),
        bool(line.need or line.days),
    )


def _apply(turn: Turn, line: RotationLine) -> list[str]:
    """Returns what was settled on the manager's behalf."""
    workplace, notes = turn.workplace, []
    is_new = workplace.kind != Kind.ROTATION
    week = line.week or ((True, 3) if is_new and len(line.need) == 14 else None)
    half_days, periods_off = week or (workplace.half_days, workplace.periods_off)
    rotation.choose_week(workplace, half_days, line.block or periods_off)
    if is_new:
        notes += choices.now_a_rotation(workplace)
    if shift := rotation.take_up(turn.session, workplace):
        notes.append(choices.made_shift(shift))
    if week and half_days and rotation.allow_44_hours(workplace):
        notes.append(_("I raised the most hours a week to 44."))
    if line.weekends:
        rotation.promise_weekends(workplace, *line.weekends)
    if line.evens_spare_staff is not None:
        workplace.evens_spare_staff = line.evens_spare_staff
    if line.need or line.days:
        with explained(f"/rotation {choices.example_need(workplace)}"):
            days = _by_weekday(workplace, line)
            day_need.enter_days(workplace, days)
        notes += [choices.shared_out()] * (len(workplace.shifts) > 1)
        if roles := list(day_need.by_role(turn.session, workplace)):
            notes.append(choices.roles_kept(roles))
    return notes


def _by_weekday(workplace: Workplace, line: RotationLine) -> dict[int, list[int]]:
    """A list is typed in the order of the workplace's own week."""
    size, count = day_need.periods(workplace) // 7, len(line.need)
    if line.days:
        return {day: [people] * size for day, people in line.days.items()}
    if count != 7 * size:
        has = ngettext("The need has {count} number", "The need has {count} numbers", count)
        text = (
            _("{has}, and a week of half-days takes 14.")
            if workplace.half_days
            else _("{has}, and a week takes 7: one for each day.")
        )
        raise Refusal(text.format(has=has.format(count=count)))
    order = enumerate(calendar.week_order(workplace))
    return {day: line.need[place * size : (place + 1) * size] for place, day in order}


ROTATION = Command(
    "rotation",
    Access.MANAGER,
    N_("A repeating cycle of days off"),
    manage_rotation,
    (
        E_("/rotation 5-day 20 21 18 19 20 8 5, 3 of 5 weekends"),
        E_("/rotation 4-day"),
        E_("/rotation 44-hour 6 5 5 4 5 5 6 5 5 5 6 4 3 2"),
        E_("/rotation mon-fri 3 sat 2 sun 1"),
        E_("/rotation 1 of 2"),
        E_("/rotation no weekends"),
        E_("/rotation even spare"),
        E_("/rotation most weekends"),
        E_("/rotation compare 10.50"),
        E_("/rotation afresh"),
    ),
)
