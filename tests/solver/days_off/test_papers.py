"""The papers' tables and figures, and the worked cases."""

from collections import Counter

import pytest

from solver.days_off import ki_kang, kim
from solver.days_off.checker import check
from solver.days_off.heuristics import heuristic_rotation
from solver.days_off.lines import longest_run, off_by_weekend, spare
from solver.days_off.problem import DaysOffProblem
from solver.days_off.solve import solve
from tests.solver.cases import case

NO_DEADLINE = float("inf")

# The need still open before each person is hired.
KIM_TABLE_1 = """
12 10 9 7 9 11 12 11 10 11 12 13 14 13
11  9 9 7 9 10 11 10  9 10 11 12 13 12
10  8 9 7 9  9 10  9  8  9 10 11 12 11
 9  8 9 7 8  8  9  8  7  8  9 10 11 10
 8  7 8 7 8  8  8  7  6  7  8  9 10  9
 7  6 7 6 7  7  7  7  6  7  7  8  9  8
 6  6 7 6 6  6  6  6  5  6  6  7  8  7
 5  5 6 5 5  5  5  5  5  6  6  6  7  6
 4  4 5 4 4  4  5  5  5  5  5  5  6  5
 3  3 4 4 4  4  4  4  4  4  4  4  5  4
 3  3 3 3 3  3  3  3  3  3  3  3  4  4
 2  2 2 2 2  2  2  2  2  3  3  3  3  3
 1  1 1 1 1  1  2  2  2  2  2  2  2  2
 0  0 0 1 1  1  1  1  1  1  1  1  1  1
"""
KIM_TABLE_2 = """
5 4 3 4 5 6 8 7 4 5 6 7 8 8
5 4 3 3 4 5 7 6 3 4 5 6 7 7
4 4 3 3 3 4 6 5 2 3 4 5 6 6
3 3 3 3 3 3 5 4 1 2 3 4 5 5
2 2 2 2 2 2 4 3 1 2 3 3 4 4
2 2 2 1 1 1 3 2 0 1 2 2 3 3
1 1 1 1 1 1 2 1 0 0 1 1 2 2
0 0 0 0 0 0 1 1 0 0 0 0 1 1
"""
# Figure 2 of Ki and Kang, from Sunday: the need still open, and the pairs K chosen from it.
FIGURE_2 = [
    ((5, 20, 21, 18, 19, 20, 8), [7] * 12),
    ((5, 8, 9, 6, 7, 8, 8), [4]),
    ((4, 7, 8, 6, 7, 7, 7), [7]),
    ((4, 6, 7, 5, 6, 6, 7), [1]),
    ((4, 6, 6, 4, 5, 5, 6), [4]),
    ((3, 5, 5, 4, 5, 4, 5), [7]),
    ((3, 4, 4, 3, 4, 3, 5), [5, 3, 1]),
    ((1, 2, 2, 1, 2, 1, 2), [7, 5, 3]),
]


def from_sunday(week):
    return (week[-1], *week[:-1])


def paper_index(start):
    return (start + 1) % 7 + 1


def weekend_problem(need, at_least, of, **fields):
    weekends = {"at_least": at_least, "of": of}
    return DaysOffProblem(need=need, periods_off=2, weekends_off=weekends, **fields)


@pytest.mark.parametrize(
    ("name", "people", "by_hand"),
    [
        ("post-office", 23, 23),
        ("half-days-1", 14, 14),
        ("half-days-2", 8, 8),
        ("half-days-greedy-trap", 3, 4),
        ("three-of-five-weekends", 23, 23),
    ],
)
def test_the_cases(name, people, by_hand):
    result = solve(case(name))
    assert (result.status, result.headcount, result.heuristic_headcount) == (
        "optimal",
        people,
        by_hand,
    )
    assert check(case(name), result.rotation) == []


@pytest.mark.parametrize(("table", "misprinted"), [(KIM_TABLE_1, [2]), (KIM_TABLE_2, [1])])
def test_each_row_of_kims_tables_follows_his_rule_but_for_the_misprint(table, misprinted):
    rows = [list(map(int, row.split())) for row in table.strip().splitlines()]
    breaking = []
    for number, (row, following) in enumerate(zip(rows, [*rows[1:], [0] * 14], strict=True), 1):
        printed = {start for start in range(14) if kim.after_hiring(row, start, 3) == following}
        assert printed
        if printed.isdisjoint(kim.best_blocks(row, 3)):
            breaking.append(number)
    assert breaking == misprinted


def test_kims_first_example_has_no_idle_period_and_his_second_has_eight():
    assert solve(case("half-days-1")).idle_total == 0
    assert solve(case("half-days-2")).idle_total == 8


def test_figure_2():
    problem = case("three-of-five-weekends")
    columns = [
        (from_sunday(left), list(map(paper_index, starts)))
        for left, starts in ki_kang.rounds(problem)
    ]
    assert columns == FIGURE_2
    assert Counter(map(paper_index, ki_kang.block_starts(problem))) == {
        1: 2,
        3: 2,
        4: 2,
        5: 2,
        7: 15,
    }


def test_steps_6_and_7_keep_the_rules_but_give_a_run_of_nine():
    problem = case("three-of-five-weekends")
    rotation = heuristic_rotation(problem, NO_DEADLINE)
    assert check(problem, rotation) == []
    assert from_sunday(spare(problem, rotation)[:7]) == (1, 1, 0, 1, 0, 1, 0)
    assert [line[5:7] for line in rotation[:15]] == ["00"] * 15
    assert longest_run(rotation) == solve(problem).heuristic_longest_stretch == 9


def test_the_exact_model_reaches_a_run_of_seven():
    result = solve(case("three-of-five-weekends"))
    assert (result.off_each_weekend, result.longest_stretch) == (15, 7)
    assert Counter(result.weekends_off_by_person) == {3: 17, 4: 6}
    assert len(set(result.on_duty)) == 1
    bounds = {bound.kind: bound.people for bound in result.lower_bounds}
    assert bounds == {"busiest_period": 21, "total_need": 23, "weekends": 20}
    assert result.proof.kind == "total_need"


def test_step_4_takes_back_the_pairs_that_overshoot():
    problem = weekend_problem([1] * 7, 0, 1)
    assert sum(len(each.starts) for each in ki_kang.rounds(problem)) == 3
    assert len(ki_kang.block_starts(problem)) == 2


def test_step_5_gives_up_the_weekends_that_the_rule_can_spare():
    need = [12, 4, 4, 4, 4, 2, 2]
    most, even = (
        weekend_problem(need, 1, 2, objective=aim) for aim in ("weekends_off", "even_spare")
    )
    first, second = (heuristic_rotation(problem, NO_DEADLINE) for problem in (most, even))
    assert len(first) == len(second) == 12
    assert (off_by_weekend(most, first), off_by_weekend(even, second)) == ([10, 10], [6, 6])
    assert sum(idle**2 for idle in spare(even, second)) < sum(
        idle**2 for idle in spare(most, first)
    )


def test_too_few_weekends_off_to_go_round_are_made_up():
    # The paper stops at five people with two weekends off between them, which is not one in two.
    problem = weekend_problem([5, 5, 5, 3, 0, 2, 0], 1, 2)
    chosen = [start for each in ki_kang.rounds(problem) for start in each.starts]
    assert (len(chosen), chosen.count(5)) == (5, 2)
    assert ki_kang.block_starts(problem) == [*chosen, 5]
