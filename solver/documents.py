"""Problem documents: reading one of any model, and solving it."""

import json
import pkgutil
import time
from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any, Literal, Protocol, cast

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from solver.roster import benchmark_format
from solver.values import Document, Status

MAX_BYTES = 20_000_000

# Each model's package, and how its types' names start. So a document loads its own model alone.
MODELS = {
    "call_centre": ("solver.support.calls", "CallCentre"),
    "days_off": ("solver.days_off", "DaysOff"),
    "events": ("solver.events", "Events"),
    "field_crews": ("solver.support.crews", "FieldCrews"),
    "roster": ("solver.roster", "Roster"),
    "satisfaction": ("solver.support.discovery", "Satisfaction"),
    "staffing": ("solver.staffing", "Staffing"),
}


class Problem(Protocol):
    @property
    def model(self) -> str: ...


class Result(Protocol):
    @property
    def status(self) -> Status: ...

    @property
    def reason(self) -> str | None: ...

    def model_dump(self, *, mode: str) -> dict[str, Any]: ...


class DocumentError(ValueError):
    """One sentence on what is wrong with a document, and where."""


def document_type(model: object, part: Literal["problem", "result"]) -> type[Document]:
    if not isinstance(model, str) or model not in MODELS:
        found = "is missing" if model is None else f"is {model!r}"
        raise DocumentError(f'"model" {found}; it must be one of {", ".join(MODELS)}.')
    package, name = MODELS[model]
    return cast(type[Document], pkgutil.resolve_name(f"{package}.{part}:{name}{part.title()}"))


def read_problem(document: bytes | str | Mapping[str, Any]) -> Problem:
    """From a file's contents, or from its fields. A `DocumentError` says what is wrong."""
    if isinstance(document, Mapping):
        document = json.dumps(dict(document), default=str)
    fields = _read_fields(document.encode() if isinstance(document, str) else document)
    kind = document_type(fields.get("model") if isinstance(fields, dict) else None, "problem")
    try:
        return cast(Problem, kind.model_validate(fields))
    except ValidationError as error:
        # A misspelt field also shows up as a missing one, and is the more useful to hear of.
        fault = min(error.errors(), key=lambda fault: fault["type"] != "extra_forbidden")
        raise DocumentError(_sentence(fault)) from None


def solve(problem: Problem, *, time_limit: float = 60, threads: int = 1) -> Result:
    """The best plan found in `time_limit` seconds. It has passed the model's checker."""
    run = pkgutil.resolve_name(f"{MODELS[problem.model][0]}.solve:solve")
    result: Result = run(problem, time_limit=time_limit, threads=threads)
    return result


def solve_each(problems: Sequence[Problem], *, time_limit: float = 60) -> list[Result]:
    """Each gets its share of the time that is left."""
    end = time.monotonic() + time_limit
    return [
        solve(problem, time_limit=max(0, end - time.monotonic()) / (len(problems) - index))
        for index, problem in enumerate(problems)
    ]


def _read_fields(data: bytes) -> Any:
    if len(data) > MAX_BYTES:
        raise DocumentError(f"the file is larger than {MAX_BYTES // 1_000_000} MB.")
    if not data.strip():
        raise DocumentError('the file is empty; a problem starts like {"model": "roster", …}.')
    try:
        text = data.decode(json.detect_encoding(data))
        if benchmark_format.is_instance(text):
            return benchmark_format.as_document(text)
        return json.loads(text, parse_float=_number, object_pairs_hook=_without_repeats)
    except benchmark_format.FormatError as error:
        raise DocumentError(str(error)) from None
    except json.JSONDecodeError as error:
        where = f"line {error.lineno}, column {error.colno}"
        raise DocumentError(f"not valid JSON at {where}: {error.msg}.") from None
    except UnicodeDecodeError:
        raise DocumentError("the file is not UTF-8 text; save it again as UTF-8.") from None
    except DocumentError:
        raise
    except (RecursionError, ValueError):
        raise DocumentError("the file is nested too deeply, or has a number too long.") from None


def _number(text: str) -> Decimal | int:
    """Spreadsheets and data frames write a count of 17 as 17.0."""
    whole, _, fraction = text.partition(".")
    return int(whole) if fraction == "0" else Decimal(text)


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
