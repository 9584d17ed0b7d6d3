from sqlalchemy import select

from bot.delivery.outbox import Address, Outbox
from bot.delivery.pace import Lanes, Rate
from bot.messages import Message
from db import queues
from db.models import OutboxItem


def test_a_lane_rests_until_its_oldest_turn_has_aged():
    now = [0]
    lanes = Lanes(Rate(2, 10), lambda: now[0])
    for now[0], lane in ((0, 1), (4, 1), (5, 2)):
        lanes.count(lane)

    assert lanes.resting() == [1]
    now[0] = 10
    assert lanes.resting() == []


async def push(world, people):
    def queue(session):
        for number, person in enumerate(people):
            Outbox(session, world.clock.now(), None).post(
                Address(person.user.id), Message([str(number)])
            )

    await world.bot.database.transact(queue)


async def test_pushes_keep_within_the_rates_and_an_answer_goes_ahead_of_them(world):
    crowd, asker = [world.person(f"Person {n}") for n in range(60)], world.person("Asker")
    await world.settle([person.user.say("/start") for person in crowd][-1])
    crowd[1].user.block()
    await world.restart(messages_per_second=30)
    world.server.limit_rates()

    await push(world, crowd + 4 * crowd[:1])
    await world.settle(asker.user.say("/help"))
    assert [refusal.status for refusal in world.server.refusals] == [403]
    world.expects_trouble = True
    assert [m.text for m in crowd[0].user.messages[1:]] == ["0", "60", "61", "62", "63"]
    assert asker.user.messages[0].id < crowd[-1].user.messages[-1].id


async def test_a_push_that_holds_up_an_answer_goes_first_too(world):
    def order(session):
        session.execute(OutboxItem.__table__.delete())
        for chat, asker in ((1, None), (2, None), (3, None), (3, 3), (4, 4)):
            Outbox(session, world.clock.now(), None, asker).post(Address(chat), Message(["Hello"]))
        first = session.scalars(select(OutboxItem.id).order_by(OutboxItem.id)).first()
        rows = queues.ready(session, OutboxItem, world.clock.now(), room=4, kept_free=1)
        found = [row.id - first for row in rows]
        session.rollback()
        return found

    await world.settle()
    assert await world.bot.database.transact(order) == [2, 4, 0]
