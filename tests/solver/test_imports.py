import subprocess
import sys
from pathlib import Path

from solver.documents import MODELS


def test_what_the_bots_own_process_imports_loads_no_solver():
    parts = ("problem", "result", "checker")
    light = [f"{package}.{part}" for package, _ in MODELS.values() for part in parts]
    script = (
        f"import sys, solver.demand, solver.roster.cover, {', '.join(light)}; print(*sys.modules)"
    )
    root = Path(__file__).parents[2]
    loaded = subprocess.check_output([sys.executable, "-c", script], cwd=root, text=True).split()
    assert {"numpy", "pulp", "highspy", "simpy", "numba"} & set(loaded) == set()
