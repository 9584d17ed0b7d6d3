"""From hourly sales to people needed, after Choi, "Personnel Scheduling of Restaurant"."""

from solver.demand.need import SERVICE_LEVEL, people_needed, sales_per_person
from solver.demand.suggest import suggest_shifts
from solver.demand.week import Peak, TypicalWeek, week_of
from solver.demand.zones import ZoneSales, cut_zones, zone_sales

__all__ = [
    "SERVICE_LEVEL",
    "Peak",
    "TypicalWeek",
    "ZoneSales",
    "cut_zones",
    "people_needed",
    "sales_per_person",
    "suggest_shifts",
    "week_of",
    "zone_sales",
]
