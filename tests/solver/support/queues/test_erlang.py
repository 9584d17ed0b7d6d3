import math
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from solver.support.queues.erlang import agents_needed, erlang_a, erlang_c
from solver.support.queues.problem import Target
from solver.support.queues.result import Overload


def test_published_erlang_c():
    load = 100 * 180 / 1800
    fourteen, eleven = erlang_c(load, 14, 180, 20), erlang_c(load, 11, 180, 20)
    assert fourteen.waiting == pytest.approx(0.1741319, abs=5e-8)
    assert fourteen.in_time == pytest.approx(0.88835, abs=5e-6)
    assert fourteen.mean_wait_seconds == pytest.approx(7.836, abs=5e-4)
    assert eleven.waiting == pytest.approx(0.6821182, abs=5e-8)
    assert eleven.in_time == pytest.approx(0.3896138, abs=5e-8)
    assert agents_needed([load], 180, Target()) == 14


def test_published_erlang_a():
    queue = erlang_a(48, 50, 60, 20, 120)
    assert queue.abandoned == pytest.approx(0.0309, abs=5e-5)
    assert queue.mean_wait_seconds == pytest.approx(3.71, abs=5e-3)
    assert queue.occupancy == pytest.approx(0.930, abs=5e-4)


def by_states(load, agents, handle, patience):
    """The chance of waiting and of hanging up, summed over the birth-and-death chain."""
    logs = [0.0]
    for callers in range(1, agents + 6000):
        leaving = min(callers, agents) + max(callers - agents, 0) * handle / patience
        logs.append(logs[-1] + math.log(load / leaving))
    top = max(logs)
    weights = [math.exp(each - top) for each in logs]
    in_line = sum(place * weight for place, weight in enumerate(weights[agents:])) / sum(weights)
    return sum(weights[agents:]) / sum(weights), in_line * handle / patience / load


@pytest.mark.parametrize("agents", [1, 7, 300, 10_000])
@pytest.mark.parametrize("busy", [0.3, 0.99, 1, 1.2])
def test_formulas_match_the_chain_at_every_size(agents, busy):
    queue = erlang_a(agents * busy, agents, 180, 20, 240)
    expected = by_states(agents * busy, agents, 180, 240)
    assert (queue.waiting, queue.abandoned) == pytest.approx(expected, abs=1e-8)
    if busy < 1:
        waiting, _ = by_states(agents * busy, agents, 180, math.inf)
        assert erlang_c(agents * busy, agents, 180, 20).waiting == pytest.approx(waiting, abs=1e-8)


def test_very_patient_callers_make_erlang_a_into_c():
    patient = tuple(erlang_c(10, 12, 180, 20))
    assert tuple(erlang_a(10, 12, 180, 20, 1e8)) == pytest.approx(patient, abs=1e-2)


@given(
    st.floats(1e-9, 50_000),
    st.integers(0, 50_000),
    st.floats(1, 86_400),
    st.floats(0, 86_400),
    st.floats(1, 86_400),
)
def test_shares_stay_shares_at_the_extremes(load, agents, handle, within, patience):
    queue = erlang_a(load, agents, handle, within, patience)
    assert 0 <= queue.abandoned <= queue.waiting <= 1
    assert 1 - queue.waiting - 1e-6 <= queue.in_time <= 1 - queue.abandoned + 1e-6


@pytest.mark.parametrize("agents", [0, 9, 10])
def test_an_overloaded_queue_is_explained(agents):
    assert erlang_c(10, agents, 180, 20) == Overload(load=10, on_phones=agents)


@pytest.mark.parametrize("load", [0.01, 3, 250.5, 9_950])
def test_need_is_the_first_team_that_meets_the_target(load):
    patient = agents_needed([load], 180, Target())
    assert erlang_c(load, patient, 180, 20).in_time >= 0.8
    fewer = erlang_c(load, patient - 1, 180, 20)
    assert isinstance(fewer, Overload) or fewer.in_time < 0.8

    strict = Target(max_abandoned=Decimal("0.01"))
    team = agents_needed([load], 180, strict, patience_seconds=90)
    assert erlang_a(load, team, 180, 20, 90).abandoned <= 0.01
    assert erlang_a(load, team - 1, 180, 20, 90).abandoned > 0.01


def test_an_occupancy_cap_binds_exactly():
    assert agents_needed([170], 180, Target(), max_occupancy=0.85) == 200


def test_a_rush_within_the_hour_needs_more_than_its_average():
    assert agents_needed([50, 150], 180, Target()) > 150 > agents_needed([100], 180, Target())


def test_no_calls_need_nobody():
    assert agents_needed([0, 0], 180, Target()) == 0


@pytest.mark.parametrize(("load", "handle"), [(-1, 180), (math.nan, 180), (math.inf, 180), (1, 0)])
def test_nonsense_is_refused(load, handle):
    with pytest.raises(ValueError, match="must"):
        agents_needed([load], handle, Target())
