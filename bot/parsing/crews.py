"""Crews as they are typed: `2 ushers 9-17, 1 technician 17-23`."""

import re
from collections.abc import Collection
from dataclasses import dataclass

from bot import limits
from bot.locales import _
from bot.parsing import names
from bot.parsing.keywords import expect_nothing_more, leftover
from bot.parsing.numbers import read_count
from bot.parsing.times import split_at_ranges
from bot.refusal import Refusal
from solver.values import TimeRange


@dataclass(frozen=True)
class Team:
    role: str | None
    people: int
    hours: TimeRange | None = None


def read_crew(text: str, roles: Collection[str]) -> list[Team]:
    """Hours hold for the people before them. A single stretch holds for everybody."""
    ranges, pieces = split_at_ranges(text)
    groups = [_read_people(piece, roles) for piece in pieces]
    if not any(groups):
        raise Refusal(_("Give how many people, in which roles, and their hours."))
    if len(ranges) <= 1:
        hours = next(iter(ranges), None)
        return [Team(role, people, hours) for group in groups for role, people in group]
    if not groups[0] or groups[-1]:
        raise Refusal(_("With several sets of hours, put each after the people who work it."))
    teams, latest = [], groups[0]
    for group, hours in zip(groups, ranges, strict=False):
        latest = group or latest  # As in "2 ushers 9-12 and 14-17".
        teams += [Team(role, people, hours) for role, people in latest]
    return teams


def _read_people(text: str, roles: Collection[str]) -> list[tuple[str | None, int]]:
    if re.match(r"\W*[가-힣]", leftover(text)):  # The role comes first, as in 안내 2명.
        text = re.sub(
            r"(?<![^\W0-9])([^\W0-9]+(?: [^\W0-9]+)*) ?([0-9]+)(?:명(?:과|이랑|하고)?)?",
            r"\2 \1",
            leftover(text),
        )
    text = re.sub(r"(?:(?<![^\W0-9])([^\W0-9]+) ?)?([0-9]+)명", r"\2 \1", text)
    before, *pairs = re.split(r"(?<![\w.])(-?[0-9][0-9.]*)(?![\w:])", text)
    expect_nothing_more(before)
    found = []
    for count, words in zip(pairs[::2], pairs[1::2], strict=True):
        people = read_count(count, _("The number of people"), 0, limits.PEOPLE)
        word = re.sub(r"\b(?:people|person|staff|others?)\b", "", leftover(words)).strip()
        word = word if people == 1 else names.singular(word)
        found.append((names.same_role(word, roles) if word else None, people))
    return found
