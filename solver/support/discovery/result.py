"""What survey records show. Effects are in points of the score, and intervals are at 95%."""

from typing import Literal

from solver.values import Document, Number, Status

# `steady_decline`: scores fall with response time, and no one point stands out.
# `nothing`: no fall beyond chance. Other factors may matter all the same.
Finding = Literal["threshold", "steady_decline", "nothing", "too_few_records"]
Shape = Literal["step", "knee"]
# Always the same; nearly always different, as an id is; told by other factors or by the response
# time; or more than so few records can estimate.
SkipCause = Literal["constant", "too_varied", "redundant", "too_few_records"]


class Threshold(Document):
    """At a step the score drops at once. At a knee it starts to slide."""

    shape: Shape
    seconds: float
    low_seconds: float
    high_seconds: float
    # Plain means, up to `seconds` and beyond it.
    mean_before: float
    mean_after: float
    records_before: int
    records_after: int
    # The gap between the two sides with the other factors held equal.
    drop: float
    # For a knee: how fast the score slides, and where it stops if it does.
    loss_per_minute: float | None = None
    levels_off_seconds: float | None = None
    # The chance that a steady decline would look this much like a threshold.
    p_value: float


class Decline(Document):
    """A steady fall between the 10th and 90th percentiles of response time, other things equal."""

    from_seconds: float
    to_seconds: float
    drop: float
    loss_per_minute: float


class Level(Document):
    """A category, or for a numeric factor a band. With neither, the rare categories together."""

    category: str | None = None
    low: float | None = None
    high: float | None = None
    records: int
    # Against the average record, with response time and the other factors held equal.
    effect: float


class Factor(Document):
    name: str
    kind: Literal["numeric", "categorical"]
    matters: bool
    # Allows for the number of factors.
    p_value: float
    # The best level's effect less the worst's.
    spread: float
    # For a numeric factor, the average change in score for one unit more.
    per_unit: float | None = None
    # Categories from worst to best; bands from lowest to highest.
    levels: tuple[Level, ...]
    missing: int


class SkippedFactor(Document):
    name: str
    cause: SkipCause


class Target(Document):
    """Answer `share` of customers within `seconds`."""

    share: Number
    seconds: int
    current_share: float
    # In the mean score of all customers.
    expected_gain: float


class Bin(Document):
    """Records with neighbouring response times, for a chart."""

    low_seconds: float
    high_seconds: float
    median_seconds: float
    records: int
    mean: float
    # Half the width of the mean's interval.
    margin: float
    # The mean with the other factors held equal, and the finding's curve on that footing.
    adjusted_mean: float
    fitted: float


class SatisfactionResult(Document):
    model: Literal["satisfaction"] = "satisfaction"
    # `optimal` when the analysis is complete, whatever it found; `infeasible` with too few records.
    status: Status
    # Null on a timeout.
    finding: Finding | None = None
    records_used: int = 0
    # Without a score or a response time.
    records_incomplete: int = 0
    # Without a factor that goes with both response time and score.
    records_set_aside: int = 0
    mean_score: float | None = None
    # The chance of so clear a fall in pure noise, allowing for the search and the factors.
    p_value: float | None = None
    threshold: Threshold | None = None
    decline: Decline | None = None
    # Only with a threshold.
    target: Target | None = None
    # Those that matter come first, the largest spread first.
    factors: tuple[Factor, ...] = ()
    skipped_factors: tuple[SkippedFactor, ...] = ()
    bins: tuple[Bin, ...] = ()
    reason: str | None = None
