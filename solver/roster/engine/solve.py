"""The engine's course through a problem: a first roster, then each aim in turn."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from functools import partial
from math import inf
from typing import TypeVar

import numpy as np

from solver.roster.aims import (
    COST_ALLOWANCE,
    Aim,
    Cost,
    PaidTime,
    Shortfall,
    Unattended,
    Unfairness,
)
from solver.roster.draft import Draft
from solver.roster.engine.blend import Blend, new_desk
from solver.roster.engine.board import WORK_A_SECOND, Board
from solver.roster.engine.dive import Diver
from solver.roster.engine.fairer import Fairer
from solver.roster.engine.goal import TOLERANCE, Hold, Target
from solver.roster.engine.improver import Brief, Improver
from solver.roster.engine.layout import Layout
from solver.roster.engine.menu import Menu, TooIntricateError
from solver.roster.engine.scored import Scored
from solver.roster.paths import Account
from solver.roster.person import Roster
from solver.roster.pinned import least_schedule
from solver.roster.standing import Standing
from solver.roster.team import Team
from solver.roster.watch import Watch

_Result = TypeVar("_Result")
# When fairness is to follow, a cost this near its bound is not worth more time.
_NEAR_ENOUGH = 0.002
# Seconds of work without progress, for an aim that is not the last.
_PATIENCE = 1.0


class Engine:
    """Raises TooIntricateError where the graphs would not fit, and ClashError."""

    def __init__(self, standing: Standing, threads: int, watch: Watch) -> None:
        """Raises TimeoutError if time runs out before there is a roster."""
        self._standing, self._team, self._threads = standing, standing.team, threads
        self._held: dict[Account, Hold] = {"breach": Hold(0)}
        # Those that come after cost make the graphs larger, so they join when they are needed.
        aims = [aim for aim in standing.bounds if not isinstance(aim, Unattended | Unfairness)]
        self._layout = Layout(self._team, Menu(self._team), aims, watch)
        self._best = self._first_roster(aims, watch)

    def run(self, watch: Watch, patience: float) -> None:
        """`patience` is in seconds of work without progress, after which even the last aim is left."""
        standing, aims = self._standing, list(self._standing.bounds)
        self._tell(self._best)
        try:
            while aims and not watch.is_over:
                aim = aims.pop(0)
                if isinstance(aim, Unattended) and not self._held["shortfall"].limit:
                    standing.settle(aim, Fraction(), Fraction())
                    continue
                if aim.account not in self._layout.accounts:
                    self._widen(watch)
                if isinstance(aim, Unfairness):
                    self._seek_fairness(aim, watch)
                else:
                    is_last = not any(not isinstance(later, Unattended) for later in aims)
                    self._improve(
                        aim,
                        watch,
                        patience if is_last and not isinstance(aim, Unattended) else None,
                    )
        except (TimeoutError, TooIntricateError):
            pass
        if self._best.accounts[0] <= TOLERANCE:
            standing.roster = self._tidied(self._layout.roster(self._best.lines))

    def _first_roster(self, aims: list[Aim], watch: Watch) -> Scored:
        layout, team = self._layout, self._team
        main = next(aim for aim in aims if isinstance(aim, Shortfall) or aim is aims[-1])
        held = {aim.account: Hold(0) for aim in aims[: aims.index(main)]}
        target = Target(layout, main.account, self._held | held)
        everybody = np.arange(len(team.people))
        blend = Blend(layout, target.goal, new_desk(layout), None, everybody, layout.menu.days)
        unplaced = Diver(layout, target, np.random.default_rng(0)).fill(blend, watch)
        lines = blend.lines()
        for member in unplaced:
            if watch.is_over:
                raise TimeoutError
            lines[member] = layout.line(least_schedule(team, team.people[member], watch.deadline))
        first = layout.score(lines)
        assert first, "pricing and the model give only lawful lines"
        known = self._standing.roster and layout.read(self._standing.roster)
        return min(first, known or first, key=target.rank)

    def _widen(self, watch: Watch) -> None:
        aims = list(self._standing.bounds)
        if not self._held["shortfall"].limit:
            aims = [aim for aim in aims if not isinstance(aim, Unattended)]
            self._held.pop("unattended", None)
        layout = Layout(self._team, self._layout.menu, [*aims, PaidTime(self._team)], watch)
        best = layout.read(self._layout.roster(self._best.lines))
        assert best, "the same rules allow the same roster"
        self._layout, self._best = layout, best
        if self._held["cost"].is_allowance:
            self._held["paid_time"] = Hold(best.accounts[layout.accounts["paid_time"]], True)

    def _improve(self, aim: Aim, watch: Watch, patience: float | None) -> None:
        layout, allowance = self._layout, COST_ALLOWANCE.get(self._team.problem.priority)
        place, bound = layout.accounts[aim.account], 0.0
        if self._best.accounts[0] > TOLERANCE or self._best.accounts[place] > TOLERANCE:
            target = Target(layout, aim.account, self._held)
            # An earlier aim matters more, but leaves time to those after it.
            is_short = self._held.get("shortfall", Hold(0)).limit > 0
            part = (0.9 if is_short else 1) if patience else 0.5
            near = _NEAR_ENOUGH if allowance and isinstance(aim, Cost) else 0
            bound = self._race(aim, target, watch.share(part), near, patience or _PATIENCE)
        value = float(self._best.accounts[place])
        for account, hold in self._held.items():
            if account != "breach" and not hold.is_allowance:
                self._held[account] = Hold(self._best.accounts[layout.accounts[account]])
        self._standing.settle(aim, Fraction(value), Fraction(bound))
        self._held[aim.account] = Hold(value if value > TOLERANCE else 0)
        if allowance and isinstance(aim, Cost):
            self._held[aim.account] = Hold(max(value, bound * float(1 + allowance)), True)

    def _race(self, aim: Aim, target: Target, watch: Watch, near: float, patience: float) -> float:
        """Returns the bound."""
        desks = [new_desk(self._layout) for _ in range(self._threads)]
        board, tell = Board([desk.counters for desk in desks], watch), partial(self._tell, aim=aim)
        brief = Brief(self._layout, target, board, watch, near, patience * WORK_A_SECOND, tell)
        improvers = [Improver(brief, n, desk, self._best) for n, desk in enumerate(desks)]
        self._in_threads(lambda thread: improvers[thread].run())
        if not watch.is_over:
            improvers = [improvers[board.first_to_leave()]]
        self._best = min((improver.best for improver in improvers), key=target.rank)
        return max(improver.bound for improver in improvers)

    def _seek_fairness(self, aim: Aim, watch: Watch) -> None:
        fairer = partial(Fairer, self._layout, self._held, self._best)
        fairers = [fairer(seed, partial(self._tell, aim=aim)) for seed in range(self._threads)]
        self._in_threads(lambda thread: fairers[thread].run(watch))
        target, bound = fairers[0].target, max(fairer.bound for fairer in fairers)
        self._best = min((fairer.best for fairer in fairers), key=target.rank)
        self._standing.settle(aim, Fraction(target.value(self._best)), Fraction(bound))

    def _in_threads(self, work: Callable[[int], _Result]) -> list[_Result]:
        with ThreadPoolExecutor(self._threads) as pool:
            others = [pool.submit(work, thread) for thread in range(1, self._threads)]
            return [work(0), *(other.result() for other in others)]

    def _tell(self, roster: Scored, bound: float = 0, aim: Aim | None = None) -> None:
        if roster.accounts[0] <= TOLERANCE:
            places, standing = self._layout.accounts, self._standing
            known = (one for one in standing.bounds if one.account in places)
            values = {one: Fraction(roster.accounts[places[one.account]]) for one in known}
            standing.tell(values, {aim: Fraction(bound)} if aim else {})

    def _tidied(self, roster: Roster) -> Roster:
        """Annealing may add a shift that nothing needs."""
        if "unfairness" not in self._layout.accounts:
            return roster
        draft = Draft(self._team, roster)
        draft.trim()
        return draft.roster
