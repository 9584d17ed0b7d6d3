"""Kim and Moon, "The Optimal Operating Planning of Convention Systems for Service Quality"."""

import math
import random

import pytest

from solver.events.checker import check, switches
from solver.events.dates_model import DatesModel
from solver.events.eight_steps import construct, exchange
from solver.events.five_steps import assign_rooms
from solver.events.model import ExactModel
from solver.events.options import Aim, Calendar
from solver.events.solve import solve
from solver.events.venue import Venue
from tests.solver.cases import case
from tests.solver.events.venues import event, places, venue


def cost(dates):
    return sum(option.marks[Aim.COST] for option in dates)


def starts(dates):
    return [option.start for option in dates]


def fewest_switches(dates, periods):
    """Model Q."""
    model = ExactModel([[option] for option in dates], Calendar(periods))
    return model.mip.minimise(model.aim(Aim.SWITCHES), deadline=math.inf).objective


def test_the_construction_reaches_the_printed_81():
    dates = construct(Venue(case("convention")))
    assert (cost(dates), starts(dates)) == (81, [5, 6, 9, 7, 10, 2, 3, 2])


def test_exchanges_better_the_printed_plan():
    example = Venue(case("convention"))
    assert cost(exchange(example, construct(example))) == 76


def test_the_five_steps_give_the_printed_rooms():
    example = Venue(case("convention"))
    dates = construct(example)
    bookings = example.bookings(assign_rooms(dates))
    # Printed: events 6 and 2 share the first room, 8, 1 and 3 the second, 7, 4 and 5 the third.
    assert "".join(booking.rooms[0] for booking in bookings) == "BABCCACB"
    assert switches(example.problem, bookings) == fewest_switches(dates, 12) == 8


def test_the_optimum_is_76():
    result = solve(case("convention"))
    assert (result.status, result.cost, result.bound) == ("optimal", 76, 76)
    assert [booking.start for booking in result.bookings] == [4, 6, 9, 7, 1, 2, 3, 10]
    assert result.heuristic_cost == 76


def test_dates_within_the_capacity_may_have_no_rooms():
    problem = case("convention-closed-rooms")
    assert starts(construct(Venue(problem))) == [1]
    result = solve(problem)
    assert (result.status, result.cost, result.heuristic_cost) == ("optimal", 9, None)


def test_a_quarter_is_proved_in_every_aim_and_always_the_same():
    problem = case("convention-quarter")
    result = solve(problem)
    assert (result.status, result.cost, len(result.bookings)) == ("optimal", 578, 100)
    assert all(stage.value == stage.bound for stage in result.stages)
    assert check(problem, result.bookings) == []
    assert solve(problem) == result


def test_model_p_gives_76():
    choices = [[o for o in each if o.count] for each in Venue(case("convention")).choices]
    model = DatesModel(choices, set())
    dates = model.minimise(model.aim(Aim.COST), [], math.inf, rounds=20, nodes=1000)
    assert (dates.bound, starts(dates.shares)) == (76, [4, 6, 9, 7, 1, 2, 3, 10])


def test_step_5_leaves_room_for_an_event_with_one_window():
    # Wherever Fair starts it holds period 3, so Gala gives way in spite of its larger gap.
    problem = venue("A", event("Gala", 1, {3: 0, 8: 50}), event("Fair", 2, {2: 1, 3: 2}))
    assert starts(construct(Venue(problem))) == [8, 2]


def test_the_heuristic_can_fail_where_a_plan_exists():
    problem = venue(
        "A", event("Gala", 2, {1: 0, 7: 50}), event("Talk", 1, {1: 0, 2: 1}), event("Tea", 1, [9])
    )
    result = solve(problem)
    assert result.heuristic_cost is None
    assert places(result) == {"Gala": (7, "A"), "Talk": (1, "A"), "Tea": (9, "A")}


@pytest.mark.parametrize("seed", range(10))
def test_the_five_steps_solve_model_q_in_equal_rooms(seed):
    draw = random.Random(seed)
    events = [event(f"E{n}", draw.randint(1, 3), [draw.randint(1, 8)]) for n in range(8)]
    example = Venue(venue("ABCDEFGH", *events))
    dates = [options[0] for options in example.wanted]
    bookings = example.bookings(assign_rooms(dates))
    assert switches(example.problem, bookings) == fewest_switches(dates, 10)
