"""`rotabot solve`. It exits 0 with a plan, 1 without one, and 2 for bad input."""

import json
import os
import pkgutil
import sys
import time
from pathlib import Path

from solver import documents

_MOST_THREADS = 8


def solve_file(path: Path, *, as_json: bool, time_limit: float) -> int:
    # The limit is on the whole command, so it counts the time spent starting and reading.
    deadline = time.monotonic() - time.process_time() + time_limit
    try:
        with path.open("rb") as file:
            problem = documents.read_problem(file.read(documents.MAX_BYTES + 1))
    except (OSError, documents.DocumentError) as error:
        reason = f"{path}: {f'{error.strerror}.' if isinstance(error, OSError) else error}"
        print(f"rotabot: {reason}", file=sys.stderr)
        if as_json:
            print(json.dumps({"status": "invalid", "reason": reason}))
        return 2
    seconds = max(time_limit / 2, deadline - time.monotonic())
    result = documents.solve(problem, time_limit=seconds, threads=_cores())
    has_plan = result.status in ("optimal", "feasible")
    if as_json:
        print(json.dumps(result.model_dump(mode="json")))
    elif not has_plan:
        print(f"{result.status}: {result.reason}")
    else:
        describe = pkgutil.resolve_name(f"bot.terminal.results.{problem.model}:describe")
        print(describe(problem, result))
    return 0 if has_plan else 1


def _cores() -> int:
    allowed = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(allowed or 1, _MOST_THREADS)
