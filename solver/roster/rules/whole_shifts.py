"""A cap on hours, written so that the relaxation cannot fill it with fractions of shifts."""

from collections.abc import Iterator
from itertools import islice
from math import gcd

from solver.roster.horizon import Duty
from solver.roster.rules.base import Plan

# Lengths that share a step this long are tight enough already, and mixes only slow them down.
_COARSE_MINUTES = 120
_MOST_MIXES = 100


def fit_within(plan: Plan, options: list[Duty], minutes: int) -> None:
    lengths = sorted({duty.paid for duty in options}, reverse=True)
    if sum(duty.paid for duty in options) <= minutes:
        return
    for step in sorted({gcd(*lengths), *lengths}):
        steps = (duty.paid // step * plan.count([duty]) for duty in options)
        plan.model.at_most(plan.total(steps), minutes // step)
    if gcd(*lengths) >= _COARSE_MINUTES:
        return
    mixes = list(islice(_full_mixes(lengths, minutes), _MOST_MIXES + 1))
    if len(lengths) > 1 and len(mixes) <= _MOST_MIXES:
        # The counts of each length must lie under a blend of mixes that really fit.
        blend = {mix: plan.model.continuous() for mix in mixes}
        plan.model.equal(plan.total(blend.values()), 1)
        for place, length in enumerate(lengths):
            count = plan.count(duty for duty in options if duty.paid == length)
            plan.model.at_most(count, plan.total(mix[place] * blend[mix] for mix in mixes))


def _full_mixes(lengths: list[int], minutes: int) -> Iterator[tuple[int, ...]]:
    """How many of each length, longest first, with no room left for one more."""
    length, *shorter = lengths
    if not shorter:
        yield (minutes // length,)
        return
    for count in range(minutes // length + 1):
        yield from ((count, *mix) for mix in _full_mixes(shorter, minutes - count * length))
