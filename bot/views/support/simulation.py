"""What callers meet in simulated weeks of the plan."""

from bot.locales import _, ngettext
from bot.messages import Button, Message, bold, rows
from bot.refusal import Refusal
from bot.services.support.centre import Centre
from bot.views import formats, general
from bot.views.pictures.specs import Graph, Series
from bot.views.support import overview, words
from db.models import Workplace
from solver.support.calls.result import WEEKS_PER_YEAR, CallCentreResult
from solver.support.queues.result import Estimate, Simulation
from solver.values import WEEKDAYS

_MOST_HOURS_SHOWN = 6
_WELL_ABOVE = 0.05


def report(workplace: Workplace, centre: Centre, result: CallCentreResult) -> Message:
    trial = result.simulation
    if trial is None:
        raise Refusal(_("The simulation did not finish in the time allowed."), example="")
    overall, within = trial.overall, words.seconds(trial.target.within_seconds)
    heading = _("{count} simulated weeks").format(count=trial.replications)
    lines: list[str] = [general.title(heading, workplace)]
    if (raised := result.staff_up) and not raised.hours_missed_before:
        lines.append(_("No hour missed, so there was nothing to staff up."))
    elif raised:
        text = (
            _("I have staffed up the hours that missed, for {extra} a year more.")
            if raised.extra_cost
            else _("I have staffed up the hours that missed, at no extra cost.")
        )
        extra = words.price(workplace, centre, raised.extra_cost * WEEKS_PER_YEAR)
        lines.append(general.done(text.format(extra=extra)))
    lines += [
        _("Answered within {time}: {share}").format(time=within, share=_interval(overall.in_time)),
        _("Average wait: {time}").format(time=words.seconds(overall.wait_seconds.mean)),
        _("Agents' time in calls: {share}").format(share=words.share(overall.occupancy.mean)),
    ]
    if overall.abandoned.mean >= 0.0005:
        lines.append(_("Hang up: {share}").format(share=_interval(overall.abandoned)))
    lines += ["", *_missed(trial), *overview.overloads(result)]
    if not trial.missed and overall.in_time.mean > float(trial.target.share) + _WELL_ABOVE:
        lines.append(_("The week does better than that because I staff for its hardest hours."))
    buttons = [Button(_("Staff up those hours"), "support staff up")] if trial.missed else []
    return Message(lines, rows([*buttons, words.back()], 2), [_graph(workplace, trial)])


def _interval(share: Estimate) -> str:
    mean, low, high = map(words.share, (share.mean, share.low, share.high))
    return _("{mean} ({low} to {high})").format(mean=mean, low=low, high=high)


def _missed(trial: Simulation) -> list[str]:
    target, count = formats.percent(trial.target.share), len(trial.missed)
    if not count:
        return [bold(_("Every hour meets {target}.").format(target=target))]
    text = ngettext(
        "{count} hour misses {target}:", "{count} hours miss {target}. The worst:", count
    )
    worst = sorted(trial.missed, key=lambda hour: hour.in_time.mean)[:_MOST_HOURS_SHOWN]
    hours = [f"{words.hour(each.day, each.hour)} {_interval(each.in_time)}" for each in worst]
    return [bold(text.format(count=count, target=target)), *hours]


def _graph(workplace: Workplace, trial: Simulation) -> Graph:
    return Graph(
        title=workplace.name,
        subtitle=_("Per cent answered in time, hour by hour"),
        style="points",
        labels={day * 24 + 12: formats.weekday(day) for day in range(7)},
        series=[
            Series(
                label=label,
                xs=[WEEKDAYS.index(each.day) * 24 + each.hour for each in hours],
                ys=[100 * each.in_time.mean for each in hours],
                ranges=[(100 * each.in_time.low, 100 * each.in_time.high) for each in hours],
            )
            for label, hours in (
                (_("Meets the target"), [each for each in trial.hours if not each.misses]),
                (_("Misses it"), trial.missed),
            )
        ],
        level=float(trial.target.share * 100),
    )
