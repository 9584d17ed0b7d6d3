"""The cheapest crews for a year, and what never-shrink, help and one calendar each come to."""

import time
from collections.abc import Iterable

from solver.roster.figures import rounded
from solver.support.crews.checker import check, yearly_cost
from solver.support.crews.draft import even_draft
from solver.support.crews.problem import FieldCrewsProblem
from solver.support.crews.report import monthly_plan, totals
from solver.support.crews.result import Apart, FieldCrewsResult, HelpSaving, NeverShrink
from solver.support.crews.search import Search
from solver.support.crews.variants import Variant, take_turns

# A region that outlasts its turn gets what the others left.
_PROOF_ROUNDS = 3
# The share of the time for proofs that is kept back to drop needless help.
_TIDYING = 0.15


def solve(
    problem: FieldCrewsProblem, *, time_limit: float = 60, threads: int = 1
) -> FieldCrewsResult:
    """A valid problem always has a plan, so the status is `optimal` or `feasible`."""
    started = time.monotonic()
    first = even_draft(problem)
    # Reporting and checking walk the same ground as the first draft, a few times over.
    deadline = started + time_limit - min(6 * (time.monotonic() - started), time_limit / 2)

    def variant(**changes: object) -> Variant:
        return Variant(problem.model_copy(update=changes), first, threads)

    main, alone = variant(), variant(neighbours=())
    alone.share_with(main)
    looser = {"free": variant(never_shrink=False)} if problem.never_shrink else {}
    if problem.job == "both":
        looser |= {job: variant(job=job) for job in problem.jobs}
    _search(main, alone, list(looser.values()), deadline)

    plan = tuple(monthly_plan(problem, main.best))
    if violations := check(problem, plan):
        raise RuntimeError(f"the crews' plan fails its check: {violations[0]!r}")
    cost = yearly_cost(problem, plan)
    bound = rounded(sum(search.least_cost for search in main.searches))
    never_shrink = neighbours = apart = None
    known = {name: each for name, each in looser.items() if main.is_near_best and each.is_near_best}
    if free := known.get("free"):
        proved = main.proved and free.proved
        never_shrink = NeverShrink(cost_without=free.cost, price=cost - free.cost, proved=proved)
    if problem.neighbours and main.is_near_best and alone.is_near_best:
        proved = main.proved and alone.proved
        neighbours = HelpSaving(cost_without=alone.cost, saving=alone.cost - cost, proved=proved)
    if (maintenance := known.get("maintenance")) and (installation := known.get("installation")):
        apart = Apart(
            maintenance_cost=maintenance.cost,
            installation_cost=installation.cost,
            understated_by=cost - maintenance.cost - installation.cost,
            proved=main.proved and maintenance.proved and installation.proved,
        )
    return FieldCrewsResult(
        status="optimal" if main.proved else "feasible",
        cost=cost,
        bound=cost if main.proved else min(cost, bound),
        totals=tuple(totals(job, plan) for job in problem.jobs),
        plan=plan,
        never_shrink=never_shrink,
        neighbours=neighbours,
        apart=apart,
    )


def _search(main: Variant, alone: Variant, looser: list[Variant], deadline: float) -> None:
    """Good plans for all come first, then proofs. The problem itself gets most of the time."""

    def pass_plans_on() -> None:
        main.learn_from(alone)
        for each in looser:
            each.learn_from(main)

    unhelped = [search for search in alone.searches if search not in main.searches]
    compared = [search for each in looser for search in each.searches]
    for searches, share in ((unhelped, 0.3), (main.searches, 0.6), (compared, 0.8)):
        take_turns(Search.explore, _open(searches), share, deadline)
        pass_plans_on()
    last_call = deadline - _TIDYING * max(0, deadline - time.monotonic())
    for _ in range(_PROOF_ROUNDS):
        share = 0.3 if _open(main.searches) else 1
        take_turns(Search.prove, _open(unhelped + compared), share, last_call)
        pass_plans_on()
        take_turns(Search.prove, _open(main.searches), 1, last_call)
    pass_plans_on()
    take_turns(Search.tidy, main.searches, 1, deadline)


def _open(searches: Iterable[Search]) -> list[Search]:
    return [search for search in searches if not search.settled]
