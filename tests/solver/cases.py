"""The worked cases in tests/cases."""

import json
from pathlib import Path

from solver.documents import read_problem


def case_fields(name):
    return json.loads((Path(__file__).parents[1] / "cases" / f"{name}.json").read_bytes())


def case(name, **changes):
    return read_problem(json.dumps(case_fields(name) | changes).encode())
