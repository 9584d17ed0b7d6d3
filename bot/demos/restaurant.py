"""The Seoul restaurant of Choi's 2007 study. The figures are the paper's; the names are not."""

from datetime import datetime, time
from decimal import Decimal

from sqlalchemy.orm import Session

from bot.demos.people import names
from bot.locales import N_, _, pgettext
from bot.services.needs import figures
from bot.services.needs.figures import Entry
from bot.services.workplace import contracts, shifts, staff, workplaces
from db.models import Account, FigureKind, Workplace
from solver.values import TimeRange

# For each zone, Monday to Sunday: the busiest hour's sales, and the manager's own schedule.
_SALES = {
    (8, 12): (235085, 264975, 216230, 291820, 237060, 53990, 152980),
    (12, 14): (807357, 1044122, 1131695, 1243863, 1041655, 944200, 641732),
    (14, 21): (731077, 1564140, 1474431, 1440687, 1589755, 1421372, 1124060),
    (21, 23): (111580, 173490, 215590, 61900, 346095, 205900, 175855),
}
_ON_DUTY = {
    (8, 12): (9, 8, 8, 10, 12, 10, 8),
    (12, 14): (17, 16, 18, 21, 21, 20, 19),
    (14, 21): (18, 19, 21, 19, 19, 21, 22),
    (21, 23): (10, 11, 11, 8, 10, 11, 11),
}
_PEAK_STAFF = 19
_PEOPLE = {N_("full-time"): slice(27), N_("part-time"): slice(27, 42), N_("weekend"): slice(42, 44)}


def create(session: Session, now: datetime, manager: Account) -> Workplace:
    workplace = workplaces.create(session, manager, _("Seoul Grill"), "Asia/Seoul", "KRW")
    # Five nine-hour days are the paper's longest tour.
    workplace.rules = workplace.rules | {"max_hours_per_week": "45"}
    workplace.peak_staff = _PEAK_STAFF
    hours = {
        pgettext("shift", "Open"): (8, 14),
        pgettext("shift", "Mid"): (12, 21),
        pgettext("shift", "Close"): (14, 23),
    }
    for name, (start, end) in hours.items():
        shifts.add(session, workplace, name, [TimeRange(start=time(start), end=time(end))])
    for kind, table in ((FigureKind.SALES, _SALES), (FigureKind.CURRENT, _ON_DUTY)):
        for weekday in range(7):
            entries = (
                Entry(Decimal(week[weekday]), (start * 60, end * 60))
                for (start, end), week in table.items()
            )
            figures.enter(workplace, kind, weekday, entries)

    full_time, part_time, weekend = (contracts.add(session, workplace, _(name)) for name in _PEOPLE)
    full_time.wage, part_time.wage, weekend.wage = Decimal(5500), Decimal(4500), Decimal(4500)
    full_time.rules, part_time.rules, weekend.rules = ({"days_on": days} for days in (5, 5, 2))
    full_time.min_share, weekend.days = Decimal("0.6"), ["sat", "sun"]
    for contract, people in zip((full_time, part_time, weekend), _PEOPLE.values(), strict=True):
        for name in names()[people]:
            staff.hire(session, now, workplace, name).contract = contract
    return workplace
