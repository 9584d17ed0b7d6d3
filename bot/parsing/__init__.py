"""Reads names, days, times and numbers as people type them. A `take_` function returns what it
found, and the text without it."""
