"""A published week that changes: one-off times, cover, trades, repairs and explanations."""

import pytest

from solver.roster.checker import check
from solver.roster.cover import candidates, new_violations, trades, waivers_for
from solver.roster.explain import fixes, why
from solver.roster.problem import Assignment, Pin, Waiver
from solver.roster.solve import solve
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
    wanted,
)

SHORT = {"start": "10:00", "end": "15:00"}
ONE_OFF = {"employee": "Ana", "date": date(0), "shift": "early", "times": SHORT}


def test_one_off_times_are_paid_and_cover_what_they_overlap():
    for given in ({"pins": [ONE_OFF]}, {"previous": [ONE_OFF], "demand": []}):
        result = solve(problem(**{"demand": wanted("E")} | given))
        assert (result.assignments, result.wage_cost) == ((Assignment(**ONE_OFF),), 50)
    [gap] = solve(problem(demand=wanted("E"), pins=[ONE_OFF])).gaps
    assert (gap.start, gap.end) == (at(0, "06:00"), at(0, "10:00"))


def test_one_off_times_on_a_day_without_the_shift_need_a_waiver():
    closed = {"shifts": [SHIFTS[0] | {"days": ["tue"]}], "pins": [ONE_OFF]}
    waivers = waivers_for(solve(problem(**closed)).conflicts)
    assert [waiver.rule for waiver in waivers] == ["shift_days"]
    assert solve(problem(**closed, waivers=waivers)).assignments == (Assignment(**ONE_OFF),)


def test_times_need_a_shift_and_a_limit_needs_a_rule_that_takes_one():
    with pytest.raises(ValueError, match="times but no shift"):
        Pin(**ONE_OFF | {"shift": None})
    with pytest.raises(ValueError, match="away takes no limit"):
        Waiver(employee="Ana", rule="away", dates=[date(0)], limit=1)


@pytest.mark.parametrize(
    ("rule", "limit", "eased", "allowed", "too_much"),
    [
        ("max_hours_per_week", 16, 24, "EEE", "EEEE"),
        ("max_days_per_week", 2, 3, "EEE", "EEEE"),
        ("max_days_in_a_row", 2, 3, "EEE", "EEEE"),
        ("min_rest_hours", 11, 8, "LE", "NE"),
    ],
)
def test_the_narrowest_waiver_eases_a_rule_no_further(rule, limit, eased, allowed, too_much):
    waivers = waivers_for(new_violations(problem(rules={rule: limit}), [], assigned(allowed)))
    assert [(waiver.rule, waiver.limit) for waiver in waivers] == [(rule, eased)]
    waived = problem(rules={rule: limit}, waivers=waivers)
    assert check(waived, assigned(allowed)) == []
    assert {(v.rule, v.limit) for v in check(waived, assigned(too_much))} == {(rule, eased)}


def test_only_a_breach_that_is_new_or_worse_is_new():
    plan, three, four = problem(rules={"max_days_per_week": 2}), assigned("EEE"), assigned("EEEE")
    assert new_violations(plan, four, three) == []
    assert [violation.actual for violation in new_violations(plan, three, four)] == [4]


def test_candidates_are_the_lawful_first_by_true_cost():
    staff = [person(), person("Ben"), person("Cho", wage=12), person("Dee", away=leave(2, 2))]
    pay = {"overtime_after_hours_per_week": 16, "overtime_premium": 0.5}
    plan = problem(staff=staff, pay=pay, pins=[{"employee": "Cho", "date": date(2)}])
    [shift] = assigned("..E")
    found = candidates(plan, [shift, *assigned("EE", "Ben")], shift)
    assert [(c.employee, c.added_cost, [v.rule for v in c.violations]) for c in found] == [
        ("Cho", 96, []),
        ("Ben", 120, []),
        ("Dee", 80, ["away"]),
    ]


@pytest.mark.parametrize(("priority", "first"), [("cost", "Ben"), ("balanced", "Cho")])
def test_candidates_follow_the_priority(priority, first):
    staff = [person(), person("Ben"), person("Cho", wage="10.1")]
    plan = problem(staff=staff, demand=wanted("EEEE"), priority=priority)
    assert candidates(plan, assigned("EEE", "Ben"), assigned("...E")[0])[0].employee == first


def test_a_candidate_who_spoils_a_share_is_named():
    staff = [person(contract="core"), person("Ben"), person("Cho", contract="core")]
    plan = problem(staff=staff, demand=wanted("E"), rules={"min_share": {"core": 0.5}})
    cho, ben = candidates(plan, assigned("E"), assigned("E")[0])
    assert cho.violations == ()
    assert [(v.rule, v.employee) for v in ben.violations] == [("min_share", "Ben")]


def test_a_shift_that_has_started_cannot_be_covered():
    with pytest.raises(ValueError, match="already started"):
        candidates(problem(plan_from=at(0, "07:00")), [], assigned("E")[0])


def test_trades_keep_rules_minimums_and_the_cover_of_roles():
    cook = {"roles": ["cook"]}
    staff = [
        person(**cook),
        person("Ben", **cook, rules={"max_days_per_week": 1}),
        person("Cho", **cook, rules={"min_hours_per_week": 8}),
        person("Dee", **cook, productivity=0.5),
        person("Eve"),
    ]
    plan = problem(staff=staff, demand=[wanted("E")[0] | {"role": "cook"}])
    shift, [bens] = Assignment(**ONE_OFF, role="cook"), assigned("..L", "Ben")
    found = trades(plan, [shift, bens, *assigned("...L", "Cho")], shift)
    assert [(trade.employee, trade.theirs) for trade in found] == [("Ben", bens), ("Cho", None)]


@pytest.mark.parametrize("priority", ["cost", "balanced"])
def test_an_absence_moves_one_shift_and_a_new_hire_none(priority):
    week = {"demand": wanted("ELELEL", 2), "priority": priority, "rules": {"min_rest_hours": 11}}
    staff = people(6)
    old = solve(problem(staff=staff, **week)).assignments
    staff = [
        one | {"away": leave(0, 0)} if one["name"] == old[0].employee else one for one in staff
    ]
    new = solve(problem(staff=staff, previous=old, **week)).assignments
    assert set(old) - set(new) == {old[0]}
    assert [(one.date, one.shift) for one in set(new) - set(old)] == [(old[0].date, old[0].shift)]
    hired = problem(staff=[*staff, person(wage=1)], previous=new, **week)
    assert solve(hired).assignments == new


def test_fixes_are_the_smallest_cheapest_first_and_do_what_they_say():
    staff = [person(away=leave(0, 6)), person("Ben", wage=12), person("Cho")]
    plan = problem(staff=staff, demand=wanted("EEE"), rules={"max_hours_per_week": 8})
    result = solve(plan)
    found = fixes(plan, result.assignments)
    assert [(f.employee, f.added_cost, f.hours_covered) for f in found] == [
        ("Cho", 80, 8),
        ("Ben", 96, 8),
    ]
    for fix in found:
        assert [(w.rule, w.limit) for w in fix.waivers] == [("max_hours_per_week", 16)]
        fixed = plan.model_copy(update={"waivers": fix.waivers, "previous": result.assignments})
        assert set(solve(fixed).assignments) == {*result.assignments, fix.shift}


def test_a_fix_waives_nothing_needlessly_and_never_leave():
    [fix] = fixes(problem(demand=wanted("E")), [])
    assert (fix.waivers, fix.shift) == ((), assigned("E")[0])
    assert fixes(problem(demand=wanted("E"), staff=[person(away=leave(0, 0))]), []) == ()


def test_why_somebody_works_or_does_not():
    staff = [person(), person("Ben", wage=12), person("Cho", away=leave(0, 0))]
    plan, roster = problem(staff=staff, demand=wanted("E")), assigned("E")
    ana, ben, cho = (why(plan, roster, name, date(0)) for name in ("Ana", "Ben", "Cho"))
    assert (ana.works, ana.stand_ins, ana.pinned) == (roster[0], ("Ben",), False)
    assert (ana.is_possible, ana.added_cost, ana.changed) == (True, 16, ("Ben",))
    assert (ben.works, ben.blockers, ben.is_possible, ben.added_cost) == (None, (), True, 16)
    assert ben.changed == ("Ana",)
    assert ([v.rule for v in cho.blockers], cho.is_possible) == (["away"], False)


def test_why_sets_a_pin_aside_and_counts_what_is_lost():
    pins = [ONE_OFF | {"times": None}]
    ana = person(rules={"min_hours_per_week": 56})
    answer = why(
        problem(staff=[ana], demand=wanted("E"), pins=pins), assigned("E" * 7), "Ana", date(0)
    )
    assert answer.pinned
    assert (answer.added_shortfall_hours, answer.added_minimums_missed) == (8, 8)


@pytest.mark.parametrize(("last", "next_"), [("Ana", "Ben"), ("Ben", "Ana")])
def test_holidays_and_refusals_take_turns(last, next_):
    week = {"demand": wanted("..E"), "priority": "balanced"}
    staff = [person(n, history=before("E...." if n == last else ".E...")) for n in ("Ana", "Ben")]
    assert line(solve(problem(staff=staff, holidays=[date(-5), date(2)], **week)), next_)[2] == "E"
    off = [{"date": date(2), "work": False}]
    staff = [person(n, wishes=off, refused_wishes=int(n == last)) for n in ("Ana", "Ben")]
    assert line(solve(problem(staff=staff, **week)), next_)[2] == "E"


@pytest.mark.parametrize(("shifts", "met"), [("N", 0), (".E", 0), ("LL", 1)])
def test_a_wish_for_some_hours_is_about_any_shift_that_overlaps_them(shifts, met):
    wish = {"date": date(1), "work": False, "hours": {"start": "05:00", "end": "14:00"}}
    assert solve(problem(staff=[person(wishes=[wish])], demand=wanted(shifts))).wishes_met == met
