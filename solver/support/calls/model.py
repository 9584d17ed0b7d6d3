"""The paper's integer programme, for a ring of equal shifts from one first start hour.

In the paper, x[i] people start shift i and y[i, j] are on duty in its hour j. Since y may only
fall, those who stay on are simply the most that x[i] lacks from hour j to the end of the shift.
No more can stay than worked the shift before, which the paper leaves out.
"""

from collections.abc import Sequence
from itertools import accumulate

from solver.mip import Model, Outcome, Term, total
from solver.support.calls.problem import CallCentreProblem
from solver.support.calls.result import PlannedShift
from solver.support.calls.shifts import cost_unit, planned, rates, starts
from solver.values import HOURS_PER_WEEK


class RingModel:
    def __init__(
        self, problem: CallCentreProblem, need: Sequence[int], first_shift: int, threads: int
    ) -> None:
        length, longest = problem.shift_hours, problem.overtime_hours
        self.mip, self.unit = Model(threads=threads), cost_unit(problem)
        self._starts = starts(length, first_shift)
        self._peaks = [_peaks_from(need, start, length) for start in self._starts]
        self._people = [self.mip.integer(peaks[longest], max(need)) for peaks in self._peaks]
        pay: list[Term] = []
        overtime: list[Term] = []
        for shift, start in enumerate(self._starts):
            people, peaks = self._people[shift], self._peaks[shift]
            hourly = [rates(problem, start + hour) for hour in range(length)]
            pay.append(people * float(sum(rate.ordinary for rate in hourly) / self.unit))
            self.mip.at_least(people + self._people[shift - 1], peaks[0])
            for peak, rate in zip(peaks[:longest], hourly, strict=False):
                if peak > peaks[longest]:
                    staying = self.mip.continuous()
                    self.mip.at_least(people + staying, peak)
                    pay.append(staying * float(rate.overtime / self.unit))
                    overtime.append(staying)
        self.cost = total(pay)
        # Between plans of one cost: the fewest hours, with overtime counted twice.
        self.strain = total(self._people) * length + total(overtime) * 2

    def shifts(self, outcome: Outcome) -> tuple[PlannedShift, ...]:
        """With no solution, the plan that needs no overtime."""
        people = [
            outcome.count(variable) if outcome.found else peaks[0]
            for variable, peaks in zip(self._people, self._peaks, strict=True)
        ]
        lacking = [
            [peak - count for peak in peaks]
            for count, peaks in zip(people, self._peaks, strict=True)
        ]
        return tuple(map(planned, self._starts, people, lacking[1:] + lacking[:1]))


def _peaks_from(need: Sequence[int], start: int, length: int) -> list[int]:
    """The highest need from each hour of a shift to its end, and then 0."""
    backwards = (need[(start + hour) % HOURS_PER_WEEK] for hour in reversed(range(length)))
    return list(accumulate(backwards, max, initial=0))[::-1]
