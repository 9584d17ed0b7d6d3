"""An uploaded schedule beside the one that the solver makes of the same days."""

from datetime import date
from decimal import Decimal

from bot import limits
from bot.locales import _, ngettext
from bot.messages import Button, bold
from bot.services import calendar
from bot.services.rostering.schedules import week_count
from bot.services.uploads.audits import Appraisal
from bot.services.uploads.schedules import Placed
from bot.views import formats, general, steps
from bot.views.rostering import gaps
from db.models import Workplace

_MOST_SHOWN = 5


def report(
    workplace: Workplace, placed: Placed, theirs: Appraisal, ours: Appraisal | None, has_need: bool
) -> list[str]:
    heading = _("Your schedule for {period}").format(
        period=formats.period(placed.start, placed.end)
    )
    lines = [general.title(heading, workplace), _size(workplace, theirs), ""]
    lines += [*_broken(workplace, theirs), ""]
    if has_need:
        lines += _gaps(workplace, theirs)
    else:
        lines.append(_("You have set no need for these days, so I compare with the same cover."))
    return [*lines, "", *(_ours(workplace, theirs, ours) if ours else [])]


def next_steps(
    workplace: Workplace, key: int, placed: Placed, today: date, is_lawful: bool, has_need: bool
) -> list[Button]:
    buttons = []
    if placed.end > today and not placed.effects.is_same_roster:
        label = _("Use it as my draft") if is_lawful else _("Mend it into a draft")
        buttons.append(Button(label, f"import adopt #{key}"))
    if not has_need:
        buttons.append(Button(_("Take my weekly need from it"), f"import need #{key}"))
    elif placed.end > today:
        first = calendar.week_start(workplace, max(placed.start, today))
        weeks = min(limits.WEEKS_PLANNED, week_count(first, placed.end))
        buttons.append(Button(_("Draft Rotabot's roster"), f"plan {first} {weeks} weeks afresh"))
    else:
        buttons.append(steps.plan_button())
    return buttons


def _size(workplace: Workplace, roster: Appraisal) -> str:
    hours, cost = formats.duration(roster.paid_minutes), roster.result.wage_cost
    if not cost:
        return _("{hours} of work.").format(hours=hours)
    return _("{cost} in wages, for {hours}.").format(
        cost=formats.money(cost, workplace), hours=hours
    )


def _broken(workplace: Workplace, roster: Appraisal) -> list[str]:
    lines = [
        f"{formats.day(each.date)}: {gaps.breaches(workplace, [each])}"
        if each.date
        else gaps.breaches(workplace, [each])
        for each in sorted(roster.violations, key=lambda each: each.date or date.min)
    ]
    lines += [gaps.unmet_minimum(workplace, each) for each in roster.result.unmet_minimums]
    if not lines:
        return [general.done(_("It keeps every rule."))]
    text = ngettext(
        "⚠ {count} breach of your rules", "⚠ {count} breaches of your rules", len(lines)
    )
    return [bold(text.format(count=len(lines))), *_some(lines)]


def _gaps(workplace: Workplace, roster: Appraisal) -> list[str]:
    if not roster.result.gaps:
        return [general.done(_("It covers every hour."))]
    text = _("⚠ {hours} of work is not covered.")
    lines = [gaps.describe(workplace, gap)[0] for gap in roster.result.gaps]
    return [bold(text.format(hours=formats.hours(roster.result.shortfall_hours))), *_some(lines)]


def _ours(workplace: Workplace, theirs: Appraisal, ours: Appraisal) -> list[str]:
    lines = [bold(_("Rotabot's roster, within every rule")), _size(workplace, ours)]
    short, were_short = ours.result.shortfall_hours, theirs.result.shortfall_hours
    if short:
        lines.append(_("⚠ {hours} of work is not covered.").format(hours=formats.hours(short)))
    if cost := theirs.result.wage_cost:
        whole, saved = cost, cost - ours.result.wage_cost
        amount = formats.money(abs(saved), workplace)
    else:
        whole, saved = (
            Decimal(theirs.paid_minutes),
            Decimal(theirs.paid_minutes - ours.paid_minutes),
        )
        amount = formats.duration(int(abs(saved)))
    if saved > 0 and short <= were_short:
        text = _("It saves {amount}, or {share}.")
    elif saved > 0:
        text = _("It takes {amount} less, but covers less too, so that is no saving.")
    elif saved < 0 and short < were_short:
        text = _("It takes {amount} more, and covers more.")
    elif saved < 0:
        text = _("It takes {amount} more, so there is no saving.")
    else:
        text = _("It costs the same as yours.")
    return [*lines, text.format(amount=amount, share=formats.percent(saved / (whole or 1)))]


def _some(lines: list[str]) -> list[str]:
    rest = len(lines) - _MOST_SHOWN
    return [*lines[:_MOST_SHOWN], *[_("And {count} more.").format(count=rest)] * (rest > 0)]
