import re

import pytest

from bot.handlers import COMMANDS
from bot.imports.choices import KIND_NAMES
from bot.views.workplace import welcome
from tests.chat import Person

ENGLISH_WORD = re.compile(r"(?<![/\w])[A-Za-z]{2,}")


def korean(world, name):
    return Person(world, world.server.user(name, language_code="ko"))


@pytest.fixture
async def owner(world):
    """The manager of a café in Seoul, whose Telegram is in Korean."""
    manager = korean(world, "사장")
    for line in (
        "/new 파란문 카페",
        "서울",
        "오픈 오전 7시부터 오후 3시까지, 마감 오후 2시~10시",
        "평일 1명, 주말 1명",
        "민수, 지영, 서준, 하은 시급 1만 2천원",
    ):
        await manager.say(line)
    return manager


async def test_a_choice_outlasts_telegrams_setting_and_the_menu_follows(world):
    minsu = korean(world, "민수")
    assert "안녕하세요" in await minsu.say("/start")

    await minsu.say("/language")
    assert "in English" in await minsu.press("English")
    await world.restart()
    assert "Hello" in await minsu.say("/start")
    assert minsu.user.menu["help"] == "What I can do"

    assert "Choose from: English, 한국어" in await minsu.say("/language klingon")
    await minsu.say("/language 한국어")
    assert minsu.user.menu["help"] == "도움말"


async def test_a_stranger_has_a_menu_in_their_language_before_they_speak(world):
    await world.settle()

    assert korean(world, "민수").user.menu["help"] == "도움말"
    assert world.person("Ana").user.menu["help"] == "What I can do"


async def test_a_cafe_is_run_in_korean(world, owner):
    group = world.group(owner)
    await owner.say("/link", group)
    draft = await owner.say("/plan 다음 주")
    published = await owner.press("게시")
    posted = group.news()
    changed = await owner.say("/absent 민수님 12월 28일~1월 3일")

    assert "인건비 ₩1,344,000" in draft  # Fourteen shifts of 8 hours at 12,000.
    assert "12월 28일 – 1월 3일 근무표" in posted
    assert "민수님은 12월 28일 (월) – 1월 3일 (일)에 쉬어요" in changed
    for reply in (draft, published, posted, changed):
        assert set(ENGLISH_WORD.findall(repr(reply))) <= {"Team"}  # The group's name.


async def test_a_korean_employee_of_an_english_speaking_manager(world, cafe):
    ana = await cafe.invite("Ana")
    await ana.say("/language ko")
    await cafe.say("/assign Ana 1 Jan Late")
    await cafe.say("/assign Ana 28 Dec Late")
    await cafe.publish()
    assert "새 근무표가 나왔어요" in ana.news()
    assert "1월 1일 (금) · 14:00–22:00" in await ana.say("다음 주 금요일 몇 시 근무예요?")

    await ana.say("다음 주 금요일 못 나가요")
    await ana.press("1월 1일 (금) 휴가 신청")
    assert "Ana asks for leave Fri 1 Jan" in cafe.news()
    await cafe.press("Approve")
    assert "Boss님이 승인했어요" in ana.news()

    await world.travel("2026-12-28 12:00")
    assert "다음 근무" in ana.news()
    await ana.say("오늘 아파요")
    await ana.press("12월 28일 (월) 병가 알리기")
    assert "Ana is sick" in cafe.news()


async def test_the_apology_for_a_fault_is_in_the_chosen_language(world, monkeypatch):
    world.expects_trouble = True
    ana = world.person("Ana")
    await ana.say("/language ko")
    monkeypatch.setattr(welcome, "greeting", None)

    assert "문제가 생겼어요" in await ana.say("/start")


@pytest.mark.parametrize("command", ["contract", "need", "rules", "sales", "weekly"])
async def test_the_examples_of_a_command_work_when_typed(owner, command):
    await owner.say("/shift 추가 야간 22-6")
    examples = (await owner.say(f"/help {command}")).text.splitlines()[1:]

    assert len(examples) == len(next(c for c in COMMANDS if c.name == command).examples)
    for example in examples:
        assert "예:" not in await owner.say(example), example


async def test_a_venue_is_booked_by_the_examples(owner):
    await owner.say("/settings 업종 행사장")
    await owner.say("/rooms 추가 대강당 400석 시설 무대, 별관 400석 시설 무대, 소강당 300석")

    for example in (await owner.say("/help event")).text.splitlines()[1:]:
        assert "✓" in await owner.say(example), example


async def test_each_template_is_read_as_its_own_kind(owner):
    await owner.say("/import")
    for kind in KIND_NAMES:
        template = (await owner.say(f"/import template {kind}")).messages[-1]
        title = template.text.splitlines()[0]
        preview = await owner.upload("양식.csv", template.document.data)

        assert f"{title} · 파란문 카페" in preview, kind
        assert "맞나요?" in preview, kind
        assert "쓰지 않은 열" not in preview, kind
