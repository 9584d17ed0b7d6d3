"""How many people a figure of sales calls for."""

import math
from decimal import ROUND_CEILING, ROUND_HALF_UP, Context, Decimal
from fractions import Fraction

SERVICE_LEVEL = Decimal("0.8")

# Significant figures suit any currency. Rounding up keeps the peak hour, at a service level
# of 1, from needing one more person than really served it.
_FIVE_FIGURES_UP = Context(prec=5, rounding=ROUND_CEILING)


def sales_per_person(
    peak_sales: Decimal, servers: int, service_level: Decimal = SERVICE_LEVEL
) -> Decimal:
    """What one person should sell in an hour, given how many work the busiest one."""
    if peak_sales <= 0:
        raise ValueError("the busiest hour's sales must be more than zero")
    if servers < 1:
        raise ValueError("at least one person must work the busiest hour")
    if service_level <= 0:
        raise ValueError("the service level must be more than zero")
    rounded = _FIVE_FIGURES_UP.divide(peak_sales * service_level, servers)
    return Decimal(f"{rounded.normalize():f}")


def people_needed(sales: Decimal | None, per_person: Decimal, min_staff: int = 0) -> int:
    """Sales of None mean closed, which needs nobody; an open hour needs the minimum crew."""
    if sales is None:
        return 0
    return max(min_staff, math.ceil(Fraction(sales) / Fraction(per_person)))


def scaled(people: int, share: Decimal) -> int:
    """Wherever somebody was needed, somebody still is."""
    return people and max(1, int((people * share).to_integral_value(ROUND_HALF_UP)))
