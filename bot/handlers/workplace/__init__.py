"""A workplace's people, shifts, rules and settings."""
