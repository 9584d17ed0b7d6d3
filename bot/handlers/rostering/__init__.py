"""Planning, publishing and reading rosters."""
