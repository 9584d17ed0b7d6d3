"""Variables for one person's own line, for redrawing a few lines of a rotation."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from solver.days_off import lines
from solver.days_off.checker import faults_after
from solver.days_off.problem import DaysOffProblem
from solver.days_off.steps import State, Step
from solver.mip import Model, Outcome, Term, Variable, total


class PersonModel:
    """One step in each week, each starting where the last ended."""

    def __init__(self, mip: Model, problem: DaysOffProblem, steps: Sequence[Step]) -> None:
        self._mip, self._problem = mip, problem
        self._weeks = [{step: mip.binary() for step in steps} for _ in range(problem.weeks)]
        for index, week in enumerate(self._weeks):
            mip.equal(total(week.values()), 1)
            balance: dict[State, list[Term]] = defaultdict(list)
            for step in steps:
                balance[step.before].append(week[step])
                balance[step.after].append(-self._weeks[index - 1][step])
            for terms in balance.values():
                mip.equal(total(terms), 0)
        off = (week[step] for week in self._weeks for step in steps if step.weekend_off)
        self.weekends_off = total(off)
        mip.at_least(self.weekends_off, problem.weekends_owed)

    def works(self, at: int) -> Term:
        return self.works_in(range(at, at + 1))

    def works_in(self, span: range) -> Term:
        """The span lies within one week."""
        week, first = divmod(span.start, self._problem.periods)
        steps = self._weeks[week].items()
        return total(on for step, on in steps if "1" in step.worked[first : first + len(span)])

    def leaves(self, old: str) -> Variable:
        changed = self._mip.binary()
        for week, was in zip(self._weeks, lines.weeks_of(self._problem, old), strict=True):
            self._mip.at_least(
                changed + total(week[step] for step in week if step.worked == was), 1
            )
        return changed

    def breaks_join(self, old: str) -> Term:
        first_week = self._weeks[self._problem.change_week].items()
        return total(on for step, on in first_week if faults_after(self._problem, old, step.worked))

    def cost(self, old: str, people: int) -> Term:
        """Periods changed, and above any number of those the change, and above that the join."""
        periods = total(
            lines.difference(was, step.worked) * on
            for week, was in zip(self._weeks, lines.weeks_of(self._problem, old), strict=True)
            for step, on in week.items()
        )
        upset = self.leaves(old) + (people + 1) * self.breaks_join(old)
        return periods + people * len(old) * upset

    def set_to(self, line: str) -> list[tuple[Variable, float]]:
        """Enough values for the solver to complete."""
        weeks = zip(self._weeks, lines.weeks_of(self._problem, line), strict=True)
        return [(on, 0) for week, was in weeks for step, on in week.items() if step.worked != was]

    def line(self, outcome: Outcome) -> str:
        return "".join(
            step.worked for week in self._weeks for step, on in week.items() if outcome.count(on)
        )


def keep_cover(
    mip: Model, problem: DaysOffProblem, rotation: Sequence[str], people: Mapping[int, PersonModel]
) -> None:
    """With these people's lines redrawn, no more need is open than in the rotation."""
    others = [line for person, line in enumerate(rotation) if person not in people]
    missing = []
    for at, spare in enumerate(lines.spare(problem, others)):
        if spare < 0:
            missing.append(mip.continuous())
            mip.at_least(missing[-1] + total(each.works(at) for each in people.values()), -spare)
    mip.at_most(total(missing), lines.shortage(problem, rotation))
