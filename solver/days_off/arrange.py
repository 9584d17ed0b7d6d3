"""The order of the aims, once the headcount is known."""

from collections.abc import Sequence
from itertools import cycle, islice

from solver.days_off import aims
from solver.days_off.model import Plan, Task
from solver.days_off.search import Search


def covering(task: Task, lawful: Sequence[str], *, deadline: float, threads: int) -> Search:
    """A search that has reached the least open need, starting from these lines over and over."""
    start = tuple(islice(cycle(lawful), task.people))
    plan = Plan.without_overtime(start) if len(start) == task.people else None
    search = Search(task, plan, deadline=deadline, threads=threads)
    if task.people:
        search.minimise(aims.SHORTAGE, 0)
    return search


def arrange(search: Search, fewest: int) -> None:
    """Carry a covering search through the remaining aims."""
    task, problem = search.task, search.task.problem
    if not task.people:
        return
    beyond = task.people + len(task.pinned) - fewest
    for_weekends = problem.weekends_off is not None and problem.objective == "weekends_off"
    # Or whoever is not needed at weekends would get them all, while the others work theirs.
    if beyond > 0 and problem.weeks > 1:
        search.minimise(aims.EVEN_WEEKENDS, 0)
    # A shortage is evened out first, or more weekends off would pile it all on the weekend.
    if beyond < 0 or not for_weekends:
        search.minimise(aims.EVEN_SPARE, 0)
    if for_weekends:
        search.minimise(aims.MOST_WEEKENDS_OFF)
    if for_weekends and beyond > 0:
        search.minimise(aims.EVEN_SPARE, 0)
    if problem.weeks > 1 or problem.split_days_off:
        search.shorten_runs()
    if problem.weeks > 1:
        search.prefer(aims.SHARED_WEEKENDS)
        search.prefer(aims.SAME_EACH_WEEK, 0)
