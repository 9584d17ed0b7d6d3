import io

import pytest
from PIL import Image


async def test_publishing_tells_the_group_each_person_and_the_manager(world, cafe):
    ana, ben = await cafe.invite("Ana"), await cafe.invite("Ben")
    group = world.group(cafe, ana)
    await cafe.say("/link", group)
    await cafe.say("/plan")
    assert "Nothing is published yet" in await ana.say("/myschedule")

    report = await cafe.press("Publish")
    assert "I am sending 2 people their shifts." in report
    assert "I cannot reach Cho and Dev, who have not joined yet." in report
    post = group.news()
    assert len(post.photos) == 1
    assert post.text == "Roster for 28 Dec – 3 Jan · Blue Door"
    shifts = await cafe.shifts()
    for employee in (ana, ben):
        own = [row for row in shifts if row["employee"] == employee.user.name]
        message = employee.news().messages[-1].text
        assert message.count("day off") == 7 - len(own)
        for row in own:
            day = int(row["date"][-2:])
            assert any(f" {day} " in line and row["start"] in line for line in message.splitlines())


async def test_the_manager_hears_who_could_not_be_reached(world, cafe):
    world.expects_trouble = True
    ana, ben, cho = [await cafe.invite(name) for name in ("Ana", "Ben", "Cho")]
    group = world.group(cafe)
    await cafe.say("/link", group)
    ana.user.block()
    ben.user.deactivate()
    group.chat.kick_bot()
    await cafe.say("/plan")

    report = await cafe.say("/publish")
    assert report.text.count("I could not reach Ana, Ben with the roster") == 1
    assert "I could not post 28 Dec – 3 Jan in Team" in report
    assert "Your new shifts" in cho.news()


async def test_a_double_tap_publishes_once(cafe):
    ana = await cafe.invite("Ana")
    await cafe.say("/plan")
    cafe.user.press("Publish")

    assert "already been published" in await cafe.press("Publish")
    assert ana.news().text.count("Your new shifts") == 1


async def test_a_revision_is_sent_only_to_those_it_changes(cafe):
    await cafe.say("/staff add Eli wage 12")
    await cafe.say("/rules rest off")
    people = {name: await cafe.invite(name) for name in ("Ana", "Ben", "Cho", "Dev", "Eli")}
    before = await cafe.publish()
    await cafe.say(f"/staff {before[0]['employee']} away 28 Dec")
    for person in people.values():
        person.news()
    after = await cafe.publish()

    told = {name for name, person in people.items() if "have changed" in person.news()}
    assert told == {before[0]["employee"], after[0]["employee"]}


@pytest.mark.parametrize(
    ("change", "objection"),
    [
        ("/staff Ana away next week", "would break a rule.\nAna is on leave."),
        ("/rules hours 16", "would pass 16 hours"),
        ("/staff remove Ana", "staff, shifts or the roster itself have changed"),
        ("/shift Early 6-14", "staff, shifts or the roster itself have changed"),
    ],
)
async def test_a_draft_that_no_longer_holds_is_not_published(cafe, change, objection):
    await cafe.say("/plan")
    await cafe.say(change)

    assert objection in await cafe.say("/publish")
    await cafe.press("Plan again")
    assert "Published" in await cafe.press("Publish")


async def test_a_changed_need_is_pointed_out_before_publishing(cafe):
    await cafe.say("/plan")
    await cafe.say("/need sat Late 2")

    assert "the need has changed" in await cafe.say("/publish")
    assert "Published" in await cafe.press("Publish as it is")


async def test_two_drafts_cannot_break_rest_across_their_join(boss):
    await boss.say("/shift add Early 06:00-14:00, Late 15:00-23:00")
    await boss.say("/need sun Late 1\nmon Early 1")
    await boss.say("/staff add Ana")
    await boss.say("/plan 28 Dec")
    await boss.say("/plan 4 Jan")

    assert "Published" in await boss.say("/publish 28 Dec")
    assert "Ana would get only 7 h of rest" in await boss.say("/publish")


async def test_replacing_one_week_of_a_longer_roster_keeps_the_other(cafe):
    both = await cafe.publish("2 weeks")
    await cafe.say("/need 5 Jan closed")
    await cafe.publish("4 Jan")

    assert await cafe.shifts("28 Dec") == both[:14]
    assert len(await cafe.shifts("4 Jan")) == 12


async def test_rosters_follow_a_group_that_becomes_a_supergroup(world, cafe):
    group = world.group(cafe)
    await cafe.say("/link", group)
    await world.settle(group.chat.upgrade())
    await cafe.publish()

    assert len(group.news().photos) == 1


async def test_rosters_go_to_the_linked_topic_and_survive_its_deletion(world, cafe):
    world.expects_trouble = True
    forum = world.group(cafe, forum=True)
    await cafe.say("/link", forum, thread_id=7)
    await cafe.publish()
    forum.chat.delete_topic(7)
    await cafe.publish("4 Jan")

    assert [message.thread_id for message in forum.news().messages] == [7, None]


async def test_a_group_can_be_linked_by_button_and_unlinked(world, cafe):
    group = world.group(cafe)
    [message] = (await cafe.say("/link")).messages

    link = message.buttons[0].url
    assert "will be posted here" in await cafe.do(
        lambda: cafe.user.open_link(link, group.chat), group
    )
    await cafe.say("/link off")
    await cafe.publish()
    assert group.news().messages == []


async def test_two_hundred_people_arrive_whole_and_their_names_stay_text(world, boss):
    names = ["Ann <3", "=1+1", "<b>Bo & {0}", *(f"Server {number:03}" for number in range(197))]
    await boss.say("/shift add Day 9-5")
    await boss.say("/need mon-fri 200")
    await boss.say("/staff add " + "\n".join(names))
    group = world.group(boss)
    await boss.say("/link", group)
    ann = await boss.invite("Ann <3")
    shifts = await boss.publish()

    assert {row["employee"] for row in shifts} == {*names} - {"=1+1"} | {"'=1+1"}
    assert len(shifts) == 1000
    photos = group.news().photos
    assert len(photos) == 10
    assert all(max(Image.open(io.BytesIO(photo)).size) <= 1280 for photo in photos)
    today = await ann.say("/today 28 Dec")
    assert all(name in today for name in names)
    links = await boss.say("/invite all")
    assert len(links.messages) > 1
    assert links.text.count("https://t.me/") == 199


async def test_the_export_starts_with_the_agreed_columns(cafe):
    await cafe.say("/staff Ana name 김민수")
    await cafe.say("/plan")
    document = (await cafe.say("/export csv")).messages[0].document

    assert document.name == "roster-2026-12-28.csv"
    assert document.data.decode().startswith("\ufeffdate,start,end,shift,employee,role,")
    assert "\r\n2026-12-28,07:00,15:00,Early," in document.data.decode()
