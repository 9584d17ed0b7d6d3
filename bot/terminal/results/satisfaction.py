"""What survey records show."""

from solver.support.discovery.problem import SatisfactionProblem
from solver.support.discovery.result import SatisfactionResult


def describe(problem: SatisfactionProblem, result: SatisfactionResult) -> str:
    lines = [f"{result.records_used:,} records: {(result.finding or '').replace('_', ' ')}"]
    if found := result.threshold:
        lines.append(
            f"scores go from {found.mean_before:.2f} to {found.mean_after:.2f} after"
            f" {found.seconds:.0f} s ({found.low_seconds:.0f} to {found.high_seconds:.0f})"
        )
    if target := result.target:
        lines.append(f"suggested target: {target.share:.0%} within {target.seconds} s")
    lines += [f"{f.name} is worth {f.spread:.2f} points" for f in result.factors if f.matters]
    return "\n".join(lines)
