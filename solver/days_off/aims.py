"""What a rotation is judged by. Each aim is a whole number to make small."""

from collections import Counter, defaultdict
from collections.abc import Callable
from typing import NamedTuple

from solver.days_off import lines
from solver.days_off.model import Plan, RotationModel, Task
from solver.mip import Term, total


class Aim(NamedTuple):
    term: Callable[[RotationModel], Term]
    value: Callable[[Task, Plan], int]
    # Needs a network that counts each person's weekends off.
    counted: bool = False


def _everybody(task: Task, plan: Plan) -> tuple[str, ...]:
    return task.pinned + plan.worked


def _busiest_weekend(model: RotationModel) -> Term:
    fewest_off = model.mip.integer()
    for off in model.off:
        model.mip.at_most(model.span * fewest_off, off)
    return -fewest_off


def _weekend_squares(model: RotationModel) -> Term:
    return total(
        (model.problem.weeks - arc.weekends) ** 2 * people
        for arc, people in zip(model.network.arcs, model.flow, strict=True)
        if arc.weekends is not None
    )


def _weekend_squares_of(task: Task, plan: Plan) -> int:
    return sum(
        (task.problem.weeks - lines.weekends_off(task.problem, line)) ** 2 * people
        for line, people in Counter(plan.worked).items()
    )


def _weekend_range(model: RotationModel) -> Term:
    mip, weeks, people = model.mip, model.problem.weeks, model.task.people or 0
    most, least = mip.integer(0, weeks), mip.integer(0, weeks)
    having: dict[int, list[Term]] = defaultdict(list)
    for arc, flow in zip(model.network.arcs, model.flow, strict=True):
        if arc.weekends is not None:
            having[arc.weekends].append(flow)
    for count, flows in having.items():
        is_had = mip.binary()
        mip.at_most(total(flows), people * is_had)
        mip.at_least(most, count * is_had)
        mip.at_most(least, weeks - (weeks - count) * is_had)
    for count in {lines.weekends_off(model.problem, line) for line in set(model.task.pinned)}:
        mip.at_least(most, count)
        mip.at_most(least, count)
    return most - least


def _weekend_range_of(task: Task, plan: Plan) -> int:
    counts = {lines.weekends_off(task.problem, line) for line in set(_everybody(task, plan))}
    return max(counts) - min(counts)


def _make_weeks_alike(model: RotationModel) -> Term:
    """All or nothing: that is far quicker to settle than the least difference."""
    for period in range(model.problem.periods):
        people = model.mip.integer()
        for row in model.on_duty:
            model.mip.equal(row[period], model.span * people)
    return 0


def _weeks_differ(task: Task, plan: Plan) -> int:
    return int(len(set(lines.on_duty(task.problem, _everybody(task, plan)))) > 1)


HEADCOUNT = Aim(lambda model: model.people, lambda _, plan: len(plan.lines))
SHORTAGE = Aim(
    lambda model: model.shortage,
    lambda task, plan: lines.shortage(task.problem, _everybody(task, plan)),
)
MOST_WEEKENDS_OFF = Aim(
    _busiest_weekend,
    lambda task, plan: -min(lines.off_by_weekend(task.problem, _everybody(task, plan))),
)
# The total is settled by the headcount, so the least sum of squares is the least variance.
EVEN_SPARE = Aim(
    lambda model: model.spare_squares,
    lambda task, plan: sum(each**2 for each in lines.spare(task.problem, _everybody(task, plan))),
)
# The gap between the people with the most and the fewest weekends off.
EVEN_WEEKENDS = Aim(_weekend_range, _weekend_range_of, counted=True)
# The squares of the weekends that people work: few in all, and evenly shared.
SHARED_WEEKENDS = Aim(_weekend_squares, _weekend_squares_of, counted=True)
# Only ever the last aim.
SAME_EACH_WEEK = Aim(_make_weeks_alike, _weeks_differ)
ANY_PLAN = Aim(lambda _: 0, lambda _, __: 0)
