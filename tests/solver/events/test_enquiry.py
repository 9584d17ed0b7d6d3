import pytest

from solver.events.enquiry import enquire
from solver.events.result import Move, Obstacle
from tests.solver.events.venues import booking, event, request, venue

ROOMS = [{"name": "S", "seats": 50}, {"name": "H", "seats": 200}]


def moves(answer):
    return [(move.event, move.to_start, "".join(move.to_rooms)) for move in answer.moves]


def test_each_start_gets_its_own_answer():
    problem = venue(
        ROOMS,
        event("Talk", 1, [2], booking=booking(2, "H")),
        event("Ball", 1, {3: 1, 9: 5}, seats=100, booking=booking(3, "H")),
        event("Vote", 1, [4, 10], booking=booking(4, "H", confirmed=True)),
        event("Unbooked", 1, [1], seats=100),
    )
    enquiry = enquire(problem, request("Gala", 1, {1: 7, 2: 0, 3: 0, 4: 0}, seats=100))
    free, other_room, other_date, blocked = enquiry.answers
    assert (free.verdict, free.booking.rooms, free.booking.cost) == ("fits", ("H",), 7)
    move = {"from_start": 2, "from_rooms": ("H",), "to_start": 2, "to_rooms": ("S",)}
    assert other_room.moves == (Move(event="Talk", rooms_only=True, **move),)
    assert (moves(other_date), other_date.added_cost) == ([("Ball", 9, "H")], 4)
    assert blocked.verdict == "blocked"
    assert blocked.obstacle == Obstacle(start=4, cause="booked", events=("Vote",))
    assert [each.start for each in enquiry.alternatives] == [5, 6, 7]


def chain(length):
    return [event(f"E{n}", 1, [n, n + 1], booking=booking(n, "A")) for n in range(1, length + 1)]


def test_moves_can_run_along_a_chain():
    (answer,) = enquire(venue("A", *chain(9)), request("New", 1, [1]), time_limit=60).answers
    assert moves(answer) == [(f"E{n}", n + 1, "A") for n in range(1, 10)]


def test_nobody_is_dropped_at_the_end_of_a_chain():
    problem = venue("A", *chain(9), closed=[10])
    (answer,) = enquire(problem, request("New", 1, [1], value=99), time_limit=60).answers
    assert (answer.verdict, answer.obstacle.events) == ("blocked", ("E1",))


def test_an_event_booked_without_rooms_changes_them_without_a_move():
    problem = venue(ROOMS[::-1], event("Talk", 1, booking=booking(2, confirmed=True)))
    (answer,) = enquire(problem, request("Gala", 1, [2], seats=100)).answers
    assert (answer.verdict, answer.booking.rooms, answer.moves) == ("fits", ("H",), ())


def test_a_booking_whose_room_has_closed_is_not_forgotten():
    problem = venue(
        [{"name": "A", "closed": [2]}, "B"], event("Talk", 1, [2], booking=booking(2, "A"))
    )
    same_day, later = enquire(problem, request("Gala", 1, [2, 5])).answers
    assert (same_day.verdict, moves(later)) == ("blocked", [("Talk", 2, "B")])


def test_without_time_an_answer_is_unknown_and_never_a_guess():
    enquiry = enquire(venue("A", *chain(3)), request("New", 1, [1, 8]), time_limit=0)
    assert [answer.verdict for answer in enquiry.answers] == ["unknown", "fits"]


def test_clashing_confirmed_bookings_come_back_as_conflicts():
    twins = [event(name, 1, booking=booking(2, "A", confirmed=True)) for name in ("One", "Two")]
    enquiry = enquire(venue("A", *twins), request("New", 1, [5]))
    assert (enquiry.answers, enquiry.conflicts[0].events) == ((), ("One", "Two"))


@pytest.mark.parametrize(
    ("fields", "message"),
    [({"seats": 201}, '"Gala" needs 201 seats'), ({"booking": booking(1)}, '"Gala" already has')],
)
def test_a_bad_request_is_refused_by_name(fields, message):
    with pytest.raises(ValueError, match=message):
        enquire(venue(ROOMS), request("Gala", 1, [1], **fields))
