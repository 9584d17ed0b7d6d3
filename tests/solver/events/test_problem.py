import pytest
from pydantic import ValidationError

from tests.solver.events.venues import booking, event, venue

ROOMS = [{"name": "A", "seats": 50}, {"name": "B", "seats": 200, "features": ["stage"]}]


def window(first, last):
    return {"windows": [{"earliest_start": first, "latest_end": last}], "starts": []}


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        (window(4, 5), "lasts 3 periods, so its window from 4 to 5 is too short"),
        (window(0, 5), "has a window with period 0, which is in the past"),
        (window(5, 11), "has a window with period 11, but the last is 10"),
        (window(1, 3) | {"set_up": 1}, "would be set up before period 1"),
        ({"starts": [{"period": 0}]}, "starts in period 0, which is in the past"),
        ({"starts": [{"period": 9}]}, "would end in period 11, but the last is 10"),
        ({"set_up": 2}, "would be set up in period 0, which is in the past"),
        ({"starts": []}, "needs starts, windows or a booking"),
        ({"only_rooms": ["Z"]}, 'names the room "Z", which does not exist'),
        ({"booking": booking(2, "Z")}, 'names the room "Z", which does not exist'),
        ({"booking": booking(2, "AA")}, "names a room twice"),
        ({"seats": 201}, "needs 201 seats, which no room has"),
        ({"features": ["pool"]}, "needs pool, which no room has"),
        ({"seats": 60, "only_rooms": ["A"]}, "needs 60 seats, which none of its only_rooms has"),
        ({"rooms": 3}, "needs 3 rooms and the venue has 2"),
        ({"booking": booking(-2, confirmed=True)}, "is over before period 1"),
        ({"booking": booking(11, confirmed=True)}, "is booked from period 11"),
        ({"booking": booking(2, "AB", confirmed=True)}, "is confirmed in 2 rooms, not 1"),
        ({"booking": booking(2, "A", confirmed=True), "seats": 60}, 'is confirmed in "A", which'),
        ({"penalties": [{"periods": [11], "cost": 1}]}, "has a penalty in period 11"),
        ({"starts": [{"period": 1, "cost": 10**9}], "operating_cost": "0.01"}, "take more than 11"),
    ],
)
def test_a_bad_event_is_refused_by_name(fields, message):
    with pytest.raises(ValidationError, match=f'the event "Gala" {message}'):
        venue(ROOMS, event("Fine", 1, [1]), event("Gala", 3, [2]) | fields)


@pytest.mark.parametrize(
    ("rooms", "fields", "message"),
    [
        ([], {}, "rooms must have at least one entry"),
        ("AA", {}, '2 rooms are named "A"'),
        ("A", {"events": [event("E", 1, [1])] * 2}, '2 events are named "E"'),
        ([{"name": "A", "closed": [0]}], {}, 'the room "A" is closed in period 0'),
        ("A", {"closed": [11]}, "the venue is closed in period 11"),
        ("A", {"penalties": [{"periods": [0], "cost": 1}]}, "the venue has a penalty in period 0"),
        ("A", {"colour": "red"}, "colour"),
    ],
)
def test_a_bad_venue_is_refused(rooms, fields, message):
    with pytest.raises(ValidationError, match=message):
        venue(rooms, **fields)


@pytest.mark.parametrize(
    ("count", "duration", "message"),
    [(26, 1, "104,000 possible starts"), (1, 2000, "4,002,000 periods held")],
)
def test_too_many_starts_are_refused(count, duration, message):
    events = [event(f"E{n}", duration) | window(1, 4000) for n in range(count)]
    with pytest.raises(ValidationError, match=message):
        venue("A", *events, periods=4000)


def test_a_window_just_long_enough_is_one_start():
    assert list(venue("A", event("E", 3) | window(8, 10)).events[0].wanted_starts()) == [8]
