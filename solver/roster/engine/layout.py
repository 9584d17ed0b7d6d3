"""A team laid out as arrays, for some of its aims, and the way between lines and rosters."""

from collections.abc import Iterator, Sequence
from itertools import groupby

import numpy as np

from solver.roster.aims import Aim
from solver.roster.attendance import Attendance
from solver.roster.engine.graphs import Graph, GraphMaker
from solver.roster.engine.kernels import scoring
from solver.roster.engine.kernels.arrays import Array, Network
from solver.roster.engine.menu import Menu, TooIntricateError
from solver.roster.engine.outline import Outline
from solver.roster.engine.rows import RowMaker
from solver.roster.engine.scored import Scored
from solver.roster.engine.tables import Tables
from solver.roster.paths import Account, Quota
from solver.roster.person import Person, Roster, Schedule
from solver.roster.pinned import ClashError, pinned_duties
from solver.roster.result import Violation
from solver.roster.rules import MENDABLE
from solver.roster.team import Team
from solver.roster.watch import Watch

_MOST_BYTES = 1_200_000_000


class Layout:
    def __init__(self, team: Team, menu: Menu, aims: Sequence[Aim], watch: Watch) -> None:
        """Raises ClashError, TooIntricateError or TimeoutError."""
        self.team, self.menu = team, menu
        names: list[Account] = ["breach", *(aim.account for aim in aims)]
        self.accounts = {name: place for place, name in enumerate(names)}
        tables = Tables(menu.width, len(names))
        maker, graphs = GraphMaker(menu, tables, len(team.people)), []
        conflicts: list[Violation] = []
        for person in team.people:
            if watch.is_over:
                raise TimeoutError
            outline = Outline(person, menu, tables, self.accounts)
            team.rules[person].trace(outline)
            for aim in aims:
                aim.trace(outline)
            if (graph := maker.make(outline)) is None:
                conflicts += _clashes(team, person)
            else:
                graphs.append(graph)
        if conflicts:
            raise ClashError(conflicts)
        row_maker = RowMaker(team, menu, _quotas(team, aims), self.accounts)
        self.net, self.picks = _network(graphs, [row_maker.loads(one) for one in team.people])
        self.rows, self.row_days = row_maker.rows(), np.array(row_maker.days, int)

    def score(self, lines: Array) -> Scored | None:
        """None if a line is unlawful."""
        scored = Scored(
            lines,
            np.zeros(len(self.accounts)),
            np.zeros(len(self.rows.need)),
            np.zeros((len(lines), lines.shape[1] + 1), np.int64),
            np.zeros(self.net.least.shape, np.int64),
        )
        return scored if scoring.score(self.net, self.rows, lines, scored[1:]) else None

    def roster(self, lines: Array) -> Roster:
        places = np.take_along_axis(self.picks, lines[:, :, None], 2)[:, :, 0].tolist()
        return {
            person: Schedule(
                person, (d for day, p in enumerate(own) for d in self.menu.choices[day][p])
            )
            for person, own in zip(self.team.people, places, strict=True)
        }

    def line(self, schedule: Schedule) -> Array | None:
        """None if it makes a choice that is not theirs."""
        places = np.zeros((len(self.menu.days), 1), int)
        for day, duties in groupby(schedule.planned, lambda duty: duty.day):
            place = self.menu.place(day, tuple(duties))
            places[day] = -2 if place is None else place
        is_there = self.picks[self.team.people.index(schedule.person)] == places
        return is_there.argmax(axis=1).astype(np.int16) if is_there.any(axis=1).all() else None

    def read(self, roster: Roster) -> Scored | None:
        lines = [self.line(roster[person]) for person in self.team.people]
        return None if any(line is None for line in lines) else self.score(np.array(lines))


def _clashes(team: Team, person: Person) -> list[Violation]:
    """Why somebody has no lawful line: what their pins break, above all if it cannot be mended."""
    broken = list(team.rules[person].violations(Schedule(person, pinned_duties(team, person))))
    return [violation for violation in broken if violation.rule not in MENDABLE] or broken


def _quotas(team: Team, aims: Sequence[Aim]) -> Iterator[tuple[Account, Quota]]:
    for aim in aims:
        yield from ((aim.account, quota) for quota in aim.quotas())
    if team.share.shares:
        least = {person: Schedule(person, pinned_duties(team, person)) for person in team.people}
        for segment, crew in Attendance(team, least).crew.items():
            yield from team.share.quotas(segment, crew)


def _network(graphs: list[Graph], loads: list[Array]) -> tuple[Network, Array]:
    people, (days, _, accounts) = len(graphs), graphs[0].prices.shape
    width = max(graph.picks.shape[1] for graph in graphs)
    tallies = max(len(graph.totals) for graph in graphs)
    starts = np.cumsum([0, *(len(graph.worked) for graph in graphs)])
    cells = people * days * width
    if (
        starts[-1] * (2 * width + 16 * accounts) + cells * (4 * tallies + 8 * accounts)
        > _MOST_BYTES
    ):
        raise TooIntricateError
    picks, curves = np.full((people, days, width), -1, np.int16), [np.zeros((1, accounts))]
    net = Network(
        layers=np.array([graph.layers for graph in graphs]) + starts[:-1, None],
        arcs=np.full((starts[-1], width), -1, np.int16),
        worked=np.concatenate([graph.worked for graph in graphs]),
        tolls=np.concatenate([graph.tolls for graph in graphs]),
        choices=np.array([graph.choices for graph in graphs]),
        prices=np.zeros((people, days, width, accounts)),
        loads=np.zeros((people, days, width), np.uint32),
        tallies=np.array([len(graph.totals) for graph in graphs], np.int32),
        amounts=np.zeros((people, days, 2, width, tallies), np.int16),
        least=np.zeros((people, tallies), np.int64),
        most=np.zeros((people, tallies), np.int64),
        strides=np.ones((people, tallies), np.int64),
        curve=np.full((people, tallies), -1, np.int64),
        curves=curves[0],
    )
    curve_start = 1
    for person, graph in enumerate(graphs):
        own = graph.picks.shape[1]
        picks[person, :, :own] = np.where(np.arange(own) < graph.choices[:, None], graph.picks, -1)
        net.arcs[starts[person] : starts[person + 1], :own] = graph.arcs
        net.prices[person, :, :own] = graph.prices
        net.loads[person, :, :own] = np.take_along_axis(loads[person], graph.picks, 1)
        for place, total in enumerate(graph.totals):
            span = slice(total.days.start, total.days.stop)
            amounts = np.take_along_axis(total.amounts, graph.picks[span, None], 2)
            net.amounts[person, span, :, :own, place] = amounts
            net.least[person, place], net.most[person, place] = total.least, total.most
            net.strides[person, place] = max(1, amounts.max())
            if total.prices:
                curves.append(total.curve(accounts))
                net.curve[person, place] = curve_start
                curve_start += len(curves[-1])
    return net._replace(curves=np.concatenate(curves)), picks
