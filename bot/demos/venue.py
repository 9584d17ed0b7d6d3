"""The example in Kim and Moon's paper on convention rooms. Its first period is next Monday."""

from datetime import datetime, time
from decimal import Decimal

from sqlalchemy.orm import Session

from bot.demos.people import NAMES
from bot.parsing.crews import Team
from bot.parsing.events import Choice
from bot.services import calendar, crew_hours, events, rooms, shifts, staff, workplaces
from bot.services.calendar import DAY, WEEK
from db.models import Account, EventState, Phase, Workplace
from solver.values import TimeRange

# Each event's length, and the cost of starting in each period. The names are not the paper's.
_EVENTS = {
    "Book Fair": (3, {3: 5, 4: 10, 5: 13, 9: 20, 10: 17}),
    "Auto Show": (5, {2: 27, 3: 28, 4: 20, 5: 29, 6: 9}),
    "Tech Expo": (4, {7: 13, 8: 22, 9: 3}),
    "Job Fair": (3, {5: 21, 6: 19, 7: 13, 8: 20}),
    "Food Fest": (3, {1: 8, 2: 12, 8: 5, 9: 28, 10: 20}),
    "Art Week": (4, {1: 28, 2: 10, 3: 30, 7: 25, 8: 24}),
    "Med Forum": (4, {3: 3, 4: 24, 5: 18, 6: 20}),
    "Game Con": (3, {1: 17, 2: 10, 3: 26, 9: 25, 10: 20}),
}
_CREW = (Team("usher", 2), Team("technician", 1))
_STAFF = {"usher": NAMES[:9], "technician": NAMES[9:14]}
_WAGES = {"usher": Decimal(14), "technician": Decimal(22)}


def create(session: Session, now: datetime, manager: Account) -> Workplace:
    workplace = workplaces.create(session, manager, "Harbour Halls", "Asia/Seoul", "USD")
    today = calendar.local_time(workplace, now).date()
    monday = calendar.week_start(workplace, today) + WEEK
    shifts.add(session, workplace, "", [TimeRange(start=time(9), end=time(17))]).is_planned = True
    for name in "ABC":
        rooms.add(session, workplace, f"Hall {name}")
    for name, (days, costs) in _EVENTS.items():
        event = events.new(workplace, today, name, EventState.PROVISIONAL)
        event.days = days
        choices = [Choice(monday + DAY * (n - 1), None, Decimal(cost)) for n, cost in costs.items()]
        events.set_choices(event, today, choices)
        crew_hours.set_crew(workplace, event, Phase.RUNNING, _CREW)
        workplace.events.append(event)
        session.flush()
    for role, people in _STAFF.items():
        for name in people:
            person = staff.hire(session, now, workplace, name)
            person.roles, person.wage = [role], _WAGES[role]
    return workplace
