"""A support centre: its figures, its problems, and its plan as shifts and need."""
