from tests import databases
from tests.kills import survive

KILLS = 4


async def test_kills_amid_faults_lose_nothing_and_apply_nothing_twice(server, tmp_path):
    harm = await survive(server, tmp_path, await databases.create(tmp_path), KILLS, seed=2)

    assert harm.edits >= KILLS
    assert harm.not_applied == harm.applied_twice == 0
    assert harm.lost_or_out_of_order == harm.solves_lost == 0
    assert harm.repeated <= 2 * KILLS  # One message can be in flight to each of two chats.
