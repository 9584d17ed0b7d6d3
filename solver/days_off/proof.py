"""The simplest true reason why fewer people cannot work."""

import time

from solver.days_off.blocks import blocks
from solver.days_off.bounds import binding, counting_proof
from solver.days_off.problem import DaysOffProblem, Rule
from solver.days_off.result import Proof
from solver.days_off.sizing import smallest, without
from solver.mip import Model, total

_NODES = 500


def why_not_fewer(problem: DaysOffProblem, people: int, *, deadline: float, threads: int) -> Proof:
    """`people` is a bound that has been proved."""
    if (simple := binding(problem)).people >= people:
        return simple
    # A weekend can only be put down to one block if last week's cannot reach it.
    by_weekends = problem.weekends_owed and problem.periods_off <= problem.weekend.start + 1
    for owed in (0, problem.weekends_owed) if by_weekends else (0,):
        if found := _by_periods(problem, people, owed, deadline, threads):
            return found
    rules: list[Rule] = [*problem.limits]
    rules += ["weekends_off"] if problem.weekends_owed else []
    rules += ["periods_off"] if problem.has_days and not problem.split_days_off else []
    for index, rule in enumerate(rules):
        if (share := (deadline - time.monotonic()) / (len(rules) - index)) <= 0:
            break
        size = smallest(without(problem, rule), deadline=time.monotonic() + share, threads=threads)
        if size.rotation is not None and len(size.rotation) < people:
            return Proof(kind="rule", people=people, rule=rule, people_without=len(size.rotation))
    return Proof(kind="search", people=people)


def _by_periods(
    problem: DaysOffProblem, people: int, owed: int, deadline: float, threads: int
) -> Proof | None:
    """The fewest periods of which every block takes so many that one person fewer falls short.

    With weekends `owed`, that many of a person's blocks take what a weekend's block does.
    """
    weeks = problem.weeks if owed else 1
    every = [{period % problem.periods for period in block} for block in blocks(problem)]
    weekends = [block for block in every if block.issuperset(problem.weekend)]
    kinds = [(weeks - owed, every), *([(owed, weekends)] if owed else [])]
    mip = Model(threads=threads)
    chosen = [mip.binary() for _ in problem.need]
    most_each = weeks * total(chosen)
    for times, among in kinds:
        taken = mip.integer(0, problem.periods_off)
        for block in among:
            mip.at_most(taken, total(chosen[period] for period in block))
        most_each = most_each - times * taken
    need = total(weeks * need * on for need, on in zip(problem.need, chosen, strict=True))
    mip.at_least(need, (people - 1) * most_each + 1)
    outcome = mip.minimise(total(chosen), deadline=deadline, max_nodes=_NODES)
    if not outcome.found:
        return None
    # Counted again in whole numbers, so that the proof owes nothing to the solver.
    periods = {period for period, on in enumerate(chosen) if outcome.count(on)}
    most = sum(times * max(len(periods - block) for block in among) for times, among in kinds)
    proof = counting_proof(problem, "periods", sorted(periods), weeks, most)
    return proof if proof.people == people else None
