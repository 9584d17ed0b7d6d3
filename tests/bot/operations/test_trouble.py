import multiprocessing
import os
import signal

import pytest
from sqlalchemy import text

from bot.app import Pools
from bot.workers import Call, WorkerFailed
from tests import databases
from tests.services import free_port


@databases.only_sqlite
async def test_a_full_disk_is_said_once_and_the_message_is_acted_on_afterwards(world, boss):
    async def limit(pages):
        await world.bot.database.transact(
            lambda db: db.execute(text(f"PRAGMA max_page_count={pages}"))
        )

    world.expects_trouble = True
    names = ", ".join(f"Cook number {number}" for number in range(200))
    await limit(1)  # SQLite raises this to the pages in use.
    update_id = boss.user.say(f"/staff add {names}")
    await boss.user.wait_for("I cannot save anything just now", timeout=60)
    stored = await world.sql(f"SELECT count(*) FROM inbox WHERE update_id = {update_id}")
    assert stored or update_id in [update["update_id"] for update in world.server.unconfirmed]

    await limit(1_000_000)
    await world.settle(update_id)
    assert await world.sql("SELECT count(*) FROM people") == 200
    assert boss.news().text.count("I cannot save") == 1


@databases.only_sqlite
async def test_a_solver_that_dies_costs_a_retry_and_one_that_keeps_dying_an_apology(world, cafe):
    def kill_a_solver():
        for child in multiprocessing.active_children():
            child.kill()

    world.expects_trouble = True
    await cafe.say("/demo restaurant")
    cafe.user.say("/plan 8 weeks")
    await cafe.user.wait_for("Planning")
    await world.until(lambda: kill_a_solver() or "failed on my side" in cafe.news())

    assert await world.sql("SELECT attempts FROM tasks") == 3
    await cafe.say("/switch Blue Door")
    assert "Every hour is covered" in await cafe.say("/plan")


@databases.needs_services
async def test_a_dask_worker_killed_in_mid_solve_costs_a_retry_and_not_the_plan(world, boss):
    from distributed import Client, LocalCluster

    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "asynchronous": True}
    async with (
        LocalCluster(n_workers=2, threads_per_worker=1, **options) as cluster,
        Client(cluster, asynchronous=True, set_as_default=False) as client,
    ):
        world.pools = Pools(cluster.scheduler_address)
        await world.restart()
        await boss.say("/demo restaurant")
        pids, update_id = await client.run(os.getpid), boss.user.say("/plan")
        workers = cluster.scheduler.workers
        await world.until(lambda: any(worker.processing for worker in workers.values()))
        busy = next(address for address, worker in workers.items() if worker.processing)
        os.kill(pids[busy], signal.SIGKILL)
        await world.settle(update_id)
        await world.pools.close()

    world.expects_trouble = True
    assert busy not in workers
    assert boss.news().text.count("Every hour is covered") == 1


@databases.needs_services
async def test_a_cluster_that_is_not_there_is_named(monkeypatch):
    monkeypatch.setattr("bot.cluster._CONNECT_SECONDS", 0.5)
    pools = Pools(address := f"tcp://127.0.0.1:{free_port()}")

    with pytest.raises(WorkerFailed, match=address):
        await pools.solving.run(Call("solver.roster.solve:solve", (None,), 5))
    await pools.close()
