"""The questions that set up a rotation, and its alternatives priced side by side."""

from collections.abc import Sequence
from decimal import Decimal

from bot.locales import E_, _, as_typed
from bot.messages import Button, Message, bold, code, join, rows
from bot.services import calendar
from bot.services.rotations.rotation import Rotation
from bot.views import formats, general
from bot.views.rotations import cycle
from db.models import Shift, Workplace
from solver.days_off.problem import DaysOffProblem
from solver.days_off.result import Option, WeekendChoice

# A choice is much dearer when the rules add this share to its headcount.
_MUCH_DEARER = 1.1


def ask_week(workplace: Workplace) -> Message:
    lines = [
        general.title(_("Which kind of week do people work?"), workplace),
        _("Five days: two days off together"),
        _("Four days: three days off together"),
        _("44 hours: a day and a half off together"),
    ]
    buttons = [
        Button(_("Five days"), "rotation setup 5-day"),
        Button(_("Four days"), "rotation setup 4-day"),
        Button(_("44 hours"), "rotation setup 44-hour"),
    ]
    return Message(lines, [buttons], asks="rotation setup", is_panel=True)


def example_need(workplace: Workplace) -> str:
    return "6 5  5 4  5 5  6 5  5 5  6 4  3 2" if workplace.half_days else "6 6 5 5 6 3 2"


def ask_need(workplace: Workplace, line: str, before: Sequence[str] = ()) -> Message:
    if workplace.half_days:
        question = _("How many people does each half-day need?")
        how = _("Send 14 numbers, morning then afternoon, from {day}:")
    else:
        question, how = _("How many people does each day need?"), _("Send 7 numbers, from {day}:")
    how = how.format(day=formats.weekday(workplace.first_weekday, wide=True))
    return Message([*before, "", bold(question), how, code(example_need(workplace))], asks=line)


def no_need(workplace: Workplace, notes: Sequence[str], is_typed: bool) -> Message:
    nobody = [_("With no demand on any day, nobody is needed.")] if is_typed else []
    return ask_need(workplace, "rotation setup", [*notes, *nobody])


def now_a_rotation(workplace: Workplace) -> list[str]:
    done = general.done(_("{name} is now planned as a rotation.").format(name=workplace.name))
    text = _(
        "Everybody on a full week will work all their days, needed or not."
        " /settings takes you back to an ordinary roster."
    )
    return [done, text] if workplace.staff else [done]


def made_shift(shift: Shift) -> str:
    times = formats.times(calendar.working_time(shift))
    return _("I made the shift {name}, {times}. Change it with /shift.").format(
        name=shift.name, times=times
    )


def shared_out() -> str:
    return _("I shared each figure evenly among the shifts. Change that with /need.")


def roles_kept(roles: Sequence[str]) -> str:
    text = _("The need for {roles} stays, as part of those figures. Change it with /need.")
    return text.format(roles=formats.listing(roles))


def split_weekend() -> str:
    return _(
        "Your weeks start on Sunday, which splits each weekend over two weeks. A weekend off then"
        " leaves one of them a day longer than your weekly limit allows."
    )


def start_on_monday() -> Button:
    return Button(_("Start weeks on Monday"), "settings week mon")


def ask_weekends(rotation: Rotation, found: Sequence[WeekendChoice]) -> Message:
    buttons = []
    for choice in found:
        rule = choice.weekends_off
        label = (
            _("{off} of {of}").format(off=rule.at_least, of=rule.of) if rule else _("No promise")
        )
        line = f"rotation {rule.at_least} of {rule.of}" if rule else "rotation no weekends"
        buttons.append(Button(f"{label} · {_price(choice)}", line))
    lines = [
        bold(_("How many weekends off does everyone get?")),
        _("Each choice shows how few people can do it under your present rules."),
    ]
    if is_relaxed := any(map(_is_worth_relaxing, found)):
        text = _("“Relaxed” allows {changes}. Choose one, and I offer that change.")
        lines.append(text.format(changes=formats.listing(_relaxed_rules(rotation))))
    keyboard = rows(buttons, 1 if is_relaxed else 2)
    if rotation.problem.cap_across_weekend and any(c.status == "infeasible" for c in found):
        lines.append(split_weekend())
        keyboard = [*keyboard, [start_on_monday()]]
    lines += [_("With no promise, everyone has the same days off each week.")]
    return Message([*lines, general.for_example(E_("3 of 7"))], keyboard, asks="rotation")


def _is_worth_relaxing(choice: WeekendChoice) -> bool:
    people, relaxed = choice.fewest_people, choice.fewest_if_relaxed
    return bool(relaxed and (people is None or people >= relaxed * _MUCH_DEARER))


def _price(choice: WeekendChoice) -> str:
    if choice.fewest_people is not None:
        price = formats.people(choice.fewest_people)
    else:
        price = _("breaks a rule") if choice.status == "infeasible" else _("not worked out")
    if not _is_worth_relaxing(choice):
        return price
    return _("{price}; relaxed, {count}").format(price=price, count=choice.fewest_if_relaxed)


def _relaxed_rules(rotation: Rotation) -> list[str]:
    problem, changes = rotation.problem, []
    if (days := problem.rules.max_days_in_a_row) is not None:
        changes.append(_("{days} days in a row").format(days=days + 1))
    if problem.rules.max_periods_per_week is not None:
        changes.append(_("{hours} h in a week").format(hours=rotation.hours(problem.periods - 1)))
    return changes


def costs(workplace: Workplace, problem: DaysOffProblem, options: Sequence[Option]) -> Message:
    names = {
        "full_time": _("Full-timers only"),
        "split_days_off": _("Days off may be split"),
        "part_time": _("With part-timers"),
        "overtime": _("With overtime at 1.5 times pay"),
    }
    has_wages = problem.pay.wage != 1
    priced = [option for option in options if option.status in ("optimal", "feasible")]
    base = next((option.cost for option in priced if option.kind == "full_time"), None)

    def price(amount: Decimal) -> str:
        if has_wages:
            return formats.money(round(amount, 0), workplace)
        return _("{hours} of pay").format(hours=formats.hours(amount))

    lines: list[str] = [general.title(_("Cost a week, four ways"), workplace)]
    for option in options:
        lines += ["", bold(names[option.kind])]
        if option not in priced:
            lines.append(_("I found no way to do this within your rules."))
            continue
        saving = base - option.cost if base is not None else 0
        facts = [price(option.cost)]
        facts += [_("saves {amount}").format(amount=price(Decimal(saving)))] if saving > 0 else []
        facts += [_("not proved cheapest")] if option.status == "feasible" else []
        lines += [join(*facts, separator=" · "), _makeup(option)]
    text = _("I allowed up to {count} part-timers, each for half a week at most.")
    lines += ["", text.format(count=problem.pay.max_part_timers)]
    if has_wages:
        wage = formats.money(problem.pay.part_time_wage or problem.pay.wage, workplace)
        text = _("They earn {wage} an hour. To try another wage:").format(wage=wage)
        lines.append(join(text, code(as_typed("/rotation compare 10.50"))))
    return Message(lines, [[Button(_("« Rotation"), "rotation")]])


def _makeup(option: Option) -> str:
    full_time = _("{people} full time").format(people=formats.people(len(option.rotation)))
    if not (extra := cycle.by_period(option.extra)):
        return f"{full_time}."
    if option.part_timers:
        text = _("{full_time}, and {count} part time for {periods}.")
    else:
        text = _("{full_time}, with overtime on {periods}.")
    return text.format(full_time=full_time, count=len(option.part_timers), periods=extra)
