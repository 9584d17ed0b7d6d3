"""From the previous lines to lawful ones with the best cover, disturbing the fewest people."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import product

from solver.days_off import lines
from solver.days_off.aims import SHORTAGE, Aim
from solver.days_off.arrange import covering
from solver.days_off.checker import broken_rules, faults_after, join_faults
from solver.days_off.model import Plan, RotationModel, Task
from solver.days_off.nudge import disturbance, nudge
from solver.days_off.problem import DaysOffProblem
from solver.days_off.search import Search
from solver.mip import Model, Outcome, Term, Variable, total


def repair(
    problem: DaysOffProblem, fresh: Sequence[str], *, deadline: float, threads: int
) -> tuple[tuple[str, ...], bool]:
    """Lines that cover as well as `fresh`, and whether no fewer people could change."""
    previous, least = problem.previous, lines.shortage(problem, fresh)
    if not any(broken_rules(problem, line) for line in set(previous)):
        hires = Task(problem, len(fresh) - len(previous), pinned=previous)
        plan = covering(hires, fresh, deadline=deadline, threads=threads).plan
        if plan and SHORTAGE.value(hires, plan) <= least:
            return previous + plan.lines, True
    start = _hand_out(previous, Counter(previous) & Counter(fresh), fresh)
    task = Task(problem, len(fresh))
    search = Search(
        task, Plan.without_overtime(start), deadline=deadline, threads=threads, model=_Repair
    )
    search.minimise(SHORTAGE, least)
    search.minimise(_DISTURBANCE, 0)
    assert search.plan is not None
    return nudge(problem, search.plan.lines, deadline=deadline, threads=threads), search.proved


class _Repair(RotationModel):
    """People either keep their line, or join the network with the new hires."""

    def count_people(self) -> Term:
        self._holders = Counter(self.problem.previous)
        self._keep = {
            line: self.mip.integer(0, 0 if broken_rules(self.problem, line) else people)
            for line, people in self._holders.items()
        }
        return super().count_people() - total(self._keep.values())

    def add_others(self) -> None:
        periods = self.problem.periods
        for line, people in self._keep.items():
            for at in (at for at, mark in enumerate(line) if mark == "1"):
                row = self.on_duty[at // periods // self.span]
                row[at % periods] = row[at % periods] + people

    def disturbance(self) -> Term:
        everybody = len(self.problem.previous)
        changed = everybody - total(self._keep.values())
        return changed if self.network.relaxed else changed + (everybody + 1) * self._broken_joins()

    def _broken_joins(self) -> Term:
        """Those who move are matched with first weeks that can follow their old line."""
        first_weeks = self.working[self.problem.change_week]
        moving: dict[tuple[str, ...], list[Term]] = defaultdict(list)
        for line, people in self._holders.items():
            lawful = (week for week in first_weeks if not faults_after(self.problem, line, week))
            moving[tuple(lawful)].append(people - self._keep[line])
        taking: dict[str, list[Variable]] = defaultdict(list)
        broken = []
        for weeks, movers in moving.items():
            broken.append(self.mip.integer())
            for week in weeks:
                taking[week].append(self.mip.continuous())
            self.mip.equal(broken[-1] + total(taking[week][-1] for week in weeks), total(movers))
        for week, takers in taking.items():
            self.mip.at_most(total(takers), first_weeks[week])
        return total(broken)

    def plan(self, outcome: Outcome, deadline: float) -> Plan:
        kept = Counter({line: outcome.count(people) for line, people in self._keep.items()})
        new = super().plan(outcome, deadline).lines
        moves = _closest(self.problem, self._holders - kept, Counter(new), deadline, self.threads)
        dealt = _hand_out(self.problem.previous, kept, (*kept.elements(), *new), moves)
        return Plan.without_overtime(dealt)


def _disturbance_in(model: RotationModel) -> Term:
    assert isinstance(model, _Repair)
    return model.disturbance()


def _disturbance_of(task: Task, plan: Plan) -> int:
    moves = Counter(zip(task.problem.previous, plan.lines, strict=False))
    return sum(people * disturbance(task.problem, *move) for move, people in moves.items())


_DISTURBANCE = Aim(_disturbance_in, _disturbance_of)


def _closest(
    problem: DaysOffProblem, old: Counter[str], new: Counter[str], deadline: float, threads: int
) -> list[tuple[str, str]]:
    """A new line for each old one: the fewest broken joins, then the fewest periods changed."""
    mip = Model(threads=threads)
    moves = {move: mip.integer() for move in product(old, new)}
    for line, people in old.items():
        mip.equal(total(moves[line, other] for other in new), people)
    for line, people in new.items():
        mip.at_most(total(moves[other, line] for other in old), people)
    heavy = old.total() * problem.weeks * problem.periods
    cost = total(
        (heavy * bool(join_faults(problem, *move)) + lines.difference(*move)) * people
        for move, people in moves.items()
    )
    outcome = mip.minimise(cost, deadline=deadline)
    if not outcome.found:
        return []
    return [move for move, people in moves.items() for _ in range(outcome.count(people))]


def _hand_out(
    previous: Sequence[str],
    kept: Counter[str],
    pool: Sequence[str],
    moves: Sequence[tuple[str, str]] = (),
) -> tuple[str, ...]:
    """The pool in the order of the people: lines that are kept, then moved to, then any."""
    promised: dict[str, list[str]] = defaultdict(list)
    for old, new in (*moves, *((line, line) for line in kept.elements())):
        promised[old].append(new)
    taken = [promised[line].pop() if promised[line] else None for line in previous]
    others = (Counter(pool) - Counter(filter(None, taken))).elements()
    return (*(line or next(others) for line in taken), *others)
