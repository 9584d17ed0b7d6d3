"""Tiny problems, and a search over every line that shares no code with the solver."""

import random
import re
from collections import Counter
from itertools import combinations_with_replacement, product
from math import comb

from solver.days_off.problem import DaysOffProblem
from solver.values import WEEKDAYS

MOST_ROTATIONS = 12_000


def draw(seed, **fields):
    rng = random.Random(seed)
    periods = rng.choice([7, 7, 7, 14])
    size = periods // 7
    weeks = rng.choice([1, 2, 2, 3, 3] if size == 1 else [1, 2])
    need = [rng.choice([0, 1, 1, 1, 2]) for _ in range(periods)]
    owed = rng.choice([0, weeks, *range(1, weeks), *range(1, weeks), weeks - 1])
    if weeks > 1:
        need[5 * size :] = [rng.choice([0, 1, 1]) * (owed < weeks) for _ in range(2 * size)]
    rules = {
        "max_days_in_a_row": rng.randint(5, 8),
        "min_days_in_a_row": rng.randint(2, 5),
        "max_periods_per_week": rng.randint(5 * size, 6 * size),
        "max_days_per_week": rng.randint(5, 6),
        "week_starts_on": rng.choice(WEEKDAYS),
    }
    drawn = {
        "need": need,
        "periods_off": rng.choice([2, 2, 2, 2, 3, 3, 1, 4, 6] if size == 1 else [2, 3, 3, 4, 6]),
        "weekends_off": {"at_least": owed, "of": weeks} if weeks > 1 else None,
        "objective": rng.choice(["weekends_off", "weekends_off", "even_spare"]),
        "rules": {name: limit for name, limit in rules.items() if seed % 2 and rng.random() < 0.5},
    }
    return DaysOffProblem(**drawn | fields)


def weeks_of(line, periods):
    return re.findall(f".{{{periods}}}", line)


def days_of(problem, line):
    return "".join(str(int("1" in day)) for day in weeks_of(line, len(problem.need) // 7))


def runs(line):
    return [len(run) for run in (line * 3).split("0")[1:-1] if run] if "0" in line else [999]


def weekends(problem, line):
    periods = len(problem.need)
    length = 3 if (periods, problem.periods_off) == (14, 3) else 2 * periods // 7
    return [week.endswith("0" * length) for week in weeks_of(line, periods)]


def keeps_limits(problem, line):
    rules, periods = problem.rules, len(problem.need)
    first = WEEKDAYS.index(rules.week_starts_on) * periods // 7
    calendar, days = weeks_of(line[first:] + line[:first], periods), runs(days_of(problem, line))
    return (
        all(
            (rules.min_days_in_a_row or 0) <= run <= (rules.max_days_in_a_row or 999)
            for run in days
        )
        and all(week.count("1") <= (rules.max_periods_per_week or 99) for week in calendar)
        and all(days_of(problem, w).count("1") <= (rules.max_days_per_week or 9) for w in calendar)
    )


def lawful_lines(problem):
    periods, size, rule = len(problem.need), problem.periods_off, problem.weekends_off
    weeks, owed = (rule.of, rule.at_least) if rule else (1, 0)
    found = set()
    for starts in product(range(periods), repeat=weeks):
        off = {
            (week * periods + start + step) % (weeks * periods)
            for week, start in enumerate(starts)
            for step in range(size)
        }
        line = "".join("0" if at in off else "1" for at in range(weeks * periods))
        whole = len(off) == weeks * size
        if whole and sum(weekends(problem, line)) >= owed and keeps_limits(problem, line):
            found.add(line)
    return sorted(found)


def spare(problem, rotation):
    need = problem.need * (problem.weekends_off.of if problem.weekends_off else 1)
    return [sum(line[at] == "1" for line in rotation) - people for at, people in enumerate(need)]


def shortage(problem, rotation):
    return sum(-people for people in spare(problem, rotation) if people < 0)


def best_covering(problem, lines, people):
    """The least shortage and every rotation that has it. None when there are too many to try."""
    if comb(max(len(lines) + people - 1, 0), people) > MOST_ROTATIONS:
        return None
    need = [-each for each in spare(problem, [])]
    packed = {line: int(line, 16) for line in lines}
    by_shortage, known = {}, {}
    for rotation in combinations_with_replacement(lines, people):
        duty = sum(map(packed.get, rotation))
        if duty not in known:
            there = f"{duty:0{len(need)}x}"
            known[duty] = sum(max(0, n - int(t, 16)) for n, t in zip(need, there, strict=True))
        by_shortage.setdefault(known[duty], []).append(rotation)
    return min(by_shortage.items(), default=None)


def off_each_weekend(problem, rotation):
    off = Counter(w for line in rotation for w, free in enumerate(weekends(problem, line)) if free)
    return min(off[week] for week in range(problem.weekends_off.of))


def longest(rotation):
    return max((min(run, len(line)) for line in rotation for run in runs(line)), default=0)
