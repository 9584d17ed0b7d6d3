"""The one way to draw a picture. It keeps a core busy, so call it in a worker process."""

from bot.views.pictures.bars import draw_bars
from bot.views.pictures.cycle import draw_cycle
from bot.views.pictures.forecast import draw_forecast
from bot.views.pictures.rooms import draw_rooms
from bot.views.pictures.roster import draw_roster
from bot.views.pictures.specs import (
    BarTable,
    CycleChart,
    ForecastChart,
    Graph,
    Picture,
    RoomsChart,
    RosterGrid,
)


def draw(picture: Picture) -> bytes:
    """A PNG of at most 1,280 pixels a side."""
    if isinstance(picture, RosterGrid):
        return draw_roster(picture)
    if isinstance(picture, CycleChart):
        return draw_cycle(picture)
    if isinstance(picture, RoomsChart):
        return draw_rooms(picture)
    if isinstance(picture, BarTable):
        return draw_bars(picture)
    if isinstance(picture, ForecastChart):
        return draw_forecast(picture)
    # Importing matplotlib costs more time and memory than a roster does.
    from bot.views.pictures.graph import draw_graph
    from bot.views.pictures.staffing import draw_staffing

    return draw_graph(picture) if isinstance(picture, Graph) else draw_staffing(picture)
