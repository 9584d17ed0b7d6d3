"""Made-up but lifelike workplaces for the roster benchmark, the same for the same seed."""

import datetime as dt
import json
import random
from pathlib import Path
from typing import Any

from solver.roster.pay import Pay
from solver.roster.problem import Priority, RosterProblem

RESTAURANT = Path(__file__).parent.parent / "tests" / "cases" / "restaurant-roster.json"
START = dt.date(2027, 1, 4)

TWO_ROLES = ("cook", "server")
_SHOP = {"open": ("07:00", "15:00"), "lunch": ("11:00", "17:00"), "close": ("15:00", "23:00")}
_WARD = {"early": ("06:00", "14:00"), "late": ("14:00", "22:00"), "night": ("22:00", "06:00")}
# People wanted for each one employed.
_SHOP_NEED = {("07:00", "11:00"): 0.18, ("11:00", "15:00"): 0.3, ("15:00", "23:00"): 0.22}
_WARD_NEED = {_WARD["early"]: 0.22, _WARD["late"]: 0.19, _WARD["night"]: 0.11}


KOREAN_PAY = Pay.model_validate(
    {
        "overtime_after_hours_per_week": 40,
        "overtime_after_hours_per_day": 8,
        "overtime_premium": "0.5",
        "night_premium": "0.5",
        "holiday_premium": "0.5",
        "long_holiday_premium": 1,
        "weekly_holiday": True,
    }
)


def restaurant(priority: Priority = "cost") -> RosterProblem:
    """The 44-person restaurant."""
    return RosterProblem.model_validate(json.loads(RESTAURANT.read_text()) | {"priority": priority})


def with_korean_pay(problem: RosterProblem) -> RosterProblem:
    """With a public holiday on the Friday."""
    holidays = (problem.start + dt.timedelta(days=4),)
    return problem.model_copy(update={"pay": KOREAN_PAY, "holidays": holidays})


def restaurant_demo() -> RosterProblem:
    """The 44-person restaurant, balanced, with full- and part-timers on five days in a row."""
    document = json.loads(RESTAURANT.read_text())
    for person in document["staff"]:
        if person["contract"] != "weekend":
            person["rules"] = person.get("rules", {}) | {"days_on": 5}
    return RosterProblem.model_validate(document | {"priority": "balanced"})


def workplace(
    people: int,
    *,
    weeks: int = 1,
    nights: bool = False,
    equal_wages: bool = False,
    roles: tuple[str, ...] = (),
    lived_in: bool = False,
    busy: float = 1,
    seed: int = 0,
) -> RosterProblem:
    """A shop, or with `nights` a ward. `lived_in` adds leave, wishes and eight weeks of history."""
    draw = random.Random(seed)
    shifts, needs = (_WARD, _WARD_NEED) if nights else (_SHOP, _SHOP_NEED)
    demand: list[dict[str, Any]] = []
    for (start, end), share in needs.items():
        week = [max(1, round(people * share * busy * draw.uniform(0.8, 1.2))) for _ in range(7)]
        demand.append({"start": start, "end": end, "need": week})
        for role in roles:
            demand.append(
                {
                    "start": start,
                    "end": end,
                    "role": role,
                    "need": [n // (len(roles) + 1) for n in week],
                }
            )
    staff = []
    for number in range(people):
        person: dict[str, Any] = {"name": f"Person {number + 1}"}
        person["wage"] = 12 if equal_wages else draw.randrange(48, 72) / 4
        person["rules"] = [{"min_hours_per_week": 30}, {}, {"max_hours_per_week": 24}][number % 3]
        if roles:
            person["roles"] = draw.choice([*([role] for role in roles), roles[1:2], roles[:2]])
        if lived_in:
            person |= _life(draw, list(shifts), weeks, 0.4 if number % 3 == 2 else 0.6)
        staff.append(person)
    return RosterProblem.model_validate(
        {
            "start": START,
            "days": 7 * weeks,
            "timezone": "Europe/London",
            "priority": "balanced",
            "shifts": [{"name": name, "start": a, "end": b} for name, (a, b) in shifts.items()],
            "demand": demand,
            "rules": {"min_rest_hours": 11, "max_days_in_a_row": 6, "max_hours_per_week": 40},
            "staff": staff,
        }
    )


def _life(draw: random.Random, shifts: list[str], weeks: int, load: float) -> dict[str, Any]:
    def date(day: int) -> dt.date:
        return START + dt.timedelta(days=day)

    history = [
        {"date": date(7 * week + day), "shift": draw.choice(shifts)}
        for week in range(-8, 0)
        for day in draw.sample(range(7), int(7 * load + draw.random()))
    ]
    away, wishes = [], []
    for week in range(weeks):
        day = 7 * week + draw.randrange(7)
        if draw.random() < 0.15:
            away.append({"from": f"{date(day)}T00:00", "to": f"{date(day + 3)}T00:00"})
        elif draw.random() < 0.4:
            wishes.append({"date": date(day), "work": False})
    return {"history": history, "away": away, "wishes": wishes}
