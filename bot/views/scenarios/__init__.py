"""Trying a change before it is made."""
