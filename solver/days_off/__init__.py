"""The fewest people for a seven-day operation, and their days off (Kim; Ki and Kang)."""
