"""Every command and every button, from everybody who should get nothing of it."""

import re

import pytest

from bot.conversation.commands import Access
from bot.delivery.buttons import Press
from bot.handlers import COMMANDS
from bot.services.workplace import accounts, privacy

ACCESS = {command.name: command.access for command in COMMANDS}
# A wage, somebody's leave, and a shift that only a draft has.
FOR_MANAGERS = re.compile(r"£|9\.87|Feb\b|05:17")
FOR_THE_TEAM = re.compile(r"Blue Door|Zinnia|09:00")


@pytest.fixture
async def buttons(shop):
    """All that the manager is offered by each bare command, and while deciding things."""
    boss = shop.boss
    await boss.say("/staff Ben name Zinnia wage 9.87")
    await shop.ben.say("/away 2 Feb")
    await shop.ana.say("/sick 29 Dec")
    for line in ("/assign Zinnia 12 Jan 05:17-09:00", "/plan 12 Jan", "/settings delete"):
        await boss.say(line)
    for line in ("/staff Zinnia", "/erase Zinnia", "/swap Ana 30 Dec Zinnia"):
        await boss.say(line)
    for name in ACCESS.keys() - {"plan", "publish", "undo", "staffing", "rotation", "bookings"}:
        await boss.say(f"/{name}")
    found = (Press.decode(b.data) for m in boss.user.messages for b in m.buttons if b.data)
    # One of each shape is enough.
    return list({re.sub(r"[0-9]+|(?<= )[a-z-]+$", "", each.line): each for each in found}.values())


async def contents(world):
    tables = await world.bot.database.transact(
        lambda session: privacy.everything(session, accounts.open_workplace(session, 1))
    )
    del tables["workplaces"][0]["notices_due_at"]  # The clock moves this.
    return tables


async def test_nobody_gets_or_changes_what_is_not_theirs(world, shop, buttons):
    stranger, rival, leaver = world.person("Stranger"), world.person("Rival"), shop.cho
    await world.restart(open_signup=False, owner_ids=str(rival.user.id))
    await rival.say("/new Red Door Asia/Tokyo")
    await shop.boss.say("/staff remove Cho")
    await shop.boss.say("/staff add Idle")
    employee = await shop.boss.invite("Idle")
    await stranger.say("/start")
    everyone = (stranger, rival, leaver, employee)
    group = world.group(shop.boss, *everyone)
    await shop.boss.say("/link", group)
    before = await contents(world)
    for reader in (*everyone, group):
        reader.news()

    for person in everyone:
        user, own = person.user, person.user.messages[0]
        for command in COMMANDS:
            # Making, joining and asking for things of one's own is what those commands are for.
            is_theirs = command.access in {
                employee: (Access.EMPLOYEE, Access.MEMBER),
                rival: (Access.CREATOR, Access.MANAGER),
            }.get(person, ())
            if not is_theirs:
                user.say((*command.examples, f"/{command.name}")[0], typed=True)
            user.say(f"/{command.name}", group.chat)
        for press in buttons:
            if person is employee and ACCESS[press.line.split()[0]] is Access.EMPLOYEE:
                continue
            last = user.press_data(press.encode(), own)
            if person is rival and re.search("[#*]", press.line):  # Altered to name their own.
                user.press_data(Press(2, press.line, False).encode(), own)
            if person is employee and ACCESS[press.line.split()[0]] is not Access.ANYONE:
                last = user.press_data(press.encode(), group.chat.messages[0])
        await world.settle(last)

    assert await contents(world) == before
    for reader in (*everyone, group):
        said = reader.news()
        assert len(said.messages) > len(COMMANDS) / 2
        assert FOR_MANAGERS.findall(said.text) == []
        if reader in (stranger, leaver):
            assert [
                m.text
                for m in said.messages
                if FOR_THE_TEAM.search(m.text) and "example" not in m.text
            ] == []
        if reader is rival:
            assert "Zinnia" not in said
