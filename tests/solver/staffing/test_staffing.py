from decimal import Decimal

import pytest
from pydantic import ValidationError

from solver.staffing.checker import check
from solver.staffing.problem import StaffingProblem
from solver.staffing.relax import relaxations
from solver.staffing.result import Crew
from solver.staffing.solve import solve
from solver.values import WEEKDAYS

DAY = {"name": "day", "start": "09:00", "end": "17:00"}
MONDAY_ONLY = [1, 0, 0, 0, 0, 0, 0]
SUNDAY_ONLY = MONDAY_ONLY[::-1]


def zone(need=1, times="09:00-17:00", **fields):
    start, end = times.split("-")
    return {
        "start": start,
        "end": end,
        "need": [need] * 7 if isinstance(need, int) else need,
    } | fields


def contract(name="staff", wage=10, **fields):
    return {"name": name, "wage": wage, **fields}


def problem(**fields):
    return StaffingProblem(
        **{"shifts": [DAY], "contracts": [contract()], "demand": [zone()]} | fields
    )


def gaps(result):
    return [(g.day, f"{g.start:%H}-{g.end:%H}", g.role, g.missing, g.cause) for g in result.gaps]


@pytest.mark.parametrize(
    ("terms", "days"),
    [
        ({}, ("mon",)),
        ({"days": ["wed", "mon"]}, ("mon", "wed")),
        ({"days": ["sun", "mon", "wed"], "days_on": 2}, ("sun", "mon")),
        ({"days_on": 7}, WEEKDAYS),
    ],
)
def test_a_contract_sets_the_days(terms, days):
    result = solve(problem(contracts=[contract(**terms)], demand=[zone(MONDAY_ONLY)]))
    assert [crew.days for crew in result.crews] == [days]
    assert result.cost == 80 * len(days)


@pytest.mark.parametrize(
    ("rules", "headcount", "days_paid"),
    [
        ({}, 1, 7),
        ({"max_hours_per_week": 56}, 1, 7),
        ({"max_hours_per_week": 55}, 2, 7),
        ({"max_hours_per_week": 24}, 3, 7),
        ({"max_days_in_a_row": 20}, 2, 7),  # Seven days a week never ends.
        ({"max_days_in_a_row": 1}, 3, 7),  # Sunday and Monday are in a row.
        ({"min_rest_hours": 16}, 1, 7),
        ({"min_rest_hours": 17}, 3, 7),
        ({"forbidden_successions": [["day", "day"]]}, 3, 7),
        ({"max_shifts_per_week": {"day": 2}}, 4, 7),
        ({"min_hours_per_week": 40, "max_hours_per_week": 40}, 2, 10),
        ({"days_on": 3}, 3, 9),
    ],
)
def test_tours_keep_the_rules_week_after_week(rules, headcount, days_paid):
    result = solve(problem(rules=rules))
    assert (result.headcount, result.cost) == (headcount, 80 * days_paid)


def test_a_contract_can_lift_a_common_rule_even_through_json():
    rules = {"max_hours_per_week": 24, "max_days_per_week": 4}
    lifted = problem(rules=rules, contracts=[contract(rules={"max_hours_per_week": None})])
    assert solve(StaffingProblem.model_validate_json(lifted.model_dump_json())).headcount == 2


def test_objectives_differ_and_break_each_others_ties():
    contracts = [
        contract("dear", 30, days_on=7),
        contract("fair", 20, days_on=7),
        contract("cheap", 10, rules={"max_days_per_week": 4}),
    ]
    cheapest = solve(problem(contracts=contracts))
    fewest = solve(problem(contracts=contracts, objective="headcount"))
    assert (cheapest.cost, cheapest.headcount) == (560, 2)
    assert (fewest.cost, fewest.headcount, fewest.bound) == (1120, 1, 1)


@pytest.mark.parametrize("objective", ["cost", "headcount"])
def test_without_wages_hours_are_still_least(objective):
    shifts = [{"name": "long", "start": "06:00", "end": "20:00"}, DAY]
    result = solve(problem(shifts=shifts, contracts=[contract(wage=0)], objective=objective))
    assert (result.planned_hours, result.headcount) == (56, 1)


def test_two_trainees_count_as_one():
    result = solve(problem(contracts=[contract(), contract("trainee", 4, productivity="0.5")]))
    assert [(crew.contract, crew.count) for crew in result.crews] == [("trainee", 2)]


def test_a_share_a_hair_over_two_thirds_is_not_two_thirds():
    def seniors(share):
        contracts = [contract(min_share=share, days_on=7), contract("junior", 5, days_on=7)]
        return solve(problem(contracts=contracts, demand=[zone(3)])).crews[0].count

    assert (seniors("0.66666666"), seniors("0.66666667")) == (2, 3)


def test_roles_add_up_and_count_towards_everybody():
    contracts = [contract("chef", 20, roles=["cook"]), contract(roles=["bar"])]
    demand = [zone(1, role="cook"), zone(1, role="bar"), zone(3)]
    result = solve(problem(contracts=contracts, demand=demand))
    assert {(crew.contract, crew.role, crew.count) for crew in result.crews} == {
        ("chef", "cook", 1),
        ("staff", "bar", 1),
        ("staff", None, 1),
    }
    assert result.needed_hours == 3 * 56


def test_a_split_shift_leaves_its_gap_and_pays_no_break():
    split = DAY | {"gap": {"start": "12:00", "end": "14:00"}, "break_minutes": 30}
    result = solve(problem(shifts=[split], demand=[zone(MONDAY_ONLY)], allow_gaps=True))
    assert (result.cost, result.planned_hours, result.shortfall_hours) == (55, 6, 2)
    assert gaps(result) == [("mon", "12-14", None, 1, "no_shift")]


def test_sunday_night_covers_monday_morning():
    night = {"name": "night", "start": "22:00", "end": "06:00"}
    result = solve(problem(shifts=[night], demand=[zone(MONDAY_ONLY, "02:00-05:00")]))
    assert [crew.days for crew in result.crews] == [("sun",)]


def test_a_gap_over_the_seam_is_one_gap():
    result = solve(problem(demand=[zone(SUNDAY_ONLY, "22:00-02:00")], allow_gaps=True))
    assert gaps(result) == [("sun", "22-02", None, 1, "no_shift")]


@pytest.mark.parametrize(
    ("fields", "cause", "words"),
    [
        ({"shifts": [DAY | {"days": ["tue"]}]}, "no_shift", "no shift covers"),
        ({"rules": {"max_hours_per_week": 7}}, "no_tour", "no contract may work"),
        ({"contracts": [contract(max_people=0)]}, "limits", "max_people"),
    ],
)
def test_what_cannot_be_covered_is_refused_or_left_open(fields, cause, words):
    refused = solve(problem(demand=[zone(MONDAY_ONLY)], **fields))
    assert refused.status == "infeasible"
    assert refused.reason.startswith("Mon 09:00-17:00 needs 1")
    assert words in refused.reason
    lenient = solve(problem(demand=[zone(MONDAY_ONLY)], allow_gaps=True, **fields))
    assert lenient.status == "optimal"
    assert gaps(lenient) == gaps(refused) == [("mon", "09-17", None, 1, cause)]


@pytest.mark.parametrize(
    ("contracts", "words"),
    [
        ([contract(min_share="0.6"), contract("other", min_share="0.6")], "more than 1"),
        ([contract(min_people=1, rules={"max_days_per_week": 0})], "has min_people"),
    ],
)
def test_contracts_that_contradict_themselves_are_named(contracts, words):
    assert words in solve(problem(contracts=contracts)).reason


def test_a_zone_has_its_own_sales_per_person_and_closed_days():
    sales = {"start": "09:00", "end": "17:00", "sales": [0, 100, 301, None, 0, 0, 0]}
    own = sales | {"sales_per_person": 50, "min_staff": 0}
    need = problem(demand=[sales, own], sales_per_person=100, min_staff=2).need
    assert need == ((2, 2, 4, 0, 2, 2, 2), (0, 2, 7, 0, 0, 0, 0))


def test_the_saving_is_negative_where_today_is_short():
    today = solve(problem(demand=[zone(2, current=[1] * 7)], current_wage=12)).comparison
    assert (today.zones_short, today.current_cost, today.saving) == (7, 672, 672 - 1120)


def test_half_a_schedule_is_not_priced():
    demand = [zone(1, "09:00-12:00", current=[1] * 7), zone(1, "12:00-17:00")]
    today = solve(problem(demand=demand)).comparison
    assert (today.current_hours, today.saving) == (21, None)


def test_relaxations_price_only_the_rules_that_bind():
    sized = problem(contracts=[contract(days_on=5)], rules={"min_rest_hours": 11})
    (only,) = relaxations(sized, solve(sized))
    assert (only.rule, only.contract, only.cost_saved, only.people_saved) == (
        "days_on",
        "staff",
        240,
        1,
    )
    assert only.longest_week_hours == 56


def test_closing_a_gap_comes_first_though_it_costs_money():
    sized = problem(
        contracts=[contract(days_on=7)], rules={"max_hours_per_week": 40}, allow_gaps=True
    )
    found = relaxations(sized, solve(sized))
    assert [(each.rule, each.shortfall_hours_saved, each.cost_saved) for each in found] == [
        ("max_hours_per_week", 56, -560),
        ("days_on", 56, -560),
    ]


@pytest.mark.parametrize(
    ("fields", "rule"),
    [
        ({"demand": [zone(2)]}, "need"),
        ({"contracts": [contract(days_on=5)]}, "tour"),
        ({"rules": {"max_days_in_a_row": 6}}, "tour"),
        ({"shifts": [DAY | {"days": ["mon"]}], "allow_gaps": True}, "tour"),
        ({"contracts": [contract(min_people=2)]}, "min_people"),
        ({"contracts": [contract(max_people=0)]}, "max_people"),
        ({"contracts": [contract(), contract("senior", min_share=Decimal("0.1"))]}, "min_share"),
    ],
)
def test_the_checker_finds_each_fault(fields, rule):
    crews = [Crew(contract="staff", shift="day", days=WEEKDAYS, count=1)]
    assert check(problem(), crews) == []
    assert {violation.rule for violation in check(problem(**fields), crews)} == {rule}


SALES = {"start": "09:00", "end": "17:00", "sales": [10**9] * 7}


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"demand": [zone(None)]}, "either need or sales"),
        ({"demand": [zone(min_staff=2)]}, "takes no sales_per_person or min_staff"),
        ({"demand": [SALES]}, "sales_per_person is needed"),
        ({"demand": [SALES], "sales_per_person": 1}, "more than 100,000 people"),
        ({"shifts": [DAY, DAY]}, '2 shifts are named "day"'),
        ({"contracts": [contract(days=["mon", "wed"], days_on=2)]}, "do not include 2 in a row"),
        ({"contracts": [contract(min_people=2, max_people=1)]}, "more than its max_people"),
        ({"contracts": [contract(wage=-1)]}, "greater than or equal to 0"),
        ({"rules": {"max_shifts": {"night": 1}}}, 'the shift "night"'),
        ({"demand": [zone(role=f"role {n}") for n in range(400)]}, "limit is 50,000"),
        ({"shifts": []}, "at least one"),
        ({"colour": "red"}, "colour"),
    ],
)
def test_a_bad_document_gets_one_error(fields, words):
    with pytest.raises(ValidationError, match=words) as caught:
        problem(**fields)
    assert caught.value.error_count() == 1
