"""Averages that a single odd day cannot move far."""

from collections.abc import Sequence
from operator import mul


def fading(count: int, half_life: float) -> list[float]:
    """Weights that add up to one, the latest last."""
    weights = [0.5 ** (age / half_life) for age in reversed(range(count))]
    total = sum(weights)
    return [weight / total for weight in weights]


def tamed(values: Sequence[float]) -> list[float]:
    """The highest and lowest fifth are pulled in to the rest, once there are three to compare."""
    ordered = sorted(values)
    ends = max(1, len(values) // 5) if len(values) > 2 else 0
    low, high = ordered[ends], ordered[-1 - ends]
    return [low if value < low else high if value > high else value for value in values]


def weighted(values: Sequence[float], weights: Sequence[float]) -> float:
    return float(sum(map(mul, values, weights)))
