"""Sales, from files and typed, and the need that they make."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal

from sqlalchemy.orm import Session

from bot.services.calendar import DAY
from bot.services.needs import figures, forecasts, history
from bot.services.needs.figures import Entry
from bot.services.rostering import documents
from db.models import Figure, FigureKind, Workplace
from solver import demand

_USUAL_MIN_CREW = 2
_AS_TYPED = Decimal(1)
# A peak this many times larger or smaller is no change in trade: the file counts something else.
_OTHER_UNITS = Decimal(4)


@dataclass(frozen=True)
class Sales:
    # For each weekday, the busiest hour's sales in each zone.
    week: list[list[Entry]]
    from_files: demand.TypicalWeek | None
    is_money: bool

    @property
    def peak(self) -> tuple[int, Entry] | None:
        """The weekday and zone with the busiest hour."""
        open_zones = [(day, zone) for day, zones in enumerate(self.week) for zone in zones]
        best = max(open_zones, key=lambda pair: pair[1].value, default=None)
        return best if best and best[1].value else None


def of(session: Session, workplace: Workplace) -> Sales:
    """A usual week, before any date or adjustment has its say."""
    outlook = forecasts.of(session, workplace, "sales")
    typical = demand.week_of(outlook.forecast) if outlook else None
    zones = demand.zone_sales(typical, documents.shifts(workplace)) if typical else ()
    week = [_with_typed(workplace, zones, day) for day in range(7)]
    return Sales(week, typical, is_money=outlook is None or outlook.is_money)


def min_crew(workplace: Workplace) -> int:
    if workplace.min_crew is not None:
        return workplace.min_crew
    # Where two people manage the rush, one manages the quiet hours.
    return _USUAL_MIN_CREW if (workplace.peak_staff or 0) > _USUAL_MIN_CREW else 1


def per_person(workplace: Workplace, sales: Sales) -> Decimal | None:
    """None until there are sales, and the manager has said how many work the busiest hour."""
    if sales.peak is None or workplace.peak_staff is None:
        return None
    peak, then = sales.peak[1].value, workplace.peak_sales
    is_from_files = not figures.has(workplace, FigureKind.SALES)
    if then and is_from_files and 1 / _OTHER_UNITS < peak / then < _OTHER_UNITS:
        peak = then
    return demand.sales_per_person(peak, workplace.peak_staff, workplace.service_level)


@dataclass(frozen=True)
class SalesNeed:
    workplace: Workplace
    outlook: forecasts.Outlook | None
    usual: Sales
    per_person: Decimal

    def on(self, day: figures.Day) -> list[Entry]:
        weekday = day.weekday() if isinstance(day, date) else day
        sold = self._forecast(self.outlook, day) if self.outlook else self.usual.week[weekday]
        factor = 1 if self.outlook else self.workplace.sales_factor  # An outlook has applied it.
        crew = min_crew(self.workplace)
        return [
            Entry(Decimal(demand.people_needed(z.value * factor, self.per_person, crew)), z.span)
            for z in sold
        ]

    def _forecast(self, outlook: forecasts.Outlook, day: figures.Day) -> list[Entry]:
        """Trade and shifts run past midnight, so a day's zones depend on its neighbours."""
        weekday = day.weekday() if isinstance(day, date) else day
        near = {
            (weekday + step) % 7: day + DAY * step if isinstance(day, date) else (day + step) % 7
            for step in range(-3, 4)
        }
        week = demand.week_of(outlook.forecast, {n: outlook.expected(d) for n, d in near.items()})
        zones = demand.zone_sales(week, documents.shifts(self.workplace))
        return _with_typed(self.workplace, zones, weekday, outlook.against_usual(day))


def as_need(session: Session, workplace: Workplace) -> SalesNeed | None:
    if workplace.peak_staff is None:
        return None
    usual, outlook = of(session, workplace), forecasts.of(session, workplace, "sales")
    pace = per_person(workplace, usual)
    return SalesNeed(workplace, outlook, usual, pace) if pace else None


def people_at_peak(workplace: Workplace, sales: Sales) -> int:
    pace = per_person(workplace, sales)
    return demand.people_needed(sales.peak[1].value, pace) if sales.peak and pace else 0


def would_replace(workplace: Workplace) -> list[Figure]:
    """The typed weekly need, which gives way when sales first set the need."""
    own = [] if workplace.peak_staff else workplace.figures
    return [each for each in own if each.kind == FigureKind.NEED and not (each.role or each.date)]


def set_peak_staff(workplace: Workplace, sales: Sales, people: int) -> bool:
    """From now on sales set the need. True if that replaced a typed weekly need."""
    replaced = would_replace(workplace)
    workplace.peak_staff, workplace.peak_sales = people, sales.peak[1].value if sales.peak else None
    workplace.figures = [figure for figure in workplace.figures if figure not in replaced]
    return bool(replaced)


def clear(session: Session, workplace: Workplace) -> None:
    history.clear(session, workplace, "sales")
    figures.clear(workplace, FigureKind.SALES)
    forecasts.clear_adjustments(workplace)
    workplace.peak_staff, workplace.sales_factor = None, Decimal(1)


def _with_typed(
    workplace: Workplace,
    zones: Sequence[demand.ZoneSales],
    weekday: int,
    factor: Decimal = _AS_TYPED,
) -> list[Entry]:
    base = [Entry(sold, zone.span) for zone in zones if (sold := zone.sales[weekday]) is not None]
    own = figures.typed(workplace, FigureKind.SALES, weekday) if factor else []
    typed = [replace(entry, value=entry.value * factor) for entry in own]
    closed = [entry for entry in typed if not entry.value]
    return [zone for zone in figures.overlay(workplace, base, typed) if zone not in closed]
