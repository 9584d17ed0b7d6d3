"""Score = the factors' effects + a curve of response time + noise, and how sure each part is.

The noise is what the full model leaves over. Shuffling that, and not the scores, keeps each test
fair when the other parts are real (ter Braak's permutation test).
"""

from dataclasses import dataclass, replace

import numpy as np

from solver.support.discovery.contest import Break, Contest
from solver.support.discovery.curves import background_curves
from solver.support.discovery.regression import Design, Fit
from solver.support.discovery.shuffles import p_value, shuffled
from solver.support.discovery.table import Floats


@dataclass(frozen=True)
class Analysis:
    best_steady: Floats
    best_break: Break | None
    # Of the design's columns.
    weights: Floats
    chance_of_fall: float
    chance_of_break: float
    # For each of the design's terms.
    chances_of_factors: tuple[float, ...]


def analyse(design: Design, seed: int, deadline: float) -> Analysis | None:
    """None when time runs out."""
    scores = design.table.scores - design.table.scores.mean()
    # In standard deviations, so that no tolerance depends on the survey's scale.
    scale = float(scores.std()) if np.ptp(scores) > 1e-9 else np.inf
    scores, points = scores / scale, scale if np.isfinite(scale) else 0
    sums = design.sums(scores)

    contest = Contest(design) if len(design.groups.sizes) > 1 else None
    steady, best_break = np.zeros(len(design.groups.sizes)), None
    if contest:
        observed = contest.evidence(sums)
        steady, best_break = contest.best_steady(observed), contest.best_break(observed)
    curves = [
        *background_curves(design.groups),
        steady,
        *([best_break.curve] if best_break else []),
    ]
    fit = Fit(design, np.array(curves))
    noise = fit.residuals(scores) * np.sqrt(len(scores) / fit.freedom)
    # Scores that the model tells exactly leave nothing to shuffle but themselves.
    chance = shuffled(design, noise if noise.std() > 1e-4 else 1e-3 * scores, seed, deadline)
    if chance is None:
        return None

    of_fall = of_break = 1.0
    if contest and points:
        by_chance = contest.evidence(chance)
        of_fall = contest.chance_of_fall(observed, by_chance)
        of_break = contest.chance_of_break(observed, by_chance) if best_break else 1
    # Each factor is held against the most surprising of all the factors in each shuffle.
    most = fit.surprises(chance).max(axis=0, initial=-np.inf)
    of_factors = [p_value(surprise, most) for surprise in fit.surprises(sums)[:, 0]]
    # Response time and the factors each get half of the allowance for false alarms.
    halves = 2 if design.terms else 1
    return Analysis(
        best_steady=points * steady,
        best_break=best_break and replace(best_break, curve=points * best_break.curve),
        weights=points * fit.weights(sums)[0],
        chance_of_fall=min(1, halves * of_fall),
        chance_of_break=of_break,
        chances_of_factors=tuple(min(1, halves * each) for each in of_factors),
    )
