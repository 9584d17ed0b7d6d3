from datetime import date

from bot.views.venues import enquiries
from db.models import Event, Room, Workplace
from solver.events.result import Answer, Conflict, Enquiry, Obstacle


def worded(**fields):
    venue = Workplace(rooms=[Room(id=1, name="Hall")], events=[Event(id=2, name="Fair")])
    enquiry = Enquiry(event="3", alternatives=(), **fields)
    message = enquiries.answer(venue, date(2026, 12, 21), Event(id=3, name="Gala"), enquiry)
    return "\n".join(message.lines)


def test_running_out_of_time_is_not_a_no():
    obstacle = Obstacle(start=2, cause="booked", events=("2",))

    text = worded(answers=(Answer(start=2, verdict="unknown", least_moves=3, obstacle=obstacle),))

    assert "I ran out of time, so I cannot say whether Gala fits." in text
    assert "Tue 22 Dec. If it can be done, at least 3 events would move." in text


def test_confirmed_bookings_that_clash_are_named():
    clash = Conflict(events=("2",), rooms=("1",), closed_rooms=("1",), period=2)

    text = worded(answers=(), conflicts=(clash,))

    assert "I cannot say whether Gala fits" in text
    assert "There is no room for Fair in Hall on Tue 22 Dec. Closed then: Hall." in text
