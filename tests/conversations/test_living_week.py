"""A seeded state machine: whatever people do to a published week, it stays lawful and agreed."""

import random
import re
from collections import Counter
from datetime import date, timedelta

import pytest
from sqlalchemy import select

from bot.services.changing import cover
from bot.services.workplace import accounts
from db.models import Act, Revision
from solver.roster.checker import check

MONDAY = date(2026, 12, 28)
DAYS = [MONDAY + timedelta(days=step) for step in range(7)]
STEPS = 24


class Workplace:
    def __init__(self, boss, staff, seed):
        self.boss, self.staff, self.draw = boss, staff, random.Random(seed)
        self.shifts = []

    def any_shift(self):
        row = self.draw.choice([row for row in self.shifts if row["employee"]])
        return self.staff[row["employee"]], row["date"]

    async def tap(self, person, reply, *labels):
        offered = [each for each in reply.labels if each.startswith(labels)]
        return await person.press(self.draw.choice(offered)) if offered else reply

    async def leave(self):
        person, day = self.any_shift()
        await person.say(f"/away {day}")
        await self.tap(self.boss, self.boss.news(), "Approve")

    async def swap(self):
        person, day = self.any_shift()
        colleagues = await person.say(f"/swap {day}")
        await self.tap(person, await self.tap(person, colleagues, *self.staff), "Trade", "Give")
        for colleague in self.staff.values():
            await self.tap(colleague, colleague.news(), "Accept")
        if self.draw.random() < 0.7:  # The others wait, and may go stale.
            await self.tap(self.boss, self.boss.news(), "Approve")

    async def claim(self):
        person, day = self.any_shift()
        await person.say(f"/sick {day}")
        await self.tap(self.boss, self.boss.news(), "Offer")
        for colleague in self.draw.sample(list(self.staff.values()), len(self.staff)):
            await self.tap(colleague, colleague.news(), "Take")

    async def edit(self):
        name, day = self.draw.choice(list(self.staff)), self.draw.choice(DAYS)
        work = self.draw.choice(["Early", "Late", "10-15", "20-4", "off"])
        await self.tap(self.boss, await self.boss.say(f"/assign {name} {day} {work}"), "Do it")

    async def undo(self):
        await self.boss.say("/undo")

    async def repair(self):
        await self.boss.say("/plan")
        await self.boss.say("/publish")

    async def old_button(self):
        person = self.draw.choice([self.boss, *self.staff.values()])
        wanted = ("Take", "Accept", "Approve", "Undo", "Publish")
        buttons = [
            (b.data, m)
            for m in person.user.messages
            for b in m.buttons
            if b.label.startswith(wanted)
        ]
        if buttons:
            await person.do(lambda: person.user.press_data(*self.draw.choice(buttons)))


def own(shifts, name):
    rows = (row for row in shifts if row["employee"] == name)
    return [(str(int(row["date"][-2:])), f"{row['start']}–{row['end']}") for row in rows]


@pytest.mark.parametrize("seed", range(2))
async def test_the_published_roster_stays_lawful_and_everyone_sees_it(world, cafe, seed):
    await cafe.say("/staff add Eve wage 14")
    staff = {name: await cafe.invite(name) for name in ("Ana", "Ben", "Cho", "Dev", "Eve")}
    place = Workplace(cafe, staff, seed)
    place.shifts = await cafe.publish()
    moves = [place.leave, place.swap, place.claim, place.edit, place.undo, place.repair]
    moves = [*moves, place.old_button, place.edit] * (STEPS // 8)
    place.draw.shuffle(moves)

    def examine(session):
        workplace = accounts.open_workplace(session, 1)
        week = cover.week_of(session, world.clock.now(), workplace, MONDAY)
        return check(week.problem, week.assignments()), Counter(s.uid for s in week.shifts)

    for move in moves:
        for person in (cafe, *staff.values()):
            person.news()
        before, read = place.shifts, {name: len(p.user.messages) for name, p in staff.items()}
        await move()
        violations, holders = await world.bot.database.transact(examine)
        assert violations == [], move.__name__
        assert set(holders.values()) == {1}
        place.shifts = await cafe.shifts(MONDAY)
        for name, person in staff.items():
            has_heard = len(person.user.messages) > read[name]
            assert has_heard or own(before, name) == own(place.shifts, name), move.__name__
            shown = re.findall(r"(\d+) \w+ · (\d\d:\S+)", (await person.say("/myschedule")).text)
            assert shown == own(place.shifts, name), move.__name__

    done = set(await world.query(select(Revision.act)))
    assert done >= {Act.LEAVE, Act.SICK, Act.ASSIGN, Act.UNDO}
