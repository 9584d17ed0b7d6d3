"""Filled-in workplaces to try the bot on."""

from bot.demos import restaurant, rotation

DEMOS = {"restaurant": restaurant.create, "rotation": rotation.create}
