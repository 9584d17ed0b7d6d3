"""Quotas as the master problem's rows, and what each choice adds to them."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from itertools import combinations, product

import numpy as np

from solver.roster.demand import Post, Segment
from solver.roster.engine.kernels.arrays import Array, Rows
from solver.roster.engine.kernels.scoring import GUARDED, ROUNDED
from solver.roster.engine.menu import Menu
from solver.roster.horizon import Duty
from solver.roster.paths import Account, Quota
from solver.roster.person import Person
from solver.roster.rules import share
from solver.roster.team import Team

_Size = Callable[[Person, Duty], float]


class RowMaker:
    def __init__(
        self,
        team: Team,
        menu: Menu,
        quotas: Iterable[tuple[Account, Quota]],
        accounts: Mapping[Account, int],
    ) -> None:
        self._team, self._menu = team, menu
        self._needs: list[float] = []
        self.days: list[int] = []
        self._groups: list[tuple[int, int, int, int, float, float]] = []
        self._stand_ins: list[list[int]] = []
        self._rows: dict[tuple[Segment, Post], list[tuple[int, _Size]]] = {}
        self._loads: dict[tuple[tuple[int, float], ...], int] = {(): 0}
        self._alike: dict[Hashable, Array] = {}
        for account, quota in quotas:
            if account in accounts:
                self._add(accounts[account], quota)
        for person in team.people:
            for row, size in self._load(person, team.neighbours(person)):
                self._needs[row] -= size

    def loads(self, person: Person) -> Array:
        """By day and place on the menu."""
        key: Hashable = person.employee.productivity
        if self._team.share.shares:
            is_special = person.pins or person.waives(share.NAME, self._menu.days)
            key = person if is_special else (key, person.employee.contract)
        if key not in self._alike:
            loads = self._alike[key] = np.zeros((len(self._menu.days), self._menu.width), np.int32)
            for day, choices in enumerate(self._menu.choices):
                loads[day, : len(choices)] = [
                    self._loads.setdefault(self._load(person, choice), len(self._loads))
                    for choice in choices
                ]
        return self._alike[key]

    def rows(self) -> Rows:
        """Call once everybody's loads have been asked for."""
        entries = np.array([entry for load in self._loads for entry in load]).reshape(-1, 2)
        groups = np.array(self._groups).reshape(-1, 6).T.copy()
        first, shifts, roles, account = groups[:4].astype(np.int32)
        sizes = np.diff(first, append=len(self._needs))
        return Rows(
            starts=np.cumsum([0, *map(len, self._loads)], dtype=np.uint32),
            norms=np.array([sum(size**2 for _, size in load) for load in self._loads], float),
            row=entries[:, 0].astype(np.uint32),
            size=entries[:, 1].copy(),
            need=np.array(self._needs, float),
            group=np.repeat(np.arange(len(first), dtype=np.uint32), sizes),
            first=first,
            shifts=shifts,
            roles=roles,
            account=account,
            under=groups[4],
            over=groups[5],
            stand_ins=np.array(self._stand_ins, np.int32).reshape(-1, 4),
        )

    def _add(self, account: int, quota: Quota) -> None:
        def group(shifts: int = 0, roles: int = 0) -> None:
            charges = float(quota.under), float(quota.over)
            self._groups.append((len(self._needs), shifts, roles, account, *charges))

        if not any(_can_share(*pair) for pair in combinations(quota.needs, 2)):
            for post, need in quota.needs.items():
                group(GUARDED if quota.only_with else ROUNDED if quota.rounds_up else 0)
                self._row(quota.segment, post, need, quota.size)
                if quota.only_with:
                    self._row(quota.segment, post, 0, quota.only_with)
            return
        shifts = list(dict.fromkeys(post.shift for post in quota.needs if post.shift))
        roles = list(dict.fromkeys(post.role for post in quota.needs if post.role))
        group(len(shifts), len(roles))
        grid = {
            post: self._row(quota.segment, post, quota.needs.get(post), quota.size)
            for post in (Post(*pair) for pair in product([*shifts, None], [*roles, None]))
        }
        exact = (p for p in grid if (p.shift or not shifts) and (p.role or not roles))
        for shift, role in exact:
            posts = dict.fromkeys([Post(shift, role), Post(shift), Post(None, role), Post()])
            filled = [grid[post] for post in posts if post in quota.needs]
            if filled:
                self._stand_ins.append(filled + [-1] * (4 - len(filled)))

    def _row(self, segment: Segment, post: Post, need: float | None, size: _Size) -> int:
        """Without a need it only holds a place in a grid."""
        if need is not None:
            self._rows.setdefault((segment, post), []).append((len(self._needs), size))
        self._needs.append(need or 0)
        self.days.append(segment.day)
        return len(self._needs) - 1

    def _load(self, person: Person, duties: Iterable[Duty]) -> tuple[tuple[int, float], ...]:
        sizes: dict[int, float] = {}
        for duty in duties:
            posts = Post.counting(duty)
            for segment in self._team.cover.within(duty.parts):
                for post in posts:
                    for row, size in self._rows.get((segment, post), ()):
                        sizes[row] = sizes.get(row, 0) + size(person, duty)
        return tuple((row, size) for row, size in sizes.items() if size)


def _can_share(one: Post, other: Post) -> bool:
    """Whether one person could count towards both."""
    return all(a is None or b is None or a == b for a, b in zip(one, other, strict=True))
