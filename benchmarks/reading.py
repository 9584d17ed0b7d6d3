"""Time and peak memory of `rotabot read` on made-up files, each in a process of its own.

python -m benchmarks.reading [--rows 50000 100000 200000] [--xlsx]
"""

import argparse
import csv
import json
import os
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from datetime import datetime, timedelta
from pathlib import Path

import xlsxwriter

Rows = Iterator[list[object]]


def moments(count: int) -> Iterator[datetime]:
    """Through a year, and hardly any two alike, which is the slow case."""
    draw = random.Random(1)
    for row in range(count):
        day = datetime(2026, 1, 1, 8) + timedelta(days=row * 365 // count)
        yield day + timedelta(seconds=draw.randrange(14 * 3600))


def items(count: int) -> Rows:
    yield ["Receipt no", "Order date", "Item", "Category", "Quantity", "Unit price", "Server"]
    for row, at in enumerate(moments(count)):
        item = row * 7 % 200
        yield [
            row // 3,
            f"{at:%d/%m/%Y %H:%M:%S}",
            f"Dish {item}",
            "Food",
            1 + row % 3,
            2 + item / 20,
            "Ana",
        ]


def receipts(count: int) -> Rows:
    yield ["Time", "Total"]
    for row, at in enumerate(moments(count)):
        yield [f"{at:%Y-%m-%dT%H:%M:%S}Z", f"${(row * 7919 % 200_000) / 100:,.2f}"]


def calls(count: int) -> Rows:
    yield ["call_id", "date", "entered", "answered", "ended", "outcome", "talk_time", "agent"]
    for row, at in enumerate(moments(count)):
        steps = (f"{at + timedelta(seconds=after):%H:%M:%S}" for after in (0, 20, 20 + row % 400))
        yield [row, f"{at:%y%m%d}", *steps, "AGENT", row % 400, f"A{row % 30}"]


def save(rows: Rows, path: Path) -> None:
    if path.suffix == ".csv":
        with path.open("w", newline="") as file:
            csv.writer(file).writerows(rows)
        return
    with xlsxwriter.Workbook(path, {"constant_memory": True}) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)


def measure(make: Callable[[int], Rows], count: int, path: Path) -> str:
    save(make(count), path)
    began = time.perf_counter()
    command = [sys.executable, "-m", "bot", "read", str(path), "--json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        assert process.stdout
        reading = json.load(process.stdout)
        usage = os.wait4(process.pid, 0)[2]
    if reading.get("rows") != count:
        raise SystemExit(f"{path.name} was misread: {reading}")
    return (
        f"| {path.name} | {count:,} | {path.stat().st_size / 1e6:.1f} |"
        f" {time.perf_counter() - began:.1f} | {usage.ru_utime + usage.ru_stime:.1f} |"
        f" {usage.ru_maxrss / 1024:.0f} |"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, nargs="+", default=[50_000, 100_000, 200_000])
    parser.add_argument("--xlsx", action="store_true", help="workbooks in place of CSV")
    options = parser.parse_args()
    print("| File | Rows | MB | Seconds | CPU seconds | Peak MB |\n|" + " --- |" * 6)
    with tempfile.TemporaryDirectory() as folder:
        for make in (items, receipts, calls):
            path = Path(folder, make.__name__).with_suffix(".xlsx" if options.xlsx else ".csv")
            for count in options.rows:
                print(measure(make, count, path), flush=True)


if __name__ == "__main__":
    main()
