"""Seeded problems that mix every feature. Their times are whole hours."""

import datetime as dt

from solver.roster.limits import EASABLE, RULE_NAMES
from solver.roster.problem import RosterProblem
from solver.values import WEEKDAYS
from tests.solver.roster.builders import SHIFTS, problem

_TIMES = [
    {"start": "06:00", "end": "14:00"},
    {"start": "12:00", "end": "18:00", "break_minutes": 60},
    {"start": "14:00", "end": "23:00"},
    {"start": "22:00", "end": "07:00"},
    {"start": "10:00", "end": "22:00", "gap": {"start": "14:00", "end": "18:00"}},
]
_RANGES = [("06:00", "14:00"), ("12:00", "20:00"), ("22:00", "06:00"), ("00:00", "08:00")]
# The second and third lead into Berlin's changes of the clocks.
_STARTS = [dt.date(2027, 1, 4), dt.date(2027, 3, 26), dt.date(2027, 10, 30), dt.date(2027, 1, 3)]


def _rules(draw, days, chance):
    week = min(days, 7)
    every = {
        "min_rest_hours": draw.choice([8, 11, 16, 30]),
        "min_weekly_rest_hours": draw.choice([35, 60, 120]),
        "max_days_in_a_row": draw.randint(1, 4),
        "max_nights_in_a_row": draw.randint(1, 2),
        "min_days_in_a_row": draw.randint(2, 3),
        "min_days_off_in_a_row": draw.randint(2, 3),
        "days_on": draw.randint(2, 6),
        "max_days_per_week": draw.randint(1, week),
        "max_hours_per_week": draw.randint(5, 7 * week),
        "min_hours_per_week": draw.randint(5, 30),
        "max_days": draw.randint(1, days),
        "max_hours": draw.randint(5, 7 * days),
        "min_hours": draw.randint(1, 4 * days),
        "max_average_hours_per_week": draw.randint(8, 30),
        "max_average_days_per_week": draw.choice([1.5, 2, 4]),
        "average_weeks": draw.randint(1, 3),
        "max_shifts": {"a": draw.randint(0, 3)},
        "max_shifts_per_week": {"b": draw.randint(0, 2)},
        "forbidden_successions": draw.sample([["a", "b"], ["b", "a"], ["a", "a"]], 2),
        "max_weekends": draw.randint(0, 1),
        "weekends_off": {"off": 1, "of": draw.randint(1, 3)},
        "max_hours_per_day": draw.choice([8, 9, 13]),
        "breaks": [
            {"after_hours": draw.choice([5, 8, 9, 13]), "minutes": 60, "strictly": strictly}
            for strictly in draw.sample([True, False], draw.randint(1, 2))
        ],
        "no_nights": draw.random() < 0.6,
        "no_holidays": draw.random() < 0.8,
    }
    return {name: value for name, value in every.items() if draw.random() < chance}


def _pay(draw):
    every = {
        "overtime_after_hours_per_week": draw.choice([10, 16, 20, 44]),
        "overtime_after_hours_per_day": draw.choice([6, 8]),
        "overtime_premium": draw.choice([0.1, 0.5]),
        "night_premium": 0.25,
        "night": {"start": "20:00", "end": "05:00"},
        "holiday_premium": 0.5,
        "long_holiday_premium": draw.choice([0.25, 1]),
        "weekly_holiday": True,
    }
    return {name: value for name, value in every.items() if draw.random() < 0.7}


def random_problem(draw, *, people, days, priority, pay_chance=0.6):
    start = draw.choice(_STARTS)

    def date(day):
        return start + dt.timedelta(days=day)

    def some(chance, make, most=2):
        return [make() for _ in range(most) if draw.random() < chance]

    def shifts_on(dates, chance):
        return [
            {"date": date(d), "shift": draw.choice("ab")} for d in dates if draw.random() < chance
        ]

    def any_date():
        return date(draw.randrange(days))

    def away():
        first = dt.datetime.combine(any_date(), dt.time(draw.choice([0, 12])))
        return {"from": first, "to": first + dt.timedelta(hours=draw.choice([6, 24, 48]))}

    def demand():
        times = dict(zip(("start", "end"), draw.choice(_RANGES), strict=True))
        return draw.choice([times, {"shift": draw.choice("ab")}]) | {
            "need": [draw.choice([0, 1, 1, 2]) for _ in range(7)],
            "role": draw.choice([None, None, "cook", "bar"]),
            "under_weight": draw.randint(1, 9),
            "over_weight": draw.randint(0, 2),
        }

    def wish():
        start, end = draw.choice(_RANGES)
        return {
            "date": any_date(),
            "work": draw.random() < 0.5,
            "shift": draw.choice(["a", None]),
            "hours": draw.choice([None, {"start": start, "end": end}]),
        }

    def one_off(chance):
        return draw.choice(_TIMES) if draw.random() < chance else None

    def tour():
        return {"days": {date(d): draw.sample("ab", draw.randint(0, 2)) for d in range(days)}}

    under_way = draw.random() < 0.2
    names = ["Ana", "Ben", "Cho"][:people]
    staff = [
        {
            "name": name,
            "contract": "core" if name == "Ana" else draw.choice(["core", None, None]),
            "wage": draw.choice([10, 10, "10.15", 14, None]),
            "roles": draw.choice([[], ["cook"], ["cook", "bar"]]),
            "productivity": draw.choice([1, 1, 1, 0.5]),
            "days": draw.sample(WEEKDAYS, draw.choice([7, 7, 7, 5])),
            "rules": _rules(draw, days, 0.08),
            "away": some(0.15, away),
            "unavailable": some(0.1, lambda: {"start": "05:00", "end": "09:00", "days": ["sun"]}),
            "wishes": some(0.3, wish),
            "refused_wishes": draw.choice([0, 0, 3]),
            "contracted_hours": draw.choice([None, None, None, 10, 20]),
            "rotation": some(0.2, lambda: {"usual": tour(), "others": some(0.7, tour)}, 1),
            "history": shifts_on(range(-9, int(under_way)), draw.choice([0, 0.6])),
            "later": shifts_on(range(days, days + 4), draw.choice([0, 0, 0.6])),
        }
        for name in names
    ]
    rules = _rules(draw, days, 0.1)
    if draw.random() < 0.3:
        rules["min_share"] = {"core": draw.choice([0.5, 0.6, 1])}
    waivable = sorted(
        {*rules, *staff[0]["rules"], "one_shift_a_day", "away", "role", "pin", "rotation"}
        & RULE_NAMES
    )

    def pin():
        shift = draw.choice(["a", "b", None])
        times = one_off(0.4 if shift else 0)
        return {"employee": draw.choice(names), "date": any_date(), "shift": shift, "times": times}

    def waiver(rule):
        return {"employee": draw.choice(names), "rule": rule, "dates": [any_date()]}

    waivers = some(0.3, lambda: waiver(draw.choice(waivable)), 3)
    waivers += some(0.15, lambda: waiver("one_shift_a_day"), 1)
    for one in staff:
        for rule, limit in (rules | one["rules"]).items():
            if rule in EASABLE and draw.random() < 0.5:
                step = draw.choice([-1, 1, 1, 2]) * {"min_rest_hours": -4}.get(rule, 1)
                eased = limit + step * (5 if rule == "max_hours_per_week" else 1)
                waivers.append(waiver(rule) | {"employee": one["name"], "limit": eased})

    previous = [
        shift | {"employee": name, "role": draw.choice([None, "cook"]), "times": one_off(0.2)}
        for name in names
        for shift in shifts_on(range(days), 0.5)
    ]
    return RosterProblem.model_validate(
        {
            "start": start,
            "days": days,
            "timezone": "Europe/Berlin",
            "priority": priority,
            "shifts": [
                times | {"name": name, "days": draw.sample(WEEKDAYS, draw.choice([7, 7, 5]))}
                for name, times in zip("ab", draw.sample(_TIMES, 2), strict=True)
            ],
            "demand": [demand(), *some(0.6, demand, 3)],
            "rules": rules,
            "staff": staff,
            "pins": some(0.25, pin),
            "waivers": waivers,
            "pay": _pay(draw) if draw.random() < pay_chance else None,
            "holidays": some(0.4, lambda: date(draw.randrange(-4, days)), 3),
            "previous": previous if draw.random() < 0.25 else None,
            "plan_from": dt.datetime.combine(start, dt.time(11)) if under_way else None,
        }
    )


def crowded_days(draw):
    """One person with the rules and pay that act on a day's total, or that waivers ease."""
    document = random_problem(draw, people=1, days=8, priority="cost", pay_chance=1).model_dump()
    eased = {
        "min_rest_hours": (draw.choice([0, 16]), draw.choice([0, 7, 8])),
        "max_days_in_a_row": (draw.randint(1, 3), draw.randint(2, 5)),
        "max_nights_in_a_row": (draw.randint(1, 2), draw.randint(2, 3)),
        "max_hours_per_week": (draw.choice([20, 60]), 45),
        "max_days_per_week": (draw.choice([2, 7]), 4),
    }
    dates = [document["start"] + dt.timedelta(day) for day in range(8)]
    waivers = [
        {"rule": "one_shift_a_day", "dates": draw.sample(dates, 5)},
        *({"rule": r, "dates": draw.sample(dates, 3), "limit": n} for r, (_, n) in eased.items()),
    ]
    rules = {rule: usual for rule, (usual, _) in eased.items()} | {
        "max_hours_per_day": draw.choice([12, 13, 20]),
        "breaks": [{"after_hours": draw.choice([10, 13]), "minutes": draw.choice([60, 90])}],
    }
    ana = document["staff"][0] | {"rules": {}, "rotation": [], "roles": [], "away": []}
    shifts = [*SHIFTS, {"name": "a", "start": "15:00", "end": "19:00"}, SHIFTS[0] | {"name": "b"}]
    changes = {"rules": rules, "staff": [ana], "pins": [], "shifts": shifts}
    return problem(**document | changes | {"waivers": [w | {"employee": "Ana"} for w in waivers]})
