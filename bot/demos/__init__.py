"""Filled-in workplaces to try the bot on."""

from bot.demos import restaurant, rotation, venue

DEMOS = {"restaurant": restaurant.create, "rotation": rotation.create, "venue": venue.create}
