import pytest

from bot.conversation.commands import Access
from bot.handlers import COMMANDS
from bot.services.workplace import invitations

DENIALS = ("Only a manager", "not in a workplace", "Only this bot's owner", "no longer works")


def lines(*levels):
    return [
        line
        for command in COMMANDS
        if command.access in levels
        for line in (f"/{command.name}", *command.examples[:1])
    ]


def is_denied(reply):
    return len(reply.messages) == 1 and any(denial in reply for denial in DENIALS)


async def state(boss):
    return [(await boss.say(line)).text for line in ("/staff", "/shift", "/need", "/rules")]


async def test_strangers_and_leavers_get_nothing_of_a_workplace(world, cafe):
    leaver = await cafe.invite("Dev")
    await cafe.publish()
    await cafe.say("/staff remove Dev")

    for outsider in (world.person("Stranger"), leaver):
        for line in lines(Access.MEMBER, Access.EMPLOYEE, Access.MANAGER):
            assert is_denied(await outsider.say(line)), line
    assert is_denied(await leaver.press("Team roster"))
    assert "myschedule" not in leaver.user.menu


async def test_an_employee_cannot_manage_or_see_a_draft(cafe):
    ana = await cafe.invite("Ana")
    await cafe.say("/plan")
    before = await state(cafe)

    for line in lines(Access.MANAGER):
        assert is_denied(await ana.say(line)), line
    for line in ("/roster", "/roster next week", "/roster draft", "/roster #1", "/today 28 Dec"):
        reply = await ana.say(line)
        assert not reply.photos
        assert "Ben" not in reply
    assert await state(cafe) == before


async def test_nothing_private_is_said_in_a_group_even_to_the_manager(world, cafe):
    group = world.group(cafe)
    await cafe.say("/link", group)
    await cafe.publish()
    await cafe.say("/plan 4 Jan")

    for command in COMMANDS:
        reply = await cafe.say(f"/{command.name}", group)
        assert ("That is private" in reply) != command.in_groups, command.name
    for line in ("/roster 4 Jan", "/roster draft"):
        assert not (await cafe.say(line, group)).photos
    assert not any("£" in message.text for message in group.chat.messages)


async def test_a_managers_buttons_do_nothing_for_anyone_else(world, cafe):
    ana, rival = await cafe.invite("Ana"), world.person("Rival")
    await rival.say("/new Red Door UTC")
    for line in ("/plan", "/staff Ben", "/staff Ben remove?", "/shift Late", "/settings delete"):
        await cafe.say(line)
    presses = {b.data for m in cafe.user.messages for b in m.buttons if b.data and b.data[0] == "1"}
    before = await state(cafe)

    for data in sorted(presses):
        for other in (ana, rival):
            message = other.user.messages[0]
            reply = await other.do(lambda: other.user.press_data(data, message))  # noqa: B023
            assert is_denied(reply), data
    assert await state(cafe) == before


@pytest.mark.parametrize(
    "line", ["staff #1 wage 1", "shift #1 remove", "publish #1", "invite #1", "export csv #1"]
)
async def test_another_workplaces_ids_mean_nothing(world, cafe, line):
    await cafe.say("/plan")
    rival = world.person("Rival")
    for setup in ("/new Red Door UTC", "Day 9-5", "1", "Zed"):
        await rival.say(setup)

    reply = await rival.do(lambda: rival.user.press_data(f"2:{line}", rival.user.messages[0]))
    assert "removed since" in reply or "replaced or discarded" in reply


@pytest.mark.parametrize(
    "data", ["x", "1:", "1:nonsense", "99999999999:plan", "1:staff #x", "7:plan"]
)
async def test_altered_button_data_is_refused_politely(cafe, data):
    reply = await cafe.do(lambda: cafe.user.press_data(data, cafe.user.messages[0]))

    assert len(reply.messages) == 1
    assert "went wrong" not in reply


async def test_menus_and_help_differ_by_role(world, cafe):
    ana, stranger = await cafe.invite("Ana"), world.person("Stranger")

    assert set(stranger.user.menu) == {"start", "help", "cancel", "switch", "language", "erase"}
    assert "plan" in cafe.user.menu
    assert "myschedule" not in cafe.user.menu
    assert "myschedule" in ana.user.menu
    assert "plan" not in ana.user.menu
    assert "/plan" not in await ana.say("/help")
    assert "/shift add Night" in await cafe.say("/help shift")


async def test_an_invitation_works_once_and_expires(world, cafe):
    links = [(await cafe.say(f"/invite {name}")).link for name in ("Ana", "Ben")]
    ana, thief, ben = world.person("Ana"), world.person("Thief"), world.person("Ben")

    assert "Welcome to Blue Door, Ana" in await ana.do(lambda: ana.user.open_link(links[0]))
    assert "Ana has joined" in cafe.news()
    assert "has been used" in await thief.do(lambda: thief.user.open_link(links[0]))
    assert "You are already Ana" in await ana.do(lambda: ana.user.open_link(links[1]))
    await world.travel("2027-01-05 12:00")
    assert "has expired" in await ben.do(lambda: ben.user.open_link(links[1]))


async def test_the_wrong_person_can_be_disconnected(cafe):
    ana = await cafe.invite("Ana")
    await cafe.press("Wrong person")
    await cafe.press("Disconnect")

    assert is_denied(await ana.say("/myschedule"))


async def test_closed_signup_admits_the_owners_and_the_links_holder(world):
    owner, holder, stranger = (world.person(name) for name in ("Owner", "Holder", "Stranger"))
    await world.restart(open_signup=False, owner_ids=str(owner.user.id))
    token = await world.bot.database.transact(
        lambda session: invitations.invite_owner(session, world.clock.now())
    )

    assert "is set up" in await owner.say("/new One UTC")
    assert "now yours" in await holder.say(f"/start {token}")
    assert "is set up" in await holder.say("/new Two UTC")
    assert "has been used" in await stranger.say(f"/start {token}")
    for line in lines(Access.CREATOR):
        assert is_denied(await stranger.say(line))


async def test_only_a_named_manager_can_link_a_group(world, cafe):
    ana, rival = await cafe.invite("Ana"), world.person("Rival")
    await rival.say("/new Red Door UTC")
    group = world.group(cafe, ana, rival)

    assert "no workplace yet" in await ana.say("/roster", group)
    assert "Only a manager" in await ana.say("/link", group)
    assert "anonymous" in await cafe.say("/link", group, anonymous=True)
    await cafe.say("/link", group)
    assert "belongs to another workplace" in await rival.say("/link", group)
    assert (await ana.say("/weather", group)).messages == []
