import random
import time

import pytest

from solver.mip import Model, total


def soon():
    return time.monotonic() + 20


def hard_split():
    """Thirty-six items to halve in five ways at once: easy to try, and far too slow to prove."""
    model, draw = Model(), random.Random(1)
    picks = [model.binary() for _ in range(36)]
    misses = []
    for _ in range(5):
        sizes = [draw.randrange(100) for _ in picks]
        over, under = model.continuous(), model.continuous()
        picked = total(size * pick for size, pick in zip(sizes, picks, strict=True))
        model.equal(picked - over + under, sum(sizes) // 2)
        misses += [over, under]
    return model, picks, total(misses)


def test_whole_numbers_are_proved_optimal():
    model = Model()
    x, y = model.integer(), model.integer()
    model.at_least(2 * x + 2 * y, 5)
    model.at_most(x, y - 1)
    outcome = model.minimise(2 * x + 3 * y + 10, deadline=soon())
    assert (outcome.status, outcome.objective, outcome.bound) == ("optimal", 18, 18)
    assert (outcome.count(x), outcome.count(y), outcome.value(x + y + 1)) == (1, 2, 4)


def test_a_model_without_whole_numbers_or_without_variables_is_solved():
    model = Model()
    assert model.minimise(total([]) + 3, deadline=soon()).objective == 3
    x = model.continuous()
    model.at_least(2 * x, 1)
    assert model.minimise(x, deadline=soon()).bound == 0.5


def test_contradictions_are_infeasible_even_between_constants():
    model = Model()
    model.equal(2 * model.integer(), 1)
    assert model.minimise(0, deadline=soon()).status == "infeasible"
    model = Model()
    model.at_least(total([]), 1)
    assert model.minimise(0, deadline=soon()).status == "infeasible"


def test_fixing_lasts_one_solve():
    model = Model()
    x = model.integer(1, 9)
    assert model.minimise(x, deadline=soon(), fixed=[(x, 4)]).objective == 4
    assert model.minimise(x, deadline=soon()).objective == 1


def test_later_stages_hold_earlier_ones():
    model = Model()
    x, y = model.integer(0, 5), model.integer(0, 5)
    model.at_least(x + y, 7)
    outcomes = model.minimise_in_order([x + y, x, y], deadline=soon())
    assert [outcome.objective for outcome in outcomes] == [7, 2, 5]
    assert outcomes[-1].status == "optimal"


def test_a_search_cut_short_is_only_feasible():
    model, _, miss = hard_split()
    outcome = model.minimise(miss, deadline=soon(), max_nodes=1)
    assert outcome.status == "feasible"
    assert outcome.bound < outcome.objective


def test_a_passed_deadline_gives_a_timeout_or_the_warm_start():
    model, picks, miss = hard_split()
    assert model.minimise(miss, deadline=0).status == "timeout"
    start = model.minimise(miss, deadline=soon(), fixed=[(pick, 0) for pick in picks])
    outcome = model.minimise(miss, deadline=0, start=start)
    assert (outcome.status, outcome.objective) == ("feasible", pytest.approx(start.objective))


def test_models_may_ask_for_different_numbers_of_threads():
    for threads in (1, 2, 1):
        model = Model(threads=threads)
        assert model.minimise(model.integer(3), deadline=soon()).objective == 3


def test_a_relaxation_rounds_its_bound_up_to_what_whole_numbers_can_reach():
    model = Model()
    x = model.integer()
    model.at_least(2 * x, 3)
    relaxed = model.relax(10 * x + 1, deadline=soon())
    assert (relaxed.value(x), relaxed.objective, relaxed.bound) == (1.5, 16, 21)
    assert model.relax(0.5 * x, deadline=soon()).bound == 0.75
    assert model.minimise(x, deadline=soon()).objective == 2
