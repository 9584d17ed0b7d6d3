from hypothesis import given
from hypothesis import strategies as st

from bot.delivery.parcels import length, paginate, plain
from bot.messages import bold


@given(
    st.lists(st.tuples(st.sampled_from(["a", "<", "&", "😀"]), st.integers(1, 5000)), max_size=5)
)
def test_long_texts_are_split_within_the_limit_and_lose_nothing(runs):
    lines = [letter * count for letter, count in runs]

    pages = paginate(lines)

    assert all(length(page) <= 4096 for page in pages)
    assert "".join(map(plain, pages)).replace("\n", "") == "".join(lines)


def test_a_text_holds_a_hundred_entities_at_most():
    assert [page.count("<b>") for page in paginate([bold("Ana")] * 150)] == [100, 50]
