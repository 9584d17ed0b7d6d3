from decimal import Decimal

import pytest

from benchmarks import event_venues
from solver.events.checker import check
from solver.events.result import Booking, Conflict, EventsResult, Move, Obstacle
from solver.events.solve import solve
from tests.solver.events.venues import booking, event, places, venue

SMALL = {"name": "S", "seats": 50, "features": ["daylight"]}
HALL = {"name": "H", "seats": 200, "features": ["stage"]}


@pytest.mark.parametrize(
    ("needs", "room"),
    [({"seats": 51}, "H"), ({"features": ["stage"]}, "H"), ({"only_rooms": ["H"]}, "H")],
)
def test_needs_choose_the_room(needs, room):
    assert places(solve(venue([SMALL, HALL], event("E", 1, [1], **needs)))) == {"E": (1, room)}


def test_seats_are_needed_in_each_room_and_may_be_filled_exactly():
    assert places(solve(venue([SMALL, HALL], event("E", 1, [1], rooms=2, seats=50)))) == {
        "E": (1, "SH")
    }
    (left_out,) = solve(venue([SMALL, HALL], event("E", 1, [1], rooms=2, seats=51))).left_out
    assert left_out.obstacles == (Obstacle(start=1, cause="too_few_rooms", free_rooms=("H",)),)
    assert left_out.alternatives == ()


def test_set_up_and_clear_down_hold_the_room():
    show = event("Show", 2, [4], set_up=2, clear_down=1)
    result = solve(venue("A", show, event("Talk", 1, {2: 0, 6: 0, 7: 5, 1: 9})))
    assert places(result) == {"Show": (4, "A"), "Talk": (7, "A")}
    assert (result.switches, result.utilisation) == (2, Decimal("0.6"))


def test_a_window_offers_every_start_inside_it_that_leaves_time_to_set_up():
    windows = [
        {"earliest_start": 1, "latest_end": 5, "cost": 2},
        {"earliest_start": 4, "latest_end": 6, "cost": 1},
    ]
    (show,) = venue("A", event("Show", 2, windows=windows, set_up=1)).events
    assert show.wanted_starts() == {2: 2, 3: 2, 4: 1, 5: 1}


def test_a_booking_costs_its_start_plus_operation_and_penalties_for_each_period_held():
    own = [{"periods": [2, 9], "cost": "-0.25"}]
    show = event("Show", 2, {3: 100}, set_up=1, operating_cost="10.10", penalties=own, rooms=2)
    result = solve(venue("AB", show, penalties=[{"periods": [3, 4, 5], "cost": 7}]))
    assert result.cost == result.bookings[0].cost == Decimal("144.05")
    assert EventsResult.model_validate_json(result.model_dump_json()) == result


def test_the_largest_amounts_still_count_to_the_last_digit():
    top = 10**11 - 10
    events = [event(f"E{n}", 1, {1: top + n % 2, 2: top + 3, 3: top + 2 * n}) for n in range(3)]
    result = solve(venue("A", *events, event("Big", 1, [9], value=top)))
    assert (result.status, result.cost, result.value) == ("optimal", 3 * top + 3, top + 3)


def test_as_many_events_as_possible_are_booked_whatever_they_cost():
    events = event("Long", 3, [1]), event("One", 1, {1: 500}), event("Two", 1, {3: 500})
    result = solve(venue("A", *events))
    assert (result.status, result.value, result.cost) == ("optimal", 2, 1000)


def test_a_left_out_event_is_told_what_blocks_it_and_where_it_would_fit():
    rooms = [{"name": "A", "closed": [8]}, {"name": "B", "closed": [3, 8]}]
    result = solve(venue(rooms, event("Gala", 3, [2], value=3), event("Fair", 2, [3, 7])))
    (left_out,) = result.left_out
    assert left_out.obstacles == (
        Obstacle(start=3, cause="booked", events=("Gala",), closed_rooms=("B",)),
        Obstacle(start=7, cause="closed", closed_rooms=("A", "B")),
    )
    nearest = [(each.start, each.rooms) for each in left_out.alternatives]
    assert nearest == [(4, ("B",)), (6, ("A",)), (1, ("B",))]


def test_a_confirmed_event_stays_though_it_is_dear_and_worth_less():
    fixed = event("Fixed", 2, {1: 0, 5: 90}, booking=booking(5, "A", confirmed=True))
    result = solve(venue("A", fixed, event("Rich", 1, [6], value=1000)))
    assert (places(result), result.cost) == ({"Fixed": (5, "A")}, 90)


def test_a_confirmed_event_may_be_under_way():
    running = event("Running", 4, booking=booking(-1, "A", confirmed=True), operating_cost=1)
    result = solve(venue("A", running, event("Next", 1, {2: 0, 3: 1})))
    assert places(result) == {"Running": (-1, "A"), "Next": (3, "A")}
    assert (result.cost, result.switches) == (3, 1)


def test_clashing_confirmed_events_are_both_named():
    first = event("First", 2, booking=booking(2, "A", confirmed=True), clear_down=1)
    second = event("Second", 2, booking=booking(4, "AB", confirmed=True), rooms=2)
    result = solve(venue("AB", first, second))
    assert result.status == "infeasible"
    assert result.conflicts == (Conflict(events=("First", "Second"), rooms=("A",), period=4),)
    assert result.reason == 'The confirmed events "First", "Second" clash in period 4 over "A".'


def test_a_room_that_closes_on_a_confirmed_event_is_named():
    fixed = event("Fixed", 3, booking=booking(2, "A", confirmed=True))
    (conflict,) = solve(venue("AB", fixed, closed=[4])).conflicts
    assert (conflict.events, conflict.closed_rooms) == (("Fixed",), ("A",))


def test_confirmed_events_can_clash_though_every_period_has_rooms_enough():
    events = [
        event("Early", 1, booking=booking(1, "A", confirmed=True)),
        event("Late", 1, booking=booking(3, "B", confirmed=True)),
        event("Long", 3, booking=booking(1, confirmed=True)),
        event("Harmless", 1, booking=booking(2, confirmed=True)),
    ]
    (conflict,) = solve(venue("AB", *events)).conflicts
    assert conflict.events == ("Early", "Late", "Long")


def test_a_provisional_booking_is_kept_though_moving_would_save_switches():
    first = event("First", 2, [2], booking=booking(2, "A"))
    second = event("Second", 2, [4, 7], booking=booking(7, "B"))
    result = solve(venue("AB", first, second))
    assert places(result) == {"First": (2, "A"), "Second": (7, "B")}
    assert (result.moves, result.switches) == ((), 4)


def test_a_provisional_booking_moves_to_save_cost():
    result = solve(venue("A", event("Talk", 1, {2: 1, 7: 2}, booking=booking(7, "A"))))
    move = {"from_start": 7, "from_rooms": ("A",), "to_start": 2, "to_rooms": ("A",)}
    assert result.moves == (Move(event="Talk", rooms_only=False, **move),)


def test_a_change_of_room_is_preferred_to_a_change_of_dates():
    talk = event("Talk", 1, [2, 7], booking=booking(7, "H"))
    (move,) = solve(venue([SMALL, HALL], talk, event("Gala", 1, [7], seats=100))).moves
    assert (move.to_start, move.to_rooms, move.rooms_only) == (7, ("S",), True)


def test_utilisation_counts_only_open_periods():
    result = solve(venue([{"name": "A", "closed": [1, 2]}, "B"], event("E", 4, [2]), closed=[9]))
    use = [(r.room, r.periods_used, r.periods_open, r.utilisation) for r in result.room_use]
    assert use == [("A", 0, 7, 0), ("B", 4, 9, Decimal("0.4444"))]
    assert result.utilisation == Decimal("0.25")


def test_an_empty_venue_is_a_plan():
    result = solve(venue("A", closed=list(range(1, 11))))
    assert (result.status, result.bookings, result.utilisation) == ("optimal", (), 0)


def test_no_time_at_all_still_gives_a_lawful_plan_and_claims_no_proof():
    problem = event_venues.venue(100, 7, 90, 0.7, unequal=True)
    result = solve(problem, time_limit=0)
    assert (result.status, check(problem, result.bookings)) == ("feasible", [])
    assert len(result.bookings) > 80


def test_solving_a_booked_venue_again_moves_nothing():
    problem = event_venues.venue(100, 7, 90, 0.6, unequal=True)
    first = solve(problem)
    again = solve(event_venues.booked(problem, first, confirmed=0.3))
    assert (again.bookings, again.moves) == (first.bookings, ())


@pytest.mark.parametrize(
    ("rule", "wrong"),
    [
        ("start", [("Talk", 4, "H")]),
        ("rooms", [("Talk", 5, "S")]),
        ("rooms", [("Talk", 5, "")]),
        ("closed", [("Talk", 9, "H")]),
        ("overlap", [("Talk", 2, "H")]),
        ("booked_twice", [("Talk", 5, "H"), ("Talk", 7, "H")]),
        ("confirmed", [("Fixed", 1, "S")]),
        ("confirmed", [("Fixed", 5, "H")]),
    ],
)
def test_the_checker_names_each_broken_rule(rule, wrong):
    fixed = event("Fixed", 1, booking=booking(1, "H", confirmed=True), clear_down=1)
    problem = venue([SMALL, HALL], fixed, event("Talk", 1, [2, 5, 7, 9], seats=60), closed=[9])
    rows = wrong if wrong[0][0] == "Fixed" else [("Fixed", 1, "H"), *wrong]
    bookings = [Booking(event=name, start=start, rooms=tuple(rooms)) for name, start, rooms in rows]
    assert [violation.rule for violation in check(problem, bookings)] == [rule]
    assert [violation.rule for violation in check(problem, [])] == ["confirmed"]
