"""How many people each shift of a week takes, where need is given by the hour.

Spans count from Monday's midnight, and Sunday night runs on into Monday.
"""

from collections.abc import Sequence
from typing import NamedTuple

from solver.values import MINUTES_PER_WEEK, Span


class Stretch(NamedTuple):
    span: Span
    people: int
    role: str | None = None


def fewest_on_each(
    shifts: Sequence[Sequence[Span]], least: Sequence[int], needs: Sequence[Stretch]
) -> list[int]:
    """Whoever is missing at a moment joins the shift that stays longest after it."""
    people = list(least)
    edges = {need.span[0] for need in needs} | {end for parts in shifts for _, end in parts}
    edges |= {start for parts in shifts for start, _ in parts}
    for moment in sorted({edge % MINUTES_PER_WEEK for edge in edges}):
        left = [max(_time_left(part, moment) for part in parts) for parts in shifts]
        on_duty = sum(count for count, minutes in zip(people, left, strict=True) if minutes)
        if any(left):
            people[left.index(max(left))] += max(0, _needed(needs, moment) - on_duty)
    return people


def _time_left(span: Span, moment: int) -> int:
    return max(0, span[1] - span[0] - (moment - span[0]) % MINUTES_PER_WEEK)


def _needed(needs: Sequence[Stretch], moment: int) -> int:
    """Roles add up, and a need without one counts them all."""
    by_role: dict[str | None, int] = {None: 0}
    for need in needs:
        if _time_left(need.span, moment):
            by_role[need.role] = max(by_role.get(need.role, 0), need.people)
    return max(by_role.pop(None), sum(by_role.values()))
