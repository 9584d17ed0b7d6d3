"""Which line goes to whom, and the week at which the cycle starts. No line is altered."""

from collections import Counter, defaultdict
from collections.abc import Callable, Mapping, Sequence
from itertools import product

from solver.days_off import history, lines, roles
from solver.days_off.problem import DaysOffProblem, Member
from solver.days_off.roles import Roles
from solver.mip import Model, Term, total

_NODES = 50


def deal(
    problem: DaysOffProblem, rotation: Sequence[str], *, deadline: float, threads: int
) -> tuple[str, ...]:
    """In the order of `team`: the least open need by role, then the fewest broken joins."""

    def faults(dealt: Sequence[str]) -> tuple[int, int]:
        pairs = zip(problem.team, dealt, strict=True)
        broken = sum(bool(history.broken_after(problem, m.history, line)) for m, line in pairs)
        return roles.shortage(problem, dealt), broken

    best = tuple(rotation)
    for week in range(problem.weeks):
        short, broken = faults(best)
        # A later start changes only the joins.
        if not broken and (week or not short):
            break
        turned = [lines.turned(line, week * problem.periods) for line in rotation]
        best = min(best, _match(problem, turned, deadline, threads) or best, key=faults)
    return best


def open_roles(
    mip: Model, problem: DaysOffProblem, on_duty: Callable[[int], Mapping[Roles, Sequence[Term]]]
) -> Term:
    """`on_duty` gives, for a period of the cycle, the holders of each set of roles at work."""
    missing = []
    for at in range(problem.weeks * problem.periods if problem.role_need else 0):
        filling: dict[str, list[Term]] = defaultdict(list)
        for held, people in on_duty(at).items():
            for role in dict.fromkeys(held):
                filling[role].append(mip.continuous())
            mip.at_most(total(filling[role][-1] for role in dict.fromkeys(held)), total(people))
        for each in problem.role_need:
            missing.append(mip.continuous())
            mip.at_least(missing[-1] + total(filling[each.role]), each.need[at % problem.periods])
    return total(missing)


def _match(
    problem: DaysOffProblem, rotation: Sequence[str], deadline: float, threads: int
) -> tuple[str, ...] | None:
    mip, pool = Model(threads=threads), Counter(rotation)

    def kind_of(member: Member) -> tuple[Roles, tuple[history.Allowance, ...]]:
        return member.roles, history.allowances(problem, member.history)

    kinds = [kind_of(member) for member in problem.team]
    alike = Counter(kinds)
    taking = {pair: mip.integer() for pair in product(alike, pool)}
    for kind, people in alike.items():
        mip.equal(total(taking[kind, line] for line in pool), people)
    for line, people in pool.items():
        mip.equal(total(taking[kind, line] for kind in alike), people)

    def on_duty(at: int) -> dict[Roles, list[Term]]:
        there: dict[Roles, list[Term]] = defaultdict(list)
        for ((held, _), line), people in taking.items():
            there[held] += [people] * (line[at] == "1")
        return there

    broken = total(
        people
        for ((_, allowances), line), people in taking.items()
        if any(each.is_passed_by(line) for each in allowances)
    )
    cost = (len(rotation) + 1) * open_roles(mip, problem, on_duty) + broken
    outcome = mip.minimise(cost, deadline=deadline, max_nodes=_NODES)
    if not outcome.found:
        return None
    piles = {
        kind: Counter({line: outcome.count(taking[kind, line]) for line in pool}).elements()
        for kind in alike
    }
    return tuple(next(piles[kind]) for kind in kinds)
