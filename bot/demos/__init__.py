"""Filled-in workplaces to try the bot on."""

from bot.demos import restaurant

DEMOS = {"restaurant": restaurant.create}
