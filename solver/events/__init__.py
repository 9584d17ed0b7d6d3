"""Dates and rooms for a venue's events (Kim and Moon)."""
