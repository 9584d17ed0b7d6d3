import math

import numpy as np
import pytest

from solver.support.queues.erlang import erlang_a, erlang_c
from solver.support.queues.floor import Calls, Stint, answer, stints
from solver.support.queues.problem import QueueWeek, Target
from solver.support.queues.simulation import simulate_week
from solver.support.queues.tally import student_t, tally


def flat(calls, people, handle=180, patience=None):
    return QueueWeek([calls] * 168, [people] * 168, handle, patience)


def holds(estimate, value):
    return estimate.low <= value <= estimate.high


@pytest.mark.parametrize(
    ("week", "formula"),
    [
        (flat(200, 14), erlang_c(10, 14, 180, 20)),
        (flat(200, 11, patience=120), erlang_a(10, 11, 180, 20, 120)),
        (flat(200, 8, patience=300), erlang_a(10, 8, 180, 20, 300)),
    ],
    ids=["Erlang C", "Erlang A", "Erlang A, overloaded"],
)
def test_steady_state_agrees_with_the_formulas(week, formula):
    simulation = simulate_week(week, Target(), replications=10)
    overall = simulation.overall
    assert holds(overall.in_time, formula.in_time)
    assert holds(overall.abandoned, formula.abandoned)
    assert holds(overall.wait_seconds, formula.mean_wait_seconds)
    assert holds(overall.occupancy, formula.occupancy)
    assert overall.in_time.high - overall.in_time.low < 0.02
    covered = sum(holds(hour.in_time, formula.in_time) for hour in simulation.hours)
    assert 0.88 < covered / 168 < 1


def calls(*rows):
    return Calls(*(np.array(column, float) for column in zip(*rows, strict=True)))


def test_an_agent_finishes_the_call_in_hand_and_takes_no_other():
    three = calls((3500, 400, math.inf), (3550, 10, math.inf), (3560, 10, 3700))
    answers = answer(three, [Stint(0, 3600), Stint(3800, 7200)])
    np.testing.assert_equal(answers.picked_up, [3500, 3800, math.nan])

    hours = tally(flat(1, 1), three, answers, Target())
    assert (hours.calls[0], hours.in_time[0], hours.abandoned[0]) == (3, 1, 1)
    assert hours.wait_seconds[0] == 250 + 140
    assert list(hours.busy_seconds[:3]) == [100, 10, 0]


def test_a_part_of_a_person_takes_calls_for_that_part_of_the_hour():
    week = QueueWeek([0] * 168, [0] * 30 + [1.5, 1] + [0] * 136, 180)
    assert stints(week) == [Stint(30 * 3600, 30.5 * 3600), Stint(30 * 3600, 32 * 3600)]


def test_callers_are_lost_when_the_lines_close_and_do_not_wait_for_morning():
    week = QueueWeek([0] * 9 + [60, 60] + [0] * 157, [0] * 9 + [1, 0, 9] + [0] * 156, 180)
    swamped, closed = simulate_week(week, Target()).hours
    assert swamped.abandoned.mean == pytest.approx(2 / 3, abs=0.05)
    assert swamped.wait_seconds.high < 3600
    assert (closed.abandoned.mean, closed.wait_seconds.mean, closed.misses) == (1, 0, True)


def test_a_rush_is_missed_and_its_queue_runs_from_sunday_into_monday():
    week = QueueWeek([20] * 167 + [120], [4] * 168, 180)
    simulation = simulate_week(week, Target(), replications=20)
    assert [(hour.day, hour.hour) for hour in simulation.missed] == [("mon", 0), ("sun", 23)]


def test_a_queue_that_never_clears_still_ends():
    overall = simulate_week(flat(40, 1), Target(), replications=5).overall
    assert overall.in_time.high == 0
    assert overall.occupancy.mean == pytest.approx(1)


def test_the_seed_decides_the_callers_whatever_the_staff():
    def run(people, seed):
        return simulate_week(flat(5, people), Target(), seed=seed, replications=5)

    assert run(1, 3) == run(1, 3)
    assert run(1, 3).overall.calls == run(2, 3).overall.calls != run(1, 4).overall.calls


def test_a_week_without_calls_misses_nothing():
    simulation = simulate_week(flat(0, 0), Target(), replications=5)
    assert (simulation.hours, simulation.overall.misses) == ((), False)


def test_a_deadline_stops_it():
    assert simulate_week(flat(5, 1), Target(), deadline=0) is None


def test_too_many_calls_are_refused():
    with pytest.raises(ValueError, match="a simulation takes 2,000,000"):
        simulate_week(flat(20_000, 1), Target())


def test_student_t_matches_the_tables():
    assert [*map(student_t, (4, 9, 99))] == pytest.approx([2.776, 2.262, 1.984], abs=1e-3)
