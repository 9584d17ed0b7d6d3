"""The example in Ki and Kang's "Optimal Workforce Size and Day-off Scheduling" paper."""

from datetime import datetime
from decimal import Decimal

from sqlalchemy.orm import Session

from bot.demos.people import names
from bot.locales import _
from bot.services.needs import day_need
from bot.services.rotations import rotation
from bot.services.workplace import staff, workplaces
from db.models import Account, Workplace

_NEED = (20, 21, 18, 19, 20, 8, 5)
_PEOPLE = 23


def create(session: Session, now: datetime, manager: Account) -> Workplace:
    workplace = workplaces.create(session, manager, _("Han River Works"), "Asia/Seoul", "KRW")
    # Hours average 40: a Sunday and Monday off lengthen one week and shorten the next.
    workplace.rules = workplace.rules | {"max_hours_per_week": "48", "max_days_in_a_row": 7}
    rotation.take_up(session, workplace)
    rotation.promise_weekends(workplace, 3, 5)
    day_need.enter(workplace, _NEED)
    for name in names()[:_PEOPLE]:
        staff.hire(session, now, workplace, name).wage = Decimal(12000)
    return workplace
