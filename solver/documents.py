"""Problem documents: reading one of any model, and solving it."""

import json
import pkgutil
from decimal import Decimal
from typing import Any, NamedTuple

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from solver.days_off.problem import DaysOffProblem
from solver.days_off.result import DaysOffResult
from solver.events.problem import EventsProblem
from solver.events.result import EventsResult
from solver.roster.problem import RosterProblem
from solver.roster.result import RosterResult
from solver.staffing.problem import StaffingProblem
from solver.staffing.result import StaffingResult

Problem = DaysOffProblem | EventsProblem | RosterProblem | StaffingProblem
Result = DaysOffResult | EventsResult | RosterResult | StaffingResult

MAX_BYTES = 20_000_000


class _Model(NamedTuple):
    problem: type[Problem]
    # By name, so that reading a document does not load the solver.
    solve: str


_MODELS = {
    "days_off": _Model(DaysOffProblem, "solver.days_off.solve:solve"),
    "events": _Model(EventsProblem, "solver.events.solve:solve"),
    "roster": _Model(RosterProblem, "solver.roster.solve:solve"),
    "staffing": _Model(StaffingProblem, "solver.staffing.solve:solve"),
}


class DocumentError(ValueError):
    """One sentence on what is wrong with a document, and where."""


def read_problem(data: bytes) -> Problem:
    fields = _read_json(data)
    name = fields.get("model") if isinstance(fields, dict) else None
    if not isinstance(name, str) or name not in _MODELS:
        known = " or ".join(f'"{model}"' for model in _MODELS)
        found = "is missing" if name is None else f"is {name!r}"
        raise DocumentError(f'"model" {found}; it must be {known}, as in {{"model": "roster", …}}.')
    try:
        return _MODELS[name].problem.model_validate(fields)
    except ValidationError as error:
        # A misspelt field also shows up as a missing one, and is the more useful to hear of.
        fault = min(error.errors(), key=lambda fault: fault["type"] != "extra_forbidden")
        raise DocumentError(_sentence(fault)) from None


def solve(problem: Problem, *, time_limit: float = 60, threads: int = 1) -> Result:
    run = pkgutil.resolve_name(_MODELS[problem.model].solve)
    result: Result = run(problem, time_limit=time_limit, threads=threads)
    return result


def _read_json(data: bytes) -> Any:
    if len(data) > MAX_BYTES:
        raise DocumentError(f"the file is larger than {MAX_BYTES // 1_000_000} MB.")
    if not data.strip():
        raise DocumentError('the file is empty; a problem starts like {"model": "roster", …}.')
    try:
        return json.loads(data, parse_float=Decimal, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        where = f"line {error.lineno}, column {error.colno}"
        raise DocumentError(f"not valid JSON at {where}: {error.msg}.") from None
    except UnicodeDecodeError:
        raise DocumentError("the file is not UTF-8 text; save it again as UTF-8.") from None
    except DocumentError:
        raise
    except (RecursionError, ValueError):
        raise DocumentError("the file is nested too deeply, or has a number too long.") from None


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    fields: dict[str, Any] = {}
    for name, value in pairs:
        if name in fields:
            raise DocumentError(f'the field "{name}" is given twice in one object.')
        fields[name] = value
    return fields


def _sentence(fault: ErrorDetails) -> str:
    path = "".join(f"[{step}]" if isinstance(step, int) else f".{step}" for step in fault["loc"])
    path = path.lstrip(".")
    match fault["type"]:
        case "extra_forbidden":
            return f"{path} is not a known field."
        case "missing":
            return f"{path} is missing."
        case "value_error":
            problem = fault["msg"].removeprefix("Value error, ")
            return f"{path}: {problem}." if path else f"{problem}."
    wanted = (
        fault["msg"].removeprefix("Input ").replace("Tuple", "the list").replace("tuple", "list")
    )
    given = fault["input"]
    shown = f", not {given!s:.60}" if isinstance(given, str | int | Decimal) else ""
    return f"{path}: {wanted.replace(' after validation', '')}{shown}."
