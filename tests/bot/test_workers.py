import pytest

from bot.workers import Call, WorkerFailed, Workers


@pytest.fixture
async def workers():
    pool = Workers(size=1)
    yield pool
    await pool.close()


@pytest.mark.parametrize(
    ("call", "reason"),
    [(Call("os:_exit", (1,), 60), "died"), (Call("time:sleep", (600,), 0.1), "ran past")],
)
async def test_a_worker_that_dies_or_hangs_is_replaced(workers, call, reason):
    with pytest.raises(WorkerFailed, match=reason):
        await workers.run(call)

    assert await workers.run(Call("math:gcd", (12, 18), 60)) == 6


async def test_an_error_in_the_call_reaches_the_caller(workers):
    with pytest.raises(ValueError, match=r"math domain|nonnegative"):
        await workers.run(Call("math:sqrt", (-1,), 60))
