"""A first lawful roster, one person at a time."""

from collections.abc import Sequence

import numpy as np

from solver.roster.aims import Aim, Shortfall
from solver.roster.engine.blend import Blend, new_desk
from solver.roster.engine.dive import Diver
from solver.roster.engine.goal import TOLERANCE, Hold, Target
from solver.roster.engine.layout import Layout
from solver.roster.engine.menu import TooIntricateError
from solver.roster.engine.scored import Scored
from solver.roster.paths import Account
from solver.roster.person import Roster
from solver.roster.pinned import least_schedule
from solver.roster.watch import Watch


def first_roster(layout: Layout, aims: Sequence[Aim], known: Roster | None, watch: Watch) -> Scored:
    """Raises ClashError, TimeoutError, or TooIntricateError if it would spoil a share."""
    team, given = layout.team, layout.read(known) if known else None
    if given and team.problem.previous:
        return given
    main = next((aim for aim in aims if isinstance(aim, Shortfall)), aims[-1])
    earlier: list[Account] = ["breach", *(aim.account for aim in aims[: aims.index(main)])]
    target = Target(layout, main.account, dict.fromkeys(earlier, Hold(0)))
    everybody = np.arange(len(team.people))
    blend = Blend(layout, target.goal, new_desk(layout), None, everybody, layout.menu.days)
    unplaced = Diver(layout, target, np.random.default_rng(0)).fill(blend, watch)
    lines = blend.lines()
    for member in unplaced:
        if watch.is_over:
            raise TimeoutError
        # Pricing has no proof that their totals cannot be kept, but the model has.
        line = layout.line(least_schedule(team, team.people[member], watch.deadline))
        lines[member] = lines[member] if line is None else line
    best = min(filter(None, (layout.score(lines), given)), key=target.rank, default=None)
    if best is None or best.accounts[layout.accounts["breach"]] > TOLERANCE:
        raise TooIntricateError
    return best
