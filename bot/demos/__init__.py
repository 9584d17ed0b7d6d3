"""Filled-in workplaces to try the bot on."""

from bot.demos import restaurant, rotation, support, venue

DEMOS = {
    "restaurant": restaurant.create,
    "rotation": rotation.create,
    "venue": venue.create,
    "support": support.create,
}
