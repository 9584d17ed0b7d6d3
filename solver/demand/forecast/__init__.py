"""Coming days by the hour, from a workplace's own history. Light enough for the bot's process."""

from solver.demand.forecast.backtest import Accuracy
from solver.demand.forecast.choice import Forecast, forecast
from solver.demand.forecast.methods import METHODS, Method

__all__ = ["METHODS", "Accuracy", "Forecast", "Method", "forecast"]
