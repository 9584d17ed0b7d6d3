from itertools import product

from hypothesis import given
from hypothesis import strategies as st

from solver.demand.crews import Stretch, fewest_on_each

SPANS = st.tuples(st.integers(0, 5), st.integers(1, 4)).map(lambda pair: (pair[0], sum(pair)))


@given(st.lists(SPANS, min_size=1, max_size=3), st.lists(st.tuples(SPANS, st.integers(1, 3))))
def test_it_is_the_fewest_who_cover_all_that_can_be_covered(shifts, needs):
    def covers(counts):
        return all(
            not there or sum(there) >= people
            for span, people in needs
            for minute in range(*span)
            for there in [[n for n, (a, b) in zip(counts, shifts, strict=True) if a <= minute < b]]
        )

    found = fewest_on_each([[s] for s in shifts], [0] * len(shifts), [Stretch(*n) for n in needs])

    assert covers(found)
    assert sum(found) == min(map(sum, filter(covers, product(range(4), repeat=len(shifts)))))


def test_roles_add_up_and_sunday_night_covers_monday_morning():
    sunday_night = [(6 * 1440 + 1320, 7 * 1440 + 360)]
    needs = [Stretch((0, 120), 2, "cook"), Stretch((0, 120), 1, "bar"), Stretch((0, 360), 2)]

    assert fewest_on_each([sunday_night], [0], needs) == [3]
