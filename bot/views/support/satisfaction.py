"""Surveys, and what they show about waiting."""

from decimal import Decimal

from bot.locales import _, as_typed
from bot.messages import Button, Message, bold, code, join, rows
from bot.services.support.centre import Centre
from bot.views import formats, general
from bot.views.pictures.specs import Graph, Series
from bot.views.support import words
from db.models import Workplace
from solver.support.calls.result import ServiceCost
from solver.support.discovery.problem import MIN_RECORDS
from solver.support.discovery.result import Factor, Level, SatisfactionResult

_MOST_FACTORS_SHOWN = 4


def ask(before: str = "", can_forget: bool = False) -> Message:
    lines = [
        before,
        bold(_("Send me your satisfaction surveys.")),
        _("Attach a file with each caller's score and wait. I read its other columns too."),
        join(_("Or type a score and a wait on each line:"), code(as_typed("4 35 s"))),
    ]
    return Message(
        lines,
        [[Button(_("Forget all surveys"), "support surveys clear")]] * can_forget,
        asks="support surveys",
    )


def kept(count: int) -> Message:
    text = general.done(_("Surveys kept: {count}.").format(count=formats.number(count)))
    return Message([text], [[Button(_("What they show"), "support satisfaction")]])


def report(
    workplace: Workplace,
    centre: Centre,
    found: SatisfactionResult,
    priced: ServiceCost | None,
    today: Decimal | None,
) -> Message:
    if found.finding is None:
        return Message([_("That did not finish in the time allowed; nothing has changed.")])
    if found.finding == "too_few_records":
        text = _("I have {count} surveys, and it takes {least} to tell anything.")
        return ask(text.format(count=found.records_used, least=MIN_RECORDS))
    heading = _("{count} surveys").format(count=formats.number(found.records_used))
    lines: list[str] = [general.title(heading, workplace), bold(_finding(found))]
    lines += [_factor(each) for each in found.factors[:_MOST_FACTORS_SHOWN] if each.matters]
    buttons = [Button(_("More surveys"), "support surveys"), words.back()]
    if target := found.target:
        goal = f"{formats.percent(target.share)} in {min(target.seconds, 3600)} s"
        text = _(
            "I suggest answering {share} within {time}; these surveys had {now}. That would lift"
            " the mean score by about {gain:.2f}."
        )
        lines += [
            "",
            text.format(
                share=formats.percent(target.share),
                time=words.seconds(target.seconds),
                now=words.share(target.current_share),
                gain=target.expected_gain,
            ),
        ]
        buttons.insert(0, Button(_("Use this target"), f"support target {goal}"))
    if priced and today is not None:
        text = _("Agents would then cost {cost} a year, against {today} in the present plan.")
        cost, now = (words.price(workplace, centre, each) for each in (priced.yearly_cost, today))
        lines.append(text.format(cost=cost, today=now))
    return Message(lines, rows(buttons, 2), [_graph(workplace, found)])


def _finding(found: SatisfactionResult) -> str:
    if edge := found.threshold:
        text = _(
            "Satisfaction falls off after a wait of {time} ({low} to {high}): the mean score goes"
            " from {before:.1f} to {after:.1f}."
        )
        time, low, high = map(words.seconds, (edge.seconds, edge.low_seconds, edge.high_seconds))
        return text.format(
            time=time, low=low, high=high, before=edge.mean_before, after=edge.mean_after
        )
    if slope := found.decline:
        text = _(
            "The score falls steadily, by {loss:.2f} for each minute of waiting, so no one wait"
            " stands out as a target."
        )
        return text.format(loss=slope.loss_per_minute)
    return _("These surveys show no link between waiting and satisfaction.")


def _factor(factor: Factor) -> str:
    worst, *_between, best = sorted(factor.levels, key=lambda level: level.effect)
    text = _(
        "{name} matters too: with “{best}” the score is {spread:.1f} higher than with “{worst}”."
    )
    return text.format(
        name=factor.name, best=_level(best), worst=_level(worst), spread=factor.spread
    )


def _level(level: Level) -> str:
    if level.low is not None and level.high is not None:
        return "–".join(dict.fromkeys(f"{end:g}" for end in (level.low, level.high)))
    return level.category or _("the rest")


def _graph(workplace: Workplace, found: SatisfactionResult) -> Graph:
    return Graph(
        title=workplace.name,
        subtitle=_("Average score by seconds of waiting"),
        style="points",
        series=[
            Series(
                xs=[each.median_seconds for each in found.bins],
                ys=[each.mean for each in found.bins],
                ranges=[(each.mean - each.margin, each.mean + each.margin) for each in found.bins],
            )
        ],
        divide=found.threshold.seconds if found.threshold else None,
    )
