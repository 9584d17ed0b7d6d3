"""Seeded surveys whose truth is known. Sizes are in points of a 1-5 scale."""

import numpy as np

from solver.support.discovery.problem import SatisfactionProblem

THRESHOLD = 60
NOISE = 0.8
LOSS = {
    "flat": lambda waits: 0 * waits,
    "step": lambda waits: 1.0 * (waits > THRESHOLD),
    "knee": lambda waits: np.maximum(waits - THRESHOLD, 0) / 45,
    "straight": lambda waits: waits / 90,
    "logarithmic": lambda waits: 0.7 * np.log1p(waits / 10),
}


def survey(
    seed,
    shape,
    records=300,
    *,
    scale=(1, 5),
    depth=1,
    long_tail=False,
    confounder=None,
    unknown=0,
    bystanders=0,
    **fields,
):
    """Waits are even over 150 s, or exponential with a mean of 60 s.

    A confounder adds a minute to the wait and, whatever the wait, takes a point off the score.
    Idle factors do nothing, and a tenth of their values are unknown.
    """
    draw = np.random.default_rng([seed, records])
    waits = draw.exponential(60, records) if long_tail else draw.uniform(0, 150, records)
    scores, factors = 4.1 + draw.normal(0, NOISE, records), {}

    def some_unknown(values, share):
        return np.where(draw.random(records) < share, None, values.astype(object)).tolist()

    if confounder:
        load = draw.random(records)
        hard = load > 0.6 if confounder == "category" else 1 / (1 + np.exp((0.6 - load) * 20))
        waits, scores = waits + 60 * hard, scores - hard
        seen = np.where(hard, "fault", "question") if confounder == "category" else 100 * load
        factors["cause"] = some_unknown(seen, unknown)
    for place in range(bystanders):
        labels = draw.choice(list("abcd"), records, p=[0.6, 0.25, 0.1, 0.05])
        values = labels if place % 2 else draw.lognormal(0, 1, records)
        factors[f"idle {place}"] = some_unknown(values, 0.1)

    waits, (low, high) = waits.round(1), scale
    scores = low + (scores - depth * LOSS[shape](waits) - 1) * (high - low) / 4
    rows = zip(scores.round().clip(low, high), waits, *factors.values(), strict=True)
    answers = (
        {"score": score, "response_seconds": wait, "factors": dict(zip(factors, rest, strict=True))}
        for score, wait, *rest in rows
    )
    return SatisfactionProblem(records=answers, **fields)
