import pytest

from solver.roster.engine.warm import warm


@pytest.fixture
async def planning(boss):
    """A manager whose plan would run for minutes, once it has a roster to show."""
    warm()
    await boss.say("/demo restaurant")
    boss.user.say("/plan 8 weeks")
    await boss.user.wait_for("Best so far")
    return boss


async def test_stop_keeps_the_best_roster_so_far_as_a_draft(world, planning):
    await planning.press("Stop")
    await planning.user.wait_for("the best that I had found when you stopped me")

    assert "Published" in await planning.say("/publish")
