"""Rotabot in a terminal: the same chat without Telegram, and `rotabot solve`."""
