"""At the same cost, drop the help and the unpaid people that nothing needs."""

import time
from collections.abc import Callable

from solver.mip import total
from solver.support.crews.draft import Draft
from solver.support.crews.model import CrewModel
from solver.support.crews.prices import Prices

_NODES = 20
# An unpaid person's hour a day outweighs any help that it would save.
_UNPAID_WEIGHT = 1000


def tidied(
    draft: Draft, prices: Prices, holding: Callable[[Draft], CrewModel], deadline: float
) -> Draft:
    unpaid = {post for post in draft.people if not prices.weight(post.contract)}
    # Moving people and moving work are each quick with the other held.
    for people_move in (True, False):
        if time.monotonic() >= deadline or not (unpaid or any(draft.hours.values())):
            break
        paid = {post: n for post, n in draft.people.items() if post not in unpaid}
        model = holding(Draft(units=draft.units) if people_move else Draft(paid))
        model.mip.at_most(model.price(), prices.scaled(prices.of(draft)))
        aim = total(model.hours.values()) + total(
            _UNPAID_WEIGHT * float(post.contract.hours_per_day) * people
            for post, people in model.people.items()
            if post in unpaid
        )
        start = model.setting(draft)
        outcome = model.mip.minimise(aim, deadline=deadline, start=start, max_nodes=_NODES)
        if outcome.found and prices.of(tidier := model.draft(outcome)) <= prices.of(draft):
            draft = tidier
    return draft
