"""Whatever is typed or pressed, the answer is an ordinary one or a polite refusal."""

import os
import random
import re

import pytest

from bot.conversation import router
from bot.conversation.turn import Turn
from bot.delivery.outbox import Address
from bot.handlers import COMMANDS
from db.models import Account

TRIES = int(os.environ.get("FUZZ_TRIES", "8"))
ODD = (
    *[
        "0",
        "-1",
        "00",
        "24",
        "25",
        "99",
        "2400",
        "1e9",
        "1.5",
        "1,5",
        ".5",
        "½",
        "²",
        "٣",
        "９",
        "NaN",
        "inf",
        "0%",
        "101%",
        "%",
        "$",
        "£",
        "-",
        "–",
        "..",
        ":",
        ",",
        ";",
        "|",
        "/",
        "#",
        "*",
        "@",
        "?",
        "&",
        "<",
        "=",
        "'",
        '"',
    ],
    *[
        "#0",
        "#1",
        "#99",
        "#-1",
        "*1",
        "*20261229",
        "@9",
        "9-9",
        "0-24",
        "24-0",
        "9-17",
        "22-6",
        "25:61",
        "12am",
        "noon",
        "mon",
        "sat-tue",
        "월",
        "내일",
    ],
    *[
        "0000-00-00",
        "9999-12-31",
        "2027-02-29",
        "31/12",
        "5-9",
        "Jan",
        "29",
        "Dec",
        "today",
        "week",
        "weeks",
        "days",
        "page",
        "off",
        "all",
    ],
    *[
        "add",
        "remove",
        "anyway",
        "yes",
        "after",
        "until",
        "only",
        "break",
        "name",
        "Ana",
        "Day",
        "9시",
        "1만",
        "😀",
        "{}",
        "{0}",
        "%s",
        "\\",
    ],
    *("9" * 30, "9" * 4400, "x" * 300, "\n", "\u202e", "\u0301", "#" + "9" * 30),
)


def mutated(line, draw):
    words = line.split()
    for _ in range(draw.randint(1, 3)):
        at, odd = draw.randint(1, len(words)), draw.choice(ODD)
        words[at : at + draw.randint(0, 1)] = draw.choice([[odd], [odd], []])
        if draw.random() < 0.2:
            words[-1] = re.sub("[0-9]+", odd.replace("\\", ""), words[-1], count=1)
    return " ".join(words)[:4096]


@pytest.mark.parametrize("kind", ["restaurant", "venue", "support"])
async def test_commands_answers_and_buttons(world, shop, kind):
    if kind != "restaurant":
        await shop.boss.say(f"/demo {kind}")
    await shop.boss.say("/staff me Zed")
    draw, boss, faults = random.Random(kind), shop.boss.user, []
    lines = [each[1:] for c in COMMANDS for each in c.examples or [f"/{c.name}"]]
    pressed = [b.data for m in boss.messages for b in m.buttons if b.data]

    def attempt(session, act, text):
        account, now = session.get_one(Account, boss.id), world.clock.now()
        try:
            act(Turn(session, now, world.bot.site, account, Address(boss.id)), text)
            session.flush()
        except Exception as error:
            faults.append((text[:80], repr(error)[:120]))
        session.rollback()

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
        for sample in draw.choices(samples, k=len(samples) * TRIES // 24):
            text = mutated(sample, draw)
            await world.bot.database.transact(lambda db: attempt(db, act, text))  # noqa: B023

    assert faults == []
