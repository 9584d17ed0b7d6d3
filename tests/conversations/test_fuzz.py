"""Whatever is typed or pressed, the answer is an ordinary one or a polite refusal."""

import os
import random
import re
import traceback
from functools import partial

import pytest

from bot.conversation import router
from bot.conversation.turn import Turn
from bot.delivery.outbox import Address
from bot.handlers import COMMANDS
from db.models import Account

TRIES = int(os.environ.get("FUZZ_TRIES", "8"))
_WORDS = """
    0 -1 00 24 25 99 2400 1e9 1.5 1,5 .5 ½ ² ٣ ９ NaN inf 0% 101% % $ £ - – .. : , ; | / # * @ ? &
    < = ' " #0 #1 #99 #-1 *1 *20261229 @9 9-9 0-24 24-0 9-17 22-6 25:61 12am noon mon sat-tue 월
    내일 0000-00-00 9999-12-31 2027-02-29 31/12 5-9 Jan 29 Dec today week weeks days page off all
    add remove anyway yes after until only break name Ana Day 9시 1만 😀 {} {0} %s \\
"""
ODD = (*_WORDS.split(), "9" * 30, "9" * 4400, "x" * 300, "\n", "\u202e", "\u0301", "#" + "9" * 30)


def mutated(line, draw):
    words = line.split()
    for _ in range(draw.randint(1, 3)):
        at, odd = draw.randint(1, len(words)), draw.choice(ODD)
        words[at : at + draw.randint(0, 1)] = draw.choice([[odd], [odd], []])
        if draw.random() < 0.2:
            words[-1] = re.sub("[0-9]+", odd.replace("\\", ""), words[-1], count=1)
    return " ".join(words)[:4096]


async def faults(world, person, act, texts):
    """Each text is tried on the same state, and rolled back."""
    found, user = [], person.user

    def attempt(text, session):
        account, now = session.get_one(Account, user.id), world.clock.now()
        try:
            act(Turn(session, now, world.bot.site, account, Address(user.id)), text)
            session.flush()
        except Exception as error:
            error.add_note(f"On {text[:80]!r}")
            found.append("".join(traceback.format_exception(error, limit=-3)))
        session.rollback()

    for text in texts:
        await world.bot.database.transact(partial(attempt, text))
    return found


@pytest.mark.parametrize("kind", ["restaurant", "venue", "support"])
async def test_commands_answers_and_buttons(world, shop, kind):
    if kind != "restaurant":
        await shop.boss.say(f"/demo {kind}")
    await shop.boss.say("/staff me Zed")
    draw, boss = random.Random(kind), shop.boss.user
    lines = [each[1:] for c in COMMANDS for each in c.examples or [f"/{c.name}"]]
    pressed = [b.data for m in boss.messages for b in m.buttons if b.data]

    def answer(turn, text):
        head, _, tail = text.rpartition(" ")
        router.typed(turn, head or tail)
        router.answered(turn, tail)

    ways = [
        (router.typed, lines * 3),
        (answer, lines),
        (router.answered, ["can't do friday after 5pm", "when do I work tomorrow"] * 10),
        (lambda turn, data: router.pressed(turn, data[:64], None), pressed),
    ]
    for act, samples in ways:
        chosen = draw.choices(samples, k=len(samples) * TRIES // 24)
        assert await faults(world, shop.boss, act, [mutated(each, draw) for each in chosen]) == []


async def test_a_list_of_nothing_but_punctuation(world, cafe):
    lines = [
        f"{command.name} {verb} {mark}"
        for command in COMMANDS
        for verb in ("", "add", "remove")
        for mark in (",", "; and")
    ]

    assert await faults(world, cafe, router.typed, lines) == []
