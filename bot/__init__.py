"""Rotabot in Telegram and in the terminal."""
