"""Cycles of days off."""
