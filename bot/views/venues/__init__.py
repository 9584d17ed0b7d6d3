"""Rooms, events and their crews."""
