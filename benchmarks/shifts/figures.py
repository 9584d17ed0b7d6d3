"""The runs as Markdown tables, and as a chart of gap against time."""

from collections.abc import Mapping, Sequence
from itertools import zip_longest
from math import inf
from pathlib import Path
from statistics import fmean, median

from matplotlib.figure import Figure

from benchmarks.shifts.runs import SOLVERS, Run

_LABELS = {"engine": "Engine", "pulp": "PuLP + HiGHS", "cpsat": "CP-SAT"}
_COLOURS = {"engine": "#0b6e4f", "pulp": "#b5532a", "cpsat": "#3b5ba5"}


def tables(runs: Sequence[Run], best: Mapping[int, float], moments: Sequence[int]) -> str:
    published = [run for run in runs if not run.variation]
    others = [run for run in runs if run.variation]
    # Nothing is known of a variation, so its gaps are measured from the best bound that was proved.
    bounds: dict[str, float] = {}
    for run in others:
        bounds[run.name] = max(bounds.get(run.name, 1), run.bounds.get("penalty", 0))
    parts = [
        _table(
            published, {run.name: best[run.instance] for run in published}, "Best known", moments
        ),
        _table(others, bounds, "Best bound", moments),
        "Percent above the second column; a dash is no roster. † Reported along the way"
        " in a longer run. Seconds, memory and bound are those of the engine's longest run.\n",
    ]
    return "\n".join(filter(None, parts))


def _value_at(run: Run, moment: float) -> float:
    """At the run's own limit, that of its checked roster."""
    if moment >= run.seconds:
        return run.values.get("penalty", inf)
    return min((value for at, value in run.trace if at <= moment), default=inf)


def _gap(value: float, reference: float) -> float:
    return 100 * (value / reference - 1)


def _shown(gap: float) -> str:
    return "–" if gap == inf else f"{gap:.2f}" if 0 < abs(gap) < 10 else f"{gap:.0f}"


def _table(
    runs: Sequence[Run], references: Mapping[str, float], title: str, moments: Sequence[int]
) -> str:
    if not runs:
        return ""
    names = list(
        dict.fromkeys(r.name for r in sorted(runs, key=lambda r: (r.instance, r.variation)))
    )
    columns = {
        "Instance": [*names, "Mean", "Median"],
        title: [f"{references[n]:.0f}" for n in names],
    }
    for moment in moments:
        for solver in SOLVERS:
            # For each instance the shortest run that lasts this long, and of those the latest.
            fit = (run for run in runs if run.solver == solver and run.seconds >= moment)
            chosen = {run.name: run for run in sorted(fit, key=lambda run: -run.seconds)}
            gaps = {n: _gap(_value_at(run, moment), references[n]) for n, run in chosen.items()}
            if gaps:
                cells = [
                    _shown(gaps[n]) + "†" * (chosen[n].seconds > moment) if n in gaps else ""
                    for n in names
                ]
                averages = [_shown(average(gaps.values())) for average in (fmean, median)]
                columns[f"{_LABELS[solver]}, {moment} s"] = cells + averages
    longest = {r.name: r for r in sorted(runs, key=lambda r: r.seconds) if r.solver == "engine"}
    own = [longest.get(name) for name in names]
    columns["Bound"] = [f"{run.bounds.get('penalty', 0):.0f}" if run else "" for run in own]
    columns["Seconds"] = [f"{run.wall:.1f}" if run else "" for run in own]
    columns["MB"] = [str(run.peak_mb) if run else "" for run in own]
    rows = [list(columns), ["---"] * len(columns), *zip_longest(*columns.values(), fillvalue="")]
    return "".join(f"| {' | '.join(row)} |\n" for row in rows)


def chart(runs: Sequence[Run], best: Mapping[int, float], file: Path) -> None:
    """For the published instances that every solver ran: each one faintly, and their median."""
    longest = {
        (r.solver, r.instance): r for r in sorted(runs, key=lambda r: r.seconds) if not r.variation
    }
    solvers = [solver for solver in SOLVERS if any(key[0] == solver for key in longest)]
    shared = [i for i in best if solvers and all((solver, i) in longest for solver in solvers)]
    figure = Figure(figsize=(7, 4), dpi=150, layout="constrained")
    axes = figure.subplots()
    for solver in solvers if shared else ():
        own = [longest[solver, instance] for instance in shared]
        limit = min(run.seconds for run in own)
        moments = [0.5 * (limit / 0.5) ** (step / 200) for step in range(200)] + [limit]
        lines = [[_gap(_value_at(run, at), best[run.instance]) for at in moments] for run in own]
        style = {"color": _COLOURS[solver], "drawstyle": "steps-post"}
        for line in lines:
            axes.plot(moments, line, alpha=0.15, linewidth=0.8, **style)
        middle = [median(gaps) for gaps in zip(*lines, strict=True)]
        axes.plot(moments, middle, linewidth=2.2, label=_LABELS[solver], **style)
    axes.set_xscale("log")
    axes.set_yscale("symlog", linthresh=0.1, linscale=0.5)
    axes.set(xlabel="Seconds since the process started", ylabel="Above the best known")
    axes.set(title=f"Median of {len(shared)} instances", ylim=(-0.01, 3000))
    axes.set_xticks([tick for tick in (1, 2, 5, 10, 30, 60, 600) if tick <= axes.get_xlim()[1]])
    axes.xaxis.set_major_formatter("{x:g}")
    axes.xaxis.set_minor_formatter("")
    axes.yaxis.set_major_formatter("{x:g}%")
    axes.spines[["top", "right"]].set_visible(False)
    if shared:
        figure.legend(loc="outside lower center", ncols=3, frameon=False)
    figure.savefig(file)
