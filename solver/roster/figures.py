"""Exact quantities as the decimals that results show."""

from decimal import ROUND_HALF_UP, Decimal
from fractions import Fraction


def rounded(value: Fraction | Decimal | float, places: int = 4) -> Decimal:
    exact = Fraction(value)
    figure = (Decimal(exact.numerator) / exact.denominator * 10**places).to_integral(ROUND_HALF_UP)
    return Decimal(int(figure)) / Decimal(10**places)


def hours(minutes: Fraction | Decimal | int) -> Decimal:
    return rounded(Fraction(minutes) / 60)
