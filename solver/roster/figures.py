"""Exact quantities: the decimals that results show, and the whole steps that models count in."""

import math
from collections.abc import Collection
from decimal import ROUND_HALF_UP, Decimal
from fractions import Fraction
from functools import lru_cache


def rounded(value: Fraction | Decimal | float, places: int = 4) -> Decimal:
    exact = Fraction(value)
    figure = (Decimal(exact.numerator) / exact.denominator * 10**places).to_integral(ROUND_HALF_UP)
    return Decimal(int(figure)) / Decimal(10**places)


@lru_cache(maxsize=4096)
def hours(minutes: Fraction | Decimal | int) -> Decimal:
    return rounded(Fraction(minutes) / 60)


def common_step(amounts: Collection[Fraction]) -> Fraction:
    """The largest amount of which each is a whole multiple; zero if they all are."""
    return Fraction(
        math.gcd(*(amount.numerator for amount in amounts)),
        math.lcm(*(amount.denominator for amount in amounts)),
    )
