"""The engine's course through a problem: a first roster, then each aim in turn."""

import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from fractions import Fraction
from functools import partial

from solver.roster.aims import (
    COST_ALLOWANCE,
    Aim,
    Cost,
    MinimumsMissed,
    PaidTime,
    Unattended,
    Unfairness,
)
from solver.roster.draft import Draft
from solver.roster.engine.blend import new_desk
from solver.roster.engine.board import WORK_A_SECOND, Board
from solver.roster.engine.fairer import Fairer
from solver.roster.engine.first import first_roster
from solver.roster.engine.goal import TOLERANCE, Hold, Target
from solver.roster.engine.improver import Brief, Improver
from solver.roster.engine.layout import Layout
from solver.roster.engine.menu import Menu, TooIntricateError
from solver.roster.engine.scored import Scored
from solver.roster.paths import Account
from solver.roster.standing import Standing
from solver.roster.watch import Watch

# When fairness is to follow, a cost this near its bound is not worth more time.
_NEAR_ENOUGH = 0.002
# Seconds of work without progress, for any aim but the problem's last.
_PATIENCE = 0.6


class Engine:
    def __init__(self, standing: Standing, threads: int, watch: Watch) -> None:
        """Finds a first roster, or raises ClashError, TooIntricateError or TimeoutError."""
        self._standing, self._team, self._threads = standing, standing.team, threads
        self._allowance = float(COST_ALLOWANCE.get(self._team.problem.priority, 0))
        self._held: dict[Account, Hold] = {"breach": Hold(0)}
        self._has_failed = threading.Event()
        # Those that come after cost make the graphs larger, so they join when they are needed.
        self._aims = [a for a in standing.bounds if not isinstance(a, Unattended | Unfairness)]
        self._layout = Layout(self._team, Menu(self._team), self._aims, watch)
        self._best = first_roster(self._layout, self._aims, standing.roster, watch)

    def run(self, given: Watch, patience: float) -> None:
        """The last aim is left after `patience` seconds of work without progress."""
        watch = given._replace(should_stop=lambda: self._has_failed.is_set() or given.is_over)
        self._tell(self._best)
        for aim in self._aims:
            # An earlier aim matters more, but leaves time to those after it.
            if aim is not self._aims[-1] or self._allowance:
                share = 0.2 if isinstance(aim, MinimumsMissed) else 0.6
                self._improve(aim, watch.share(share), _PATIENCE)
            else:
                self._improve(aim, watch.share(0.9 if self._is_short else 1), patience)
        with suppress(TimeoutError, TooIntricateError):
            for aim in self._widen(watch):
                if isinstance(aim, Unfairness):
                    self._seek_fairness(aim, watch)
                else:
                    self._improve(aim, watch.share(0.3 if self._allowance else 1), _PATIENCE)
        roster = self._layout.roster(self._best.lines)
        if "unfairness" in self._layout.accounts:
            # Annealing may have left a shift that nothing needs.
            (draft := Draft(self._team, roster)).trim()
            roster = draft.roster
        self._standing.roster = roster

    @property
    def _is_short(self) -> bool:
        return "shortfall" in self._held and self._held["shortfall"].limit > 0

    def _value(self, account: Account) -> float:
        value = float(self._best.accounts[self._layout.accounts[account]])
        return value if value > TOLERANCE else 0

    def _widen(self, watch: Watch) -> list[Aim]:
        """Lay the team out again with the aims that are left, and return those."""
        left = [aim for aim in self._standing.bounds if aim not in self._aims]
        left = [aim for aim in left if self._is_short or not isinstance(aim, Unattended)]
        if left:
            aims = [*self._aims, *left, PaidTime(self._team)]
            layout = Layout(self._team, self._layout.menu, aims, watch)
            best = layout.read(self._layout.roster(self._best.lines))
            assert best, "the same rules allow the same roster"
            self._layout, self._best = layout, best
            if self._allowance:
                self._held["paid_time"] = Hold(self._value("paid_time"), is_allowance=True)
        return left

    def _improve(self, aim: Aim, watch: Watch, patience: float) -> None:
        is_eased = bool(self._allowance) and isinstance(aim, Cost)
        bound = 0.0
        if self._value(aim.account) and not watch.is_over:
            bound = self._race(aim, watch, _NEAR_ENOUGH if is_eased else 0, patience)
        value = self._value(aim.account)
        self._standing.settle(aim, Fraction(value), Fraction(bound))
        for account, hold in self._held.items():
            self._held[account] = hold if hold.is_allowance else Hold(self._value(account))
        # Measured from the bound, the allowance holds against the true lowest cost too.
        limit = max(value, bound * (1 + self._allowance)) if is_eased else value
        self._held[aim.account] = Hold(limit, is_eased)

    def _race(self, aim: Aim, watch: Watch, near_enough: float, patience: float) -> float:
        """Returns the bound."""
        layout, tell = self._layout, partial(self._tell, aim=aim)
        target = Target(layout, aim.account, self._held)
        desks = [new_desk(layout) for _ in range(self._threads)]
        board = Board([desk.work for desk in desks], watch)
        brief = Brief(layout, target, board, watch, near_enough, patience * WORK_A_SECOND, tell)
        improvers = [Improver(brief, n, desk, self._best, n) for n, desk in enumerate(desks)]
        self._in_threads([improver.run for improver in improvers])
        if not watch.is_over:
            # The others stopped at points that depend on timing.
            improvers = [improvers[board.first_to_leave()]]
        self._best = min((improver.best for improver in improvers), key=target.rank)
        return max(improver.bound for improver in improvers)

    def _seek_fairness(self, aim: Aim, watch: Watch) -> None:
        fairer = partial(Fairer, self._layout, self._held, self._best)
        fairers = [fairer(seed, partial(self._tell, aim=aim)) for seed in range(self._threads)]
        self._in_threads([partial(one.run, watch) for one in fairers])
        self._best = min((one.best for one in fairers), key=fairers[0].target.rank)
        bound = max(one.bound for one in fairers)
        self._standing.settle(aim, Fraction(self._value(aim.account)), Fraction(bound))

    def _in_threads(self, jobs: list[Callable[[], None]]) -> None:
        with ThreadPoolExecutor(len(jobs)) as pool:
            try:
                for job in [pool.submit(job) for job in jobs]:
                    job.result()
            except BaseException:
                # Ctrl-C must not wait for the deadline.
                self._has_failed.set()
                raise

    def _tell(self, roster: Scored, bound: float = 0, aim: Aim | None = None) -> None:
        if self._standing.on_progress:
            places = self._layout.accounts
            known = (one for one in self._standing.bounds if one.account in places)
            values = {one: Fraction(roster.accounts[places[one.account]]) for one in known}
            self._standing.tell(values, {aim: Fraction(bound)} if aim else {})
