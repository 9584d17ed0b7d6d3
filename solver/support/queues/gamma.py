"""Incomplete gamma functions as logarithms, since a large team's terms overflow a float.

They take about the square root of `shape` steps, where the Erlang recursion takes one an agent.
"""

import math

_PRECISION = 1e-15


def log_lower(shape: float, x: float) -> float:
    """The logarithm of the regularised P(shape, x)."""
    if x <= 0:
        return -math.inf
    return _series(shape, x) if x < shape + 1 else math.log1p(-math.exp(_fraction(shape, x)))


def log_upper(shape: float, x: float) -> float:
    """The logarithm of the regularised Q(shape, x), for x above 0."""
    return math.log1p(-math.exp(_series(shape, x))) if x < shape + 1 else _fraction(shape, x)


def log_poisson(count: float, mean: float) -> float:
    return count * math.log(mean) - mean - math.lgamma(count + 1)


def _series(shape: float, x: float) -> float:
    term = total = 1.0
    divisor = shape
    while term > total * _PRECISION:
        divisor += 1
        term *= x / divisor
        total += term
    return log_poisson(shape, x) + math.log(total)


def _fraction(shape: float, x: float) -> float:
    """Legendre's continued fraction, evaluated from the front by Lentz's method."""
    denominator = x + 1 - shape
    above, below = math.inf, 1 / denominator
    value, change, step = below, 0.0, 0
    while abs(change - 1) > _PRECISION * 10:
        step += 1
        numerator = step * (shape - step)
        denominator += 2
        below = 1 / (denominator + numerator * below)
        above = denominator + numerator / above
        change = above * below
        value *= change
    return log_poisson(shape, x) + math.log(shape * value)
