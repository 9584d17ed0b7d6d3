"""How often Python looks for garbage."""

import gc

# Python's own figure has it look several times for each update, and slows imports by a sixth.
_OBJECTS_BETWEEN_COLLECTIONS = 20_000


def collect_less_often() -> None:
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
