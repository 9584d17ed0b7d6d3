"""The example in Kim and Moon's paper on convention rooms. Its first period is next Monday."""

from datetime import datetime, time
from decimal import Decimal

from sqlalchemy.orm import Session

from bot.demos.people import names
from bot.locales import N_, _
from bot.parsing.crews import Team
from bot.parsing.events import Choice
from bot.services import calendar
from bot.services.calendar import DAY, WEEK
from bot.services.venues import crew_hours, events, rooms
from bot.services.workplace import shifts, staff, workplaces
from db.models import Account, EventState, Phase, Workplace
from solver.values import TimeRange

# Each event's length, and the cost of starting in each period. The names are not the paper's.
_EVENTS = {
    N_("Book Fair"): (3, {3: 5, 4: 10, 5: 13, 9: 20, 10: 17}),
    N_("Auto Show"): (5, {2: 27, 3: 28, 4: 20, 5: 29, 6: 9}),
    N_("Tech Expo"): (4, {7: 13, 8: 22, 9: 3}),
    N_("Job Fair"): (3, {5: 21, 6: 19, 7: 13, 8: 20}),
    N_("Food Fest"): (3, {1: 8, 2: 12, 8: 5, 9: 28, 10: 20}),
    N_("Art Week"): (4, {1: 28, 2: 10, 3: 30, 7: 25, 8: 24}),
    N_("Med Forum"): (4, {3: 3, 4: 24, 5: 18, 6: 20}),
    N_("Game Con"): (3, {1: 17, 2: 10, 3: 26, 9: 25, 10: 20}),
}
_CREW = {N_("usher"): 2, N_("technician"): 1}
_STAFF = {"usher": slice(9), "technician": slice(9, 14)}
_WAGES = {"usher": Decimal(14), "technician": Decimal(22)}


def create(session: Session, now: datetime, manager: Account) -> Workplace:
    workplace = workplaces.create(session, manager, _("Harbour Halls"), "Asia/Seoul", "USD")
    today = calendar.local_time(workplace, now).date()
    monday = calendar.week_start(workplace, today) + WEEK
    shifts.add(session, workplace, "", [TimeRange(start=time(9), end=time(17))]).is_planned = True
    for name in "ABC":
        rooms.add(session, workplace, _("Hall {letter}").format(letter=name))
    crew = [Team(_(role), people) for role, people in _CREW.items()]
    for name, (days, costs) in _EVENTS.items():
        event = events.new(workplace, today, _(name), EventState.PROVISIONAL)
        event.days = days
        choices = [Choice(monday + DAY * (n - 1), None, Decimal(cost)) for n, cost in costs.items()]
        events.set_choices(event, today, choices)
        crew_hours.set_crew(workplace, event, Phase.RUNNING, crew)
        workplace.events.append(event)
        session.flush()
    for role, people in _STAFF.items():
        for name in names()[people]:
            person = staff.hire(session, now, workplace, name)
            person.roles, person.wage = [_(role)], _WAGES[role]
    return workplace
