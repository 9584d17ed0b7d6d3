"""The weekdays that the manager has closed, whatever calls came on them."""

from decimal import Decimal

from bot.services.needs import figures
from bot.services.needs.figures import Entry
from bot.services.support.centre import Centre, Volumes
from db.models import FigureKind, Workplace

_CLOSED = Entry(Decimal(0))
# Where /forecast and /need keep a closed day.
_KINDS = (FigureKind.ADJUSTMENT, FigureKind.NEED)


def is_closed(workplace: Workplace, weekday: int) -> bool:
    return any(_CLOSED in figures.typed(workplace, kind, weekday) for kind in _KINDS)


def close(workplace: Workplace, weekday: int) -> None:
    figures.enter(workplace, FigureKind.ADJUSTMENT, weekday, [_CLOSED])


def reopen(workplace: Workplace, centre: Centre, weekday: int) -> None:
    """Without its old calls, so that it opens only for the hours that are typed."""
    if centre.calls and is_closed(workplace, weekday):
        centre.calls[weekday] = [Decimal(0)] * len(centre.calls[weekday])
    for kind in _KINDS:
        if _CLOSED in figures.typed(workplace, kind, weekday):
            figures.clear(workplace, kind, [weekday])


def while_open(workplace: Workplace, calls: Volumes | None) -> Volumes | None:
    return calls and [
        [Decimal(0)] * len(rates) if is_closed(workplace, weekday) else rates
        for weekday, rates in enumerate(calls)
    ]
