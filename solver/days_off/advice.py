"""What else a manager could do. Each function keeps its own time limit, and ignores the staff."""

import time
from collections.abc import Iterator, Sequence

from solver.days_off.comparisons import all_full_time, with_extra_work
from solver.days_off.problem import DaysOffProblem, WeekendsOff
from solver.days_off.result import DaysOffResult, Option, Relaxation, WeekendChoice
from solver.days_off.sizing import smallest, unstaffed, without
from solver.days_off.solve import solve


def advise(
    problem: DaysOffProblem, *, time_limit: float = 60
) -> tuple[DaysOffResult, tuple[Relaxation, ...]]:
    """The rotation together with the price of each rule."""
    deadline = time.monotonic() + time_limit
    result = solve(problem, time_limit=time_limit * 0.75)
    return result, relaxations(problem, result, time_limit=deadline - time.monotonic())


def relaxations(
    problem: DaysOffProblem, result: DaysOffResult, *, time_limit: float = 10, threads: int = 1
) -> tuple[Relaxation, ...]:
    """Each rule in force giving way alone, the fewest people first.

    Every figure comes from a checked rotation, so under a tight limit a saving can be understated.
    A rule is left out if no rotation is found when it gives way.
    """
    eased, now, found = list(_eased(problem)), result.fewest_people, []
    for (blank, easier), deadline in zip(eased, _shares(time_limit, len(eased)), strict=True):
        rotation = smallest(easier, deadline=deadline, threads=threads).rotation
        if rotation is not None:
            people = len(rotation) if now is None else min(len(rotation), now)
            figures = {
                "fewest_people": people,
                "people_saved": None if now is None else now - people,
            }
            found.append(blank.model_copy(update=figures))
    return tuple(sorted(found, key=lambda each: each.fewest_people))


def weekend_choices(
    problem: DaysOffProblem,
    choices: Sequence[WeekendsOff | None],
    *,
    time_limit: float = 2,
    threads: int = 1,
) -> tuple[WeekendChoice, ...]:
    """Only the fewest people for each weekend rule, in the order given. None is no such rule."""
    if any(choices) and not problem.has_days:
        raise ValueError(f"a weekend rule needs 7 days or 14 half-days, not {problem.periods}")
    found = []
    for choice, deadline in zip(choices, _shares(time_limit, len(choices)), strict=True):
        chosen = problem.model_copy(update={"weekends_off": choice})
        status, rotation, bound = smallest(chosen, deadline=deadline, threads=threads)
        people = None if rotation is None else len(rotation)
        found.append(
            WeekendChoice(weekends_off=choice, status=status, fewest_people=people, bound=bound)
        )
    return tuple(found)


def weekend_offers(
    problem: DaysOffProblem,
    choices: Sequence[WeekendsOff | None],
    *,
    time_limit: float = 4,
    threads: int = 1,
) -> tuple[WeekendChoice, ...]:
    """The same, each also with one more day in a row and no cap on a week's periods."""
    found = weekend_choices(problem, choices, time_limit=time_limit / 2, threads=threads)
    eased = without(_with_a_longer_run(problem), "max_periods_per_week")
    if eased == problem:
        return found
    cheaper = weekend_choices(eased, choices, time_limit=time_limit / 2, threads=threads)
    return tuple(
        choice.model_copy(update={"fewest_if_relaxed": other.fewest_people})
        for choice, other in zip(found, cheaper, strict=True)
    )


def compare(
    problem: DaysOffProblem, *, time_limit: float = 30, threads: int = 1
) -> tuple[Option, ...]:
    """All full time, split days off, part-timers and overtime, each at its cheapest.

    A ring that is not a week of days or half-days has only the first.
    """
    problem, deadlines = unstaffed(problem), _shares(time_limit, 4)
    whole = smallest(problem, deadline=next(deadlines), threads=threads)
    if not problem.has_days:
        return (all_full_time(problem, "full_time", whole),)
    start = whole.rotation
    split = smallest(
        without(problem, "periods_off"), start, deadline=next(deadlines), threads=threads
    )
    return (
        all_full_time(problem, "full_time", whole),
        all_full_time(problem, "split_days_off", split),
        with_extra_work(problem, "part_time", start, deadline=next(deadlines), threads=threads),
        with_extra_work(problem, "overtime", start, deadline=next(deadlines), threads=threads),
    )


def _eased(problem: DaysOffProblem) -> Iterator[tuple[Relaxation, DaysOffProblem]]:
    """Each way to give, with its figures still to fill in, and the problem that it leaves."""
    if problem.weekends_owed:
        fewer = WeekendsOff(at_least=problem.weekends_owed - 1, of=problem.weeks)
        blank = Relaxation(rule="weekends_off", weekends_off=fewer, fewest_people=0)
        yield blank, problem.model_copy(update={"weekends_off": fewer})
    for rule in problem.limits:
        blank = Relaxation(rule=rule, fewest_people=0)
        if rule == "max_days_in_a_row":
            eased = _with_a_longer_run(problem)
            longer = {"max_days_in_a_row": eased.rules.max_days_in_a_row}
            yield blank.model_copy(update=longer), eased
            if "max_periods_per_week" in problem.limits:
                both = blank.model_copy(update=longer | {"rule": "max_periods_per_week"})
                yield both, without(eased, "max_periods_per_week")
        else:
            yield blank, without(problem, rule)
    if problem.weekends_owed and (cap := problem.cap_across_weekend):
        rules = problem.rules.model_copy(update={"week_starts_on": "mon"})
        blank = Relaxation(rule=cap, week_starts_on="mon", fewest_people=0)
        yield blank, problem.model_copy(update={"rules": rules})
    if problem.has_days and problem.periods_off > 1 and not problem.split_days_off:
        yield Relaxation(rule="periods_off", fewest_people=0), without(problem, "periods_off")


def _with_a_longer_run(problem: DaysOffProblem) -> DaysOffProblem:
    if (days := problem.rules.max_days_in_a_row) is None:
        return problem
    rules = problem.rules.model_copy(update={"max_days_in_a_row": days + 1})
    return problem.model_copy(update={"rules": rules})


def _shares(time_limit: float, parts: int) -> Iterator[float]:
    """A deadline for each part as it starts: its share of the time that is left."""
    end = time.monotonic() + time_limit
    for left in range(parts, 0, -1):
        now = time.monotonic()
        yield now + (end - now) / left
