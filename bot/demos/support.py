"""A support centre like that of Yu, Kim and Yang's study, which prints no figures of its own."""

import random
from datetime import datetime
from decimal import Decimal

from sqlalchemy.orm import Session

from bot.demos.people import names
from bot.locales import _
from bot.services.support import centre as centres
from bot.services.support import places
from bot.services.support.centre import Centre, Volumes
from bot.services.workplace import staff, workplaces
from db.columns import Json
from db.models import Account, Kind, Workplace
from solver.support.crews.problem import Equipment, ServiceHours

_CALLS_AN_HOUR = (
    *(2, 2, 2, 2, 2, 3, 6, 12, 20, 30, 38, 36),
    *(30, 22, 20, 24, 28, 32, 28, 18, 10, 6, 4, 3),
)
_PERCENT_BY_DAY = (110, 100, 100, 100, 90, 55, 45)
_AGENTS, _EXPERTS = 26, 5
_SURVEYS = 600


def create(session: Session, now: datetime, manager: Account) -> Workplace:
    workplace = workplaces.create(session, manager, _("Bright Line"), "America/Chicago", "USD")
    workplace.kind = Kind.SUPPORT
    with centres.editing(workplace) as centre:
        _fill(centre)
    centres.stored(workplace).surveys = _surveys()
    for number, name in enumerate(names()[: _AGENTS + _EXPERTS]):
        person, is_agent = staff.hire(session, now, workplace, name), number < _AGENTS
        person.roles = [staff.AGENT if is_agent else staff.EXPERT]
        person.wage = Decimal(18 if is_agent else 30)
    return workplace


def _fill(centre: Centre) -> None:
    centre.handle_seconds, centre.patience_seconds = Decimal(240), Decimal(180)
    centre.wage, centre.overtime_wage, centre.max_overtime_hours = Decimal(18), Decimal(27), 3
    centre.expert_share, centre.expert_salary = Decimal("0.05"), Decimal(5200)
    centre.maintainer_pay = centre.installer_pay = Decimal(4000)
    centre.long_day_pay = Decimal(6400)
    east, west = places.add_region(centre, _("East")), places.add_region(centre, _("West"))
    east.timezone, east.calls, east.equipment = "America/New_York", _calls(180), [_panels(180, 12)]
    west.timezone, west.calls, west.equipment = (
        "America/Los_Angeles",
        _calls(140),
        [_panels(120, 8)],
    )
    places.set_neighbours(east, west, Decimal("0.25"))
    for name, zone, wage in ((_("Denver"), "America/Denver", 19), (_("Manila"), "Asia/Manila", 7)):
        site = places.add_site(centre, name)
        site.timezone, site.wage = zone, Decimal(wage)


def _calls(percent: int) -> Volumes:
    return [
        [Decimal(rate * of_day * percent) / 10_000 for rate in _CALLS_AN_HOUR for _half in range(2)]
        for of_day in _PERCENT_BY_DAY
    ]


def _panels(installed: int, each_quarter: int) -> Equipment:
    return Equipment(
        name=_("panel"),
        installed=installed,
        installs_per_quarter=(each_quarter, 2 * each_quarter, 2 * each_quarter, each_quarter),
        install_crew=3,
        install_hours=Decimal(16),
        service_hours=ServiceHours(monthly=Decimal(1), quarterly=Decimal(3), yearly=Decimal(8)),
        repair_hours=Decimal(5),
        failures_per_unit_year=Decimal(2),
    )


def _surveys() -> list[Json]:
    """Scores drop after 45 seconds of waiting, and where the call did not solve the problem."""
    draw, records = random.Random(0), []
    for _survey in range(_SURVEYS):
        wait, is_solved = round(draw.expovariate(1 / 40)), draw.random() < 0.8
        score = round(draw.gauss(4.4 - (wait > 45) - 0.8 * (not is_solved), 0.7))
        factors = {_("outcome"): _("solved") if is_solved else _("passed on")}
        records.append(
            {"score": min(5, max(1, score)), "response_seconds": wait, "factors": factors}
        )
    return records
