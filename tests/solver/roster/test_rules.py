"""Each rule: a schedule exactly on its boundary, and one just past it."""

from typing import NamedTuple

import pytest

from solver.roster import rules
from solver.roster.checker import check
from solver.roster.limits import RULE_NAMES
from solver.roster.problem import Assignment
from solver.roster.solve import solve
from tests.solver.roster.builders import (
    SHIFTS,
    assigned,
    at,
    before,
    date,
    leave,
    line,
    person,
    problem,
    wanted,
    worked,
)


class Case(NamedTuple):
    rule: str
    limit: object
    lawful: str
    unlawful: str
    ana: dict | None = None
    fields: dict | None = None

    def problem(self, **fields):
        common = {} if self.limit is None else {self.rule: self.limit}
        usual = {"days": len(self.lawful), "rules": common, "staff": [person(**self.ana or {})]}
        return problem(**usual | (self.fields or {}) | fields)


MORNINGS = [{"start": "06:00", "end": "14:00", "days": ["tue"]}]
OVERLAPPING = [*SHIFTS[:2], {"name": "night", "start": "22:00", "end": "06:01"}]
WEEKDAY_NIGHTS = [*SHIFTS[:2], SHIFTS[2] | {"days": ["mon"]}]
BARELY_NIGHTS = [SHIFTS[0], SHIFTS[1] | {"end": "01:59"}, SHIFTS[2] | {"end": "02:00"}]
TWO_WEEKS = {"average_weeks": 2}
WITH_BREAKS = [SHIFTS[0] | {"break_minutes": 30}, SHIFTS[1] | {"break_minutes": 29}, SHIFTS[2]]
CASES = [
    Case("away", None, "L.E", "N.E", {"away": leave(1, 1)}),
    Case("days", None, "N.", "NN", {"days": ["mon"]}),
    Case("unavailable", None, "NL", "EE", {"unavailable": MORNINGS}),
    Case("shift_days", None, "NL", "NN", fields={"shifts": WEEKDAY_NIGHTS}),
    Case("pin", None, "E.", "EE", fields={"pins": [{"employee": "Ana", "date": date(1)}]}),
    Case("pin", None, "L", "E", fields={"pins": [{"employee": "Ana", **worked("L")[0]}]}),
    Case("min_rest_hours", 16, "EE", "LE"),
    Case("min_rest_hours", 16, "L", "E", {"history": before("L")}),
    Case("min_rest_hours", 16, "E", "L", {"later": worked("E", 1)}),
    Case("min_weekly_rest_hours", 40, "EEE.EEE", "EEL.EEE"),
    Case("min_weekly_rest_hours", 38, ".NLLLLL", ".LLLLLL", {"history": before("N")}),
    Case("forbidden_successions", [["late", "early"]], "EL.E", "ELE."),
    Case("forbidden_successions", [["late", "early"]], "L", "E", {"history": before("L")}),
    Case("max_days_in_a_row", 3, "EEE.E", "EEEE."),
    Case("max_days_in_a_row", 3, "E.E", "EE.", {"history": before("EE")}),
    Case("max_days_in_a_row", 3, "E.E", ".EE", {"later": worked("EE", 3)}),
    Case("max_nights_in_a_row", 2, "LNN.N", "LNNN."),
    Case("max_nights_in_a_row", 2, "N.N", "NN.", {"history": before("LN")}),
    Case("max_nights_in_a_row", 2, ".LN", ".NN", {"later": worked("N", 3)}),
    Case("max_nights_in_a_row", 1, "NL", "NN", fields={"shifts": BARELY_NIGHTS}),
    Case("min_days_in_a_row", 2, "E.EE.E", "E.E..E"),
    Case("min_days_in_a_row", 2, "EE.", "E..", {"history": before("EE.")}),
    Case("min_days_off_in_a_row", 2, ".E..E.", ".E.E.."),
    Case("min_days_off_in_a_row", 2, ".E", "E.", {"history": before("E.")}),
    Case("days_on", 5, "EE..EEE", "EE.E.EE"),
    Case("days_on", 5, "EEEEE..", "EEEEEE."),
    Case("days_on", 5, "EE.EE..", "EE.EEE.", {"away": leave(2, 2)}),
    Case("max_days_per_week", 2, ".....EEEE", "E....EE.."),
    Case("max_days_per_week", 2, "E..", "EE.", {"later": worked("E", 5)}),
    Case("max_hours_per_week", 16, ".....EEEE", "E....EE.."),
    Case("max_days", 2, "E......E", "EE.....E"),
    Case("max_hours", 16, "E......E", "EE.....E"),
    Case("max_average_hours_per_week", 12, "EEE...........", "EEE.......E..."),
    Case("max_average_days_per_week", 1.5, "EEE...........", "EEE.......E..."),
    Case(
        "max_average_hours_per_week",
        16,
        "E......",
        "EE.....",
        {"history": before("EEE"), "rules": TWO_WEEKS},
    ),
    Case("max_shifts", {"night": 1}, "N.E....E", "N.E....N"),
    Case("max_shifts_per_week", {"night": 1}, "N......N", "N.....N."),
    Case("max_weekends", 1, ".....EE.......", "......E.....E."),
    Case("weekends_off", {"off": 1, "of": 2}, "....E.......EE", ".....E......E."),
    Case("weekends_off", {"off": 1, "of": 2}, "....E..", ".....E.", {"history": before("E")}),
    Case("max_hours_per_day", 8, "EL", "EN", fields={"shifts": OVERLAPPING}),
    Case("breaks", [{"after_hours": 4, "minutes": 30}], "E", "L", fields={"shifts": WITH_BREAKS}),
    Case("breaks", [{"after_hours": 8, "minutes": 60}], "L", "N", fields={"shifts": WITH_BREAKS}),
    Case(
        "breaks",
        [{"after_hours": 8, "minutes": 60, "strictly": True}],
        "E",
        "N",
        fields={"shifts": OVERLAPPING},
    ),
    Case("no_nights", True, "EL", "EN"),
    Case(
        "no_nights", True, "E", "L", fields={"pay": {"night": {"start": "21:59", "end": "06:00"}}}
    ),
    Case("no_holidays", True, "N.", "NN", fields={"holidays": [date(1)]}),
    Case("min_hours_per_week", 16, "EE.....", "E......", fields={"priority": "penalty"}),
    Case("min_hours", 16, "E.E", "E..", fields={"priority": "penalty"}),
]
each_case = pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case.rule} {case.unlawful}")


def pressed_towards(case, schedule, **fields):
    """The roster when working exactly this schedule is the only way to a penalty of nothing."""
    exactly = [{"shift": shift["name"], "need": [0] * 7, "over_weight": 1} for shift in SHIFTS]
    demand = exactly + [entry | {"under_weight": 2} for entry in wanted(schedule)]
    result = solve(case.problem(demand=demand, priority="penalty", **fields))
    assert result.status == "optimal"
    return line(result, days=len(schedule))


def test_every_rule_that_can_be_waived_is_written_and_tested():
    written = {rule.name for rule in rules.RULES}
    assert written | {"min_share"} == RULE_NAMES
    assert written - {case.rule for case in CASES} == {"role", "one_shift_a_day", "rotation"}


@each_case
def test_the_checker_allows_the_boundary_and_nothing_past_it(case):
    assert check(case.problem(), assigned(case.lawful)) == []
    assert {v.rule for v in check(case.problem(), assigned(case.unlawful))} == {case.rule}


@each_case
def test_the_solver_reaches_the_boundary_and_nothing_past_it(case):
    assert pressed_towards(case, case.lawful) == case.lawful
    assert pressed_towards(case, case.unlawful) != case.unlawful


@each_case
def test_a_waiver_on_the_dates_of_the_violations_lifts_them(case):
    dates = [violation.date for violation in check(case.problem(), assigned(case.unlawful))]
    waiver = {"employee": "Ana", "rule": case.rule, "dates": dates}
    assert pressed_towards(case, case.unlawful, waivers=[waiver]) == case.unlawful
    elsewhere = case.problem(waivers=[waiver | {"dates": [date(99)]}])
    assert check(elsewhere, assigned(case.unlawful))


def test_a_violation_gives_its_figures():
    [violation] = check(problem(rules={"min_rest_hours": 11}), assigned("LE"))
    assert (violation.employee, violation.date) == ("Ana", date(1))
    assert (violation.limit, violation.actual) == (11, 8)


def test_a_second_shift_in_a_day_needs_a_waiver():
    demand, both = wanted("E") + wanted("N"), assigned("E") + assigned("N")
    assert [v.rule for v in check(problem(), both)] == ["one_shift_a_day"]
    result = solve(problem(demand=demand))
    assert (result.status, result.shortfall_hours) == ("optimal", 8)
    waivers = [{"employee": "Ana", "rule": "one_shift_a_day", "dates": [date(0)]}]
    assert solve(problem(demand=demand, waivers=waivers)).assignments == tuple(both)


def test_no_waiver_lets_shifts_overlap():
    waivers = [{"employee": "Ana", "rule": "one_shift_a_day", "dates": [date(0), date(1)]}]
    assert check(problem(), assigned("NE")) == []
    overlapping = problem(shifts=OVERLAPPING, demand=wanted("NE"), waivers=waivers)
    assert [v.rule for v in check(overlapping, assigned("NE"))] == ["one_shift_a_day"]
    result = solve(overlapping)
    assert (result.status, line(result)) == ("optimal", "N......")


def test_a_role_is_filled_only_by_those_who_have_it_or_a_waiver():
    demand = [wanted("E")[0] | {"role": "cook"}]
    cooking = (Assignment(employee="Ana", date=date(0), shift="early", role="cook"),)
    assert [v.subject for v in check(problem(), cooking)] == ["cook"]
    assert solve(problem(demand=demand)).assignments == ()
    assert (
        solve(problem(demand=demand, staff=[person(roles=["bar", "cook"])])).assignments == cooking
    )
    waivers = [{"employee": "Ana", "rule": "role", "dates": [date(0)]}]
    assert solve(problem(demand=demand, waivers=waivers)).assignments == cooking


def shared(least, **fields):
    staff = [person(contract="core", wage=20), person("Ben"), person("Cho")]
    return problem(rules={"min_share": {"core": least}}, **{"staff": staff} | fields)


def test_a_share_holds_exactly_and_leaves_demand_open_rather_than_break():
    pair = assigned("E") + assigned("E", "Ben")
    assert check(shared(0.5, demand=wanted("E")), pair) == []
    [violation] = check(shared(0.51, demand=wanted("E")), pair)
    assert (violation.rule, violation.subject, violation.actual) == ("min_share", "core", 0.5)
    assert solve(shared(0.5, demand=wanted("E"))).wage_cost == 160
    [gap] = solve(shared(0.5, demand=wanted("E", 3))).gaps
    assert (gap.missing, [blocker.rule for blocker in gap.blockers]) == (1, ["min_share"])


def test_a_waiver_leaves_somebody_out_of_a_share():
    waivers = [{"employee": "Cho", "rule": "min_share", "dates": [date(0)]}]
    assert solve(shared(0.5, demand=wanted("E", 3), waivers=waivers)).shortfall_hours == 0


def test_a_share_that_a_pin_spoils_is_mended_or_else_reported():
    fields = {"demand": wanted("E"), "pins": [{"employee": "Ben", **worked("E")[0]}]}
    assert line(solve(shared(0.5, **fields))) == "E......"
    result = solve(
        shared(0.5, staff=[person(contract="core", away=leave(0, 0)), person("Ben")], **fields)
    )
    assert (result.status, [unmet.rule for unmet in result.unmet_minimums]) == (
        "optimal",
        ["min_share"],
    )


def test_null_in_a_persons_rules_lifts_a_common_one_even_after_a_round_trip():
    staff = [person(rules={"max_days": None}), person("Ben")]
    given = problem(rules={"max_days": 1}, staff=staff)
    copy = type(given).model_validate_json(given.model_dump_json())
    assert [v.employee for v in check(copy, assigned("EE") + assigned("EE", "Ben"))] == ["Ben"]


def test_what_has_already_happened_breaks_nothing_but_still_counts():
    limits = {"max_hours_per_week": 16, "max_days_in_a_row": 2, "min_rest_hours": 11, "days_on": 2}
    staff = [person(history=worked("LEE"))]
    result = solve(problem(rules=limits, staff=staff, plan_from=at(3), demand=wanted("EEEEEEE")))
    assert (result.status, result.assignments, result.shortfall_hours) == ("optimal", (), 32)


@pytest.mark.parametrize(
    ("assignment", "message"),
    [
        ({"employee": "Zed"}, "'Zed' is not on the staff"),
        ({"shift": "noon"}, "no shift called 'noon'"),
        ({"date": date(7)}, "2027-01-11 is outside"),
    ],
)
def test_the_checker_refuses_an_assignment_that_it_cannot_place(assignment, message):
    with pytest.raises(ValueError, match=message):
        check(problem(), [assigned("E")[0].model_copy(update=assignment)])
