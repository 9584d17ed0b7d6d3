"""Time the whole of `rotabot solve` on each example: `python -m benchmarks.cases`."""

import json
import statistics
import subprocess
import sys
import time
from pathlib import Path

CASES = Path(__file__).parent.parent / "tests" / "cases"
RUNS = 5


def run(path: Path) -> tuple[float, str]:
    began = time.perf_counter()
    command = [sys.executable, "-m", "bot", "solve", str(path), "--json"]
    printed = subprocess.run(command, capture_output=True, check=True).stdout
    return time.perf_counter() - began, json.loads(printed)["status"]


def main() -> None:
    print(f"{'':28}{'median s':>9}{'worst s':>9}")
    for path in sorted(CASES.glob("*.json")):
        seconds, statuses = zip(*(run(path) for _ in range(RUNS)), strict=True)
        median = statistics.median(seconds)
        print(f"{path.stem:28}{median:9.2f}{max(seconds):9.2f}  {', '.join(set(statuses))}")


if __name__ == "__main__":
    main()
