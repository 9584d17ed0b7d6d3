"""How each weekday's trade is spread over its hours."""

from solver.demand.forecast.averages import fading, tamed, weighted
from solver.demand.forecast.days import Days, Slots, by_weekday, open_span

# Counted in trading days: of the same weekday, and of any.
_OWN_DAYS, _OWN_HALF_LIFE = 12, 4
_ALL_DAYS, _ALL_HALF_LIFE = 28, 10
_DAYS_FOR_OPENING_HOURS = 4
# How much a weekday's difference from the others weighs against its own noise.
_DISTINCTNESS = 0.4


def shapes(days: Days) -> dict[int, Slots]:
    """For each weekday that has traded, shares that add up to one."""
    latest = [_shares(slots) for slots in list(days.values())[-_ALL_DAYS:]]
    common = _average(latest, _ALL_HALF_LIFE)
    return {
        weekday: _shape([_shares(days[day]) for day in dates[-_OWN_DAYS:]], common)
        for weekday, dates in by_weekday(days).items()
    }


def _shape(seen: list[Slots], common: Slots) -> Slots:
    """A weekday borrows the common shape as far as its difference from it could be noise."""
    spans = [open_span(shares) for shares in seen[-_DAYS_FOR_OPENING_HOURS:]]
    hours = range(min(span.start for span in spans), max(span.stop for span in spans))
    own = _average(seen, _OWN_HALF_LIFE)
    traded = [slot in hours and any(column) for slot, column in enumerate(zip(*seen, strict=True))]
    own, common = (
        _shares([share * is_open for share, is_open in zip(shape, traded, strict=True)])
        for shape in (own, common)
    )
    if not any(own):  # So little trade that no hour has had any twice.
        return _shares([sum(column) for column in zip(*seen, strict=True)])
    scatter = sorted(_distance(shares, own) for shares in seen)[(len(seen) - 1) // 2]
    noise = scatter / max(1, len(seen) - 1)
    borrowed = noise / (noise + _distance(own, common) * _DISTINCTNESS) if noise else 0
    return _shares([a + borrowed * (b - a) for a, b in zip(own, common, strict=True)])


def _average(seen: list[Slots], half_life: float) -> Slots:
    weights = fading(len(seen), half_life)
    columns = zip(*seen, strict=True)
    return [weighted(tamed(column), weights) if any(column) else 0 for column in columns]


def _shares(slots: Slots) -> Slots:
    total = sum(slots) or 1
    return [amount / total for amount in slots]


def _distance(one: Slots, other: Slots) -> float:
    return sum((a - b) ** 2 for a, b in zip(one, other, strict=True))
