"""What survey records show about satisfaction."""

import time

import numpy as np

from solver.support.discovery import report
from solver.support.discovery.checker import check
from solver.support.discovery.confounders import adjustable
from solver.support.discovery.model import Analysis, analyse
from solver.support.discovery.problem import MIN_RECORDS, SatisfactionProblem
from solver.support.discovery.regression import Design
from solver.support.discovery.result import SatisfactionResult, SkippedFactor
from solver.support.discovery.table import Table, read_table
from solver.support.discovery.terms import choose_terms

# The chance that a steady decline is taken for a threshold.
_SHAPE_RISK = 0.05


def solve(
    problem: SatisfactionProblem, *, time_limit: float = 60, threads: int = 1
) -> SatisfactionResult:
    """`threads` is there because every model takes it. There is no search to share out."""
    deadline = time.monotonic() + time_limit
    table = read_table(problem)
    counted = SatisfactionResult(
        status="timeout",
        records_used=len(table),
        records_incomplete=len(problem.records) - len(table),
        mean_score=report.figure(table.scores.mean()) if len(table) else None,
        reason="The records were not analysed within the time limit.",
    )
    result = _too_few(table, counted) if len(table) < MIN_RECORDS else counted
    if len(table) >= MIN_RECORDS and time.monotonic() < deadline:
        design, skipped = _design(table)
        if not (kept := adjustable(design)).all():
            del design  # Two of the largest would not fit in memory together.
            design, skipped = _design(table.only(kept))
        if analysis := analyse(design, problem.seed, deadline):
            found = _findings(problem, table, design, analysis, counted)
            result = found.model_copy(update={"skipped_factors": skipped})
    if faults := check(problem, result):
        raise RuntimeError(f"the analysis fails its check: {faults[0]}")
    return result


def _design(table: Table) -> tuple[Design, tuple[SkippedFactor, ...]]:
    terms, skipped = choose_terms(table)
    design = Design(table, terms)
    skipped += [SkippedFactor(name=t.column.name, cause="redundant") for t in design.redundant]
    return design, tuple(skipped)


def _too_few(table: Table, counted: SatisfactionResult) -> SatisfactionResult:
    level = np.full(len(table), counted.mean_score or 0)
    changes = {
        "status": "infeasible",
        "finding": "too_few_records",
        "bins": tuple(report.bins(table, table.scores, level, None)),
        "reason": f"At least {MIN_RECORDS} records need a score and a response time,"
        f" and there are {len(table)}.",
    }
    return counted.model_copy(update=changes)


def _findings(
    problem: SatisfactionProblem,
    everyone: Table,
    design: Design,
    analysis: Analysis,
    counted: SatisfactionResult,
) -> SatisfactionResult:
    table, groups, risk = design.table, design.groups, problem.false_alarm_rate
    others = design.times(analysis.weights)
    adjusted = table.scores - others + others.mean()
    threshold = decline = target = None
    curve = np.zeros(len(groups.sizes))
    if analysis.chance_of_fall <= risk:
        if (best := analysis.best_break) and analysis.chance_of_break <= _SHAPE_RISK:
            curve = best.curve
            threshold = report.threshold(table, groups, adjusted, best, analysis.chance_of_break)
            target = report.target(everyone.seconds, threshold, problem.target_share)
        else:
            curve = analysis.best_steady
            decline = report.decline(groups, curve)

    factors = [
        report.factor(term, analysis.weights[own], chance, chance <= risk)
        for (term, own), chance in zip(design.terms, analysis.chances_of_factors, strict=True)
    ]
    fitted = np.repeat(curve, groups.sizes)
    fitted += table.scores.mean() - fitted.mean()
    return SatisfactionResult(
        status="optimal",
        finding="threshold" if threshold else "steady_decline" if decline else "nothing",
        records_used=len(table),
        records_incomplete=counted.records_incomplete,
        records_set_aside=len(everyone) - len(table),
        mean_score=counted.mean_score,
        p_value=analysis.chance_of_fall,
        threshold=threshold,
        decline=decline,
        target=target,
        factors=tuple(sorted(factors, key=lambda each: (not each.matters, -each.spread))),
        bins=tuple(report.bins(table, adjusted, fitted, threshold.seconds if threshold else None)),
    )
