"""Sales, from files and typed, and the need that they make."""

from dataclasses import dataclass
from decimal import Decimal

from sqlalchemy.orm import Session

from bot.services import documents, figures, history
from bot.services.figures import Entry
from db.models import FigureKind, Workplace
from solver import demand

_USUAL_MIN_CREW = 2


@dataclass(frozen=True)
class Sales:
    # For each weekday, the busiest hour's sales in each zone.
    week: list[list[Entry]]
    from_files: demand.TypicalWeek | None

    @property
    def peak(self) -> tuple[int, Entry] | None:
        """The weekday and zone with the busiest hour."""
        open_zones = [(day, zone) for day, zones in enumerate(self.week) for zone in zones]
        best = max(open_zones, key=lambda pair: pair[1].value, default=None)
        return best if best and best[1].value else None


def of(session: Session, workplace: Workplace) -> Sales:
    typical = _typical_week(session, workplace)
    zones = demand.zone_sales(typical, documents.shifts(workplace)) if typical else ()
    week = []
    for day in range(7):
        base = [Entry(sold, zone.span) for zone in zones if (sold := zone.sales[day]) is not None]
        typed = figures.typed(workplace, FigureKind.SALES, day)
        closed = [entry for entry in typed if not entry.value]
        week.append([z for z in figures.overlay(workplace, base, typed) if z not in closed])
    return Sales(week, typical)


def min_crew(workplace: Workplace) -> int:
    if workplace.min_crew is not None:
        return workplace.min_crew
    # Where two people manage the rush, one manages the quiet hours.
    return _USUAL_MIN_CREW if (workplace.peak_staff or 0) > _USUAL_MIN_CREW else 1


def per_person(workplace: Workplace, sales: Sales) -> Decimal | None:
    """None until there are sales, and the manager has said how many work the busiest hour."""
    if sales.peak is None or workplace.peak_staff is None:
        return None
    return demand.sales_per_person(
        sales.peak[1].value, workplace.peak_staff, workplace.service_level
    )


def as_need(session: Session, workplace: Workplace) -> list[list[Entry]]:
    if workplace.peak_staff is None:
        return [[] for _ in range(7)]
    sales = of(session, workplace)
    pace, crew = per_person(workplace, sales), min_crew(workplace)
    return [
        [
            Entry(
                Decimal(demand.people_needed(z.value * workplace.sales_factor, pace, crew)), z.span
            )
            for z in zones
            if pace
        ]
        for zones in sales.week
    ]


def set_peak_staff(workplace: Workplace, people: int) -> bool:
    """From now on sales set the need. True if that replaced a typed weekly need."""
    was_unset, workplace.peak_staff = workplace.peak_staff is None, people
    replaced = [
        figure
        for figure in workplace.figures
        if was_unset and figure.kind == FigureKind.NEED and not (figure.role or figure.date)
    ]
    workplace.figures = [figure for figure in workplace.figures if figure not in replaced]
    return bool(replaced)


def store(session: Session, workplace: Workplace, hourly: history.Hourly) -> None:
    history.store(session, workplace, "sales", hourly)


def clear(session: Session, workplace: Workplace) -> None:
    history.clear(session, workplace, "sales")
    figures.clear(workplace, FigureKind.SALES)
    workplace.peak_staff, workplace.sales_factor = None, Decimal(1)


def _typical_week(session: Session, workplace: Workplace) -> demand.TypicalWeek | None:
    hourly = history.recent(session, workplace, "sales")
    return demand.typical_week(hourly) if hourly else None
