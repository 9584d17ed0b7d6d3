from types import SimpleNamespace

import pytest


@pytest.fixture
async def shop(boss):
    """Next week is published, and Ana, who is the cheapest, works its five weekdays."""
    await boss.say("/shift add Day 9-17")
    await boss.say("/need mon-fri 1")
    await boss.say("/staff add Ana wage 10")
    await boss.say("/staff add Ben wage 11")
    await boss.say("/staff add Cho wage 13")
    await boss.say("/settings priority cost")
    ana, ben, cho = [await boss.invite(name) for name in ("Ana", "Ben", "Cho")]
    await boss.publish()
    for person in (ana, ben, cho):
        person.news()

    async def holders():
        """By first letter, from Monday. A dash is an open shift."""
        return "".join(row["employee"][:1] or "-" for row in await boss.shifts("28 Dec"))

    return SimpleNamespace(boss=boss, ana=ana, ben=ben, cho=cho, holders=holders)
