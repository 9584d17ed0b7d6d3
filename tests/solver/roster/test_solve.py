"""The order of aims, minimums, pins, neighbouring weeks, gaps and limits of time."""

from decimal import Decimal

import pytest

from solver.roster.checker import check
from solver.roster.solve import solve
from tests.solver.cases import case
from tests.solver.roster.builders import (
    SHIFTS,
    assigned,
    at,
    before,
    date,
    leave,
    line,
    people,
    person,
    problem,
    stage,
    wanted,
    worked,
)

REST = {"min_rest_hours": 11}
DEARER_BEN = person("Ben", wage=20)


@pytest.mark.parametrize(
    ("name", "cost"), [("restaurant-roster", 7_417_500), ("night-roster", 3746)]
)
def test_the_known_optima_are_proved(name, cost):
    result = solve(case(name))
    assert (result.status, result.wage_cost, result.shortfall_hours) == ("optimal", cost, 0)
    assert stage(result, "cost").bound == cost
    assert check(case(name), result.assignments) == []


def test_no_time_at_all_still_gives_a_lawful_roster_that_covers_most_of_the_demand():
    restaurant = case("restaurant-roster")
    result = solve(restaurant, time_limit=0)
    assert result.status == "feasible"
    assert check(restaurant, result.assignments) == []
    assert result.shortfall_hours < 1365 / 10
    assert all(stage.bound <= stage.value for stage in result.stages)


@pytest.mark.parametrize(
    "limits", [{"time_limit": -1}, {"time_limit": float("nan")}, {"threads": 0}]
)
def test_impossible_limits_are_refused(limits):
    with pytest.raises(ValueError, match=r"time limit|thread"):
        solve(problem(), **limits)


@pytest.mark.parametrize("priority", ["cost", "balanced", "penalty"])
@pytest.mark.parametrize("lacking", ["staff", "shifts"])
def test_a_workplace_with_nothing_entered_has_only_gaps(lacking, priority):
    demand = [{"start": "09:00", "end": "10:00", "need": 1}]
    result = solve(problem(demand=demand, priority=priority, **{lacking: []}))
    assert (result.status, result.shortfall_hours, len(result.gaps)) == ("optimal", 7, 7)


def test_a_shift_that_ends_before_it_starts_runs_into_the_next_day():
    shifts = [{"name": "long", "start": "19:00", "end": "09:00"}]
    demand = [{"start": "08:00", "end": "09:00", "date": date(1), "need": 1}]
    result = solve(problem(shifts=shifts, demand=demand))
    assert (line(result), result.wage_cost) == ("L......", 14 * 10)


@pytest.mark.parametrize(("night", "hours"), [("2027-03-27", 7), ("2027-10-30", 9)])
def test_a_night_when_the_clocks_change_is_paid_and_capped_by_real_time(night, hours):
    fields = {
        "start": night,
        "days": 1,
        "timezone": "Europe/Berlin",
        "demand": [{"shift": "night", "need": 1}],
    }
    assert solve(problem(**fields, rules={"max_hours_per_week": hours})).wage_cost == hours * 10
    short = solve(problem(**fields, rules={"max_hours_per_week": hours - 0.5}))
    assert (short.shortfall_hours, f"{short.gaps[0].end:%H:%M}") == (hours, "06:00")


def test_rest_is_an_hour_shorter_when_the_clocks_go_forward():
    fields = {
        "days": 2,
        "timezone": "Europe/Berlin",
        "rules": {"min_rest_hours": 16},
        "demand": [{"shift": "early", "need": 1}],
    }
    assert solve(problem(start="2027-03-20", **fields)).shortfall_hours == 0
    assert solve(problem(start="2027-03-27", **fields)).shortfall_hours == 8


def test_a_night_and_the_day_that_follows_it_go_to_different_people():
    shifts = [
        {"name": "night", "start": "16:30", "end": "08:30"},
        {"name": "early", "start": "08:30", "end": "16:30"},
    ]
    result = solve(
        problem(shifts=shifts, demand=wanted("NE"), rules=REST, staff=[person(), DEARER_BEN])
    )
    assert (line(result), line(result, "Ben")) == ("N......", ".E.....")


def test_a_published_late_sunday_gives_monday_morning_to_someone_else():
    sunday = {"date": date(-1), "shift": "gone", "times": {"start": "15:00", "end": "23:00"}}
    result = solve(
        problem(demand=wanted("E"), rules=REST, staff=[person(history=[sunday]), DEARER_BEN])
    )
    assert line(result, "Ben") == "E......"


def test_days_in_a_row_carry_over_from_the_week_before_and_into_the_week_after():
    ana = person(history=before("EEEEEE"), later=worked("EEEEEE", 7))
    result = solve(
        problem(demand=wanted("EEEEEEE"), rules={"max_days_in_a_row": 6}, staff=[ana, DEARER_BEN])
    )
    assert line(result) == ".EEEEE."


def test_last_weeks_night_shift_covers_monday_morning():
    demand = [{"start": "00:00", "end": "06:00", "date": date(0), "need": 1, "role": "cook"}]
    staff = [person(roles=["cook"], history=before("N"))]
    assert solve(problem(demand=demand, staff=staff)).gaps == ()


def test_a_run_begun_last_week_is_finished_if_it_can_be_and_reported_if_not():
    fields = {"rules": {"min_days_in_a_row": 3}, "shifts": SHIFTS[:1]}
    assert line(solve(problem(**fields, staff=[person(history=before(".E"))]))) == "EE....."
    result = solve(problem(**fields, staff=[person(history=before(".E"), away=leave(0, 0))]))
    assert [(v.rule, v.limit, v.actual) for v in result.unmet_minimums] == [
        ("min_days_in_a_row", 3, 1)
    ]


def test_a_week_under_way_plans_only_what_has_not_started():
    demand = [{"start": "06:00", "end": "22:00", "date": date(day), "need": 1} for day in (0, 1)]
    result = solve(problem(demand=demand, plan_from=at(1, "09:00")))
    assert (line(result), result.gaps) == (".L.....", ())


def test_too_few_cooks_give_a_roster_with_the_day_role_gap_and_cause():
    staff = [person(roles=["cook"]), person("Ben", roles=["cook"], away=leave(5, 5)), person("Cho")]
    demand = [{"start": "12:00", "end": "14:00", "date": date(5), "need": 3, "role": "cook"}]
    result = solve(problem(staff=staff, demand=demand))
    [gap] = result.gaps
    assert line(result) == ".....E."
    assert (gap.start, gap.role, gap.need, gap.missing) == (at(5, "12:00"), "cook", 3, 2)
    assert (gap.cause, gap.qualified) == ("staff_blocked", 2)
    assert [(blocker.employee, blocker.rule) for blocker in gap.blockers] == [("Ben", "away")]


def test_demand_before_the_first_shift_is_named_as_a_gap():
    demand = [{"start": "05:00", "end": "09:00", "date": date(0), "need": 1}]
    result = solve(problem(shifts=SHIFTS[:1], demand=demand))
    assert line(result) == "E......"
    assert [(g.start, g.end, g.cause) for g in result.gaps] == [
        (at(0, "05:00"), at(0, "06:00"), "no_shift")
    ]


def test_a_role_that_nobody_has_is_one_gap_across_shifts_and_is_not_counted_twice():
    day = {"start": "06:00", "end": "22:00", "date": date(0), "need": 1}
    result = solve(problem(staff=[person(away=leave(0, 0))], demand=[day, day | {"role": "cook"}]))
    assert [(g.start, g.end, g.role, g.cause) for g in result.gaps] == [
        (at(0, "06:00"), at(0, "22:00"), "cook", "nobody_qualified")
    ]
    assert result.shortfall_hours == 16


def test_a_gap_gives_the_figures_that_stop_each_person():
    staff = [person(rules={"max_hours_per_week": 4}), person("Ben", history=before("L"))]
    [gap] = solve(problem(staff=staff, rules=REST, demand=wanted("E"))).gaps
    assert [(b.rule, b.limit, b.actual) for b in gap.blockers] == [
        ("max_hours_per_week", 4, 8),
        ("min_rest_hours", 11, 8),
    ]


def test_one_person_fills_one_role_but_counts_towards_demand_for_anybody():
    demand = [wanted("E")[0] | {"role": role} for role in ("cook", "bar", None)]
    assert solve(problem(staff=[person(roles=["cook", "bar"])], demand=demand)).shortfall_hours == 8


def test_a_split_shift_neither_covers_nor_pays_its_gap():
    split = {
        "name": "split",
        "start": "10:00",
        "end": "22:00",
        "gap": {"start": "14:00", "end": "18:00"},
        "break_minutes": 30,
    }
    demand = [{"start": "10:00", "end": "22:00", "date": date(0), "need": 1}]
    staff = [person(away=[{"from": at(0, "15:00"), "to": at(0, "17:00")}])]
    result = solve(problem(shifts=[split], demand=demand, staff=staff))
    assert (result.wage_cost, result.shortfall_hours) == (75, 4)


def test_two_trainees_make_one_server():
    result = solve(problem(staff=people(3, productivity=0.5), demand=wanted("E") + wanted(".E", 2)))
    assert (len(result.assignments), [gap.missing for gap in result.gaps]) == (5, [Decimal("0.5")])


def test_leave_and_unavailable_hours_block_by_real_overlap():
    on_tuesday = solve(problem(staff=[person(away=leave(1, 1))], demand=wanted("N")))
    assert [blocker.rule for blocker in on_tuesday.gaps[0].blockers] == ["away"]
    morning = {"start": "06:00", "end": "12:00", "days": ["mon"]}
    shifts = [{"name": "late", "start": "10:00", "end": "18:00"}]
    assert (
        line(
            solve(
                problem(shifts=shifts, staff=[person(unavailable=[morning])], demand=wanted("LL"))
            )
        )
        == ".L....."
    )


def test_a_missing_wage_is_the_average():
    staff = [person(wage="10.10"), person("Ben", wage="10.20"), person("Cho", wage=None)]
    assert solve(problem(staff=staff, demand=wanted("E", 2))).wage_cost == Decimal("162.00")


@pytest.mark.parametrize(
    ("fields", "shifts"),
    [
        ({}, 5),
        ({"staff": [person(away=leave(0, 2))]}, 3),
        ({"days": 4}, 3),
        ({"plan_from": at(3)}, 3),
    ],
)
def test_minimum_hours_shrink_for_leave_and_part_weeks(fields, shifts):
    result = solve(problem(rules={"min_hours_per_week": 35}, **fields))
    assert (len(result.assignments), result.unmet_minimums) == (shifts, ())


def test_minimum_hours_that_cannot_be_given_are_reported_unless_the_priority_is_penalty():
    rules = {"min_hours_per_week": 20, "max_days_per_week": 2}
    result = solve(problem(rules=rules))
    assert (result.status, stage(result, "minimum_hours").value) == ("optimal", 4)
    assert [(v.limit, v.actual) for v in result.unmet_minimums] == [(20, 16)]
    assert solve(problem(rules=rules, priority="penalty")).status == "infeasible"


def test_days_on_give_a_whole_block_or_report_the_days_missed():
    result = solve(problem(rules={"days_on": 5}, demand=wanted("EE..E..")))
    assert line(result).count(".") == 2
    assert (result.gaps, result.unmet_minimums) == ((), ())
    result = solve(problem(rules={"days_on": 5, "max_hours_per_week": 32}))
    assert [(v.rule, v.limit, v.actual) for v in result.unmet_minimums] == [("days_on", 5, 4)]


def test_pins_that_clash_are_named():
    pins = [{"employee": "Ana", **shift} for shift in worked("LE")]
    result = solve(problem(rules=REST, pins=pins))
    assert (result.status, result.assignments) == ("infeasible", ())
    assert [(v.employee, v.rule) for v in result.conflicts] == [("Ana", "min_rest_hours")]
    assert "Ana would break min_rest_hours on 2027-01-05" in result.reason


def test_pins_that_more_days_would_make_lawful_get_them():
    pins = [{"employee": "Ana", **shift} for shift in worked(".E.E")]
    assert (
        line(solve(problem(rules={"min_days_off_in_a_row": 2}, pins=pins, shifts=SHIFTS[:1])))
        == ".EEE..."
    )


def test_an_absence_changes_one_shift_and_a_new_hire_none():
    previous = assigned("EEE") + assigned("LLL", "Ben")
    fields = {"demand": wanted("EEE") + wanted("LLL"), "priority": "balanced", "rules": REST}
    staff = [person(away=leave(1, 1)), person("Ben"), person("Cho", wage=5)]
    repaired = solve(problem(staff=staff, previous=previous, **fields))
    assert set(repaired.assignments) ^ set(previous) == {*assigned(".E"), *assigned(".E", "Cho")}
    hired = problem(staff=[*staff, person("Dev", wage=1)], previous=repaired.assignments, **fields)
    assert solve(hired).assignments == repaired.assignments


def test_the_penalty_weighs_cover_against_wishes():
    wishes = [
        {"date": date(0), "work": False, "weight": 3},
        {"date": date(1), "work": False, "weight": 7},
    ]
    demand = [entry | {"under_weight": 5} for entry in wanted("EE")]
    result = solve(problem(priority="penalty", staff=[person(wishes=wishes)], demand=demand))
    assert (line(result), result.penalty, result.bound) == ("E......", 3 + 5, 8)
    assert (result.wishes_met, result.wishes) == (1, 2)


@pytest.mark.parametrize("priority", ["cost", "balanced"])
def test_a_shortage_is_spread_so_that_no_day_is_left_with_nobody(priority):
    week = problem(
        priority=priority,
        demand=wanted("EEEEEEE", need=3),
        staff=people(3, rules={"max_days_per_week": 3}),
    )

    result = solve(week)

    assert result.shortfall_hours == (21 - 9) * 8
    assert len({assignment.date for assignment in result.assignments}) == 7
    assert stage(result, "unattended").value == 0
