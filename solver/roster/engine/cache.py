"""Where the compiled kernels are kept, and compiling them off the user's path.

Imports neither numba nor numpy, so that anybody may ask.
"""

import atexit
import hashlib
import os
import platform
import shutil
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from platformdirs import user_cache_path

_HERE = Path(__file__).parent
# A compiler that has not finished in this time is taken to have died.
_ABANDONED_SECONDS = 180


@cache
def folder() -> Path:
    """The first place that has the kernels already, or else the first that can be written."""
    name = f"kernels-{_fingerprint()}"
    places = [_HERE / "__pycache__" / name, user_cache_path("rotabot") / name]
    if given := os.environ.get("NUMBA_CACHE_DIR"):
        places = [Path(given) / name]
    for place in sorted(places, key=lambda place: not os.access(place / "ready", os.R_OK)):
        with suppress(OSError):
            place.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=place).close()
            return place
    os.environ["NUMBA_CACHE_DIR"] = private = tempfile.mkdtemp(prefix="rotabot-")
    atexit.register(shutil.rmtree, private, ignore_errors=True)
    (Path(private) / name).mkdir()
    return Path(private) / name


def is_warm() -> bool:
    return (folder() / "ready").exists()


def warm_in_background() -> None:
    """The compiler outlives a short solve, so that the next one finds the kernels ready."""
    if is_warm():
        return
    claim = folder() / "compiling"
    with suppress(OSError):
        if time.time() - claim.stat().st_mtime > _ABANDONED_SECONDS:
            claim.unlink()
    with suppress(OSError):
        claim.touch(exist_ok=False)
        subprocess.run(
            [sys.executable, "-c", _DETACH, sys.executable, "-m", "solver.roster.engine.warm"],
            cwd=_HERE.parents[2],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            check=False,
        )


# Through a go-between, so that this process has no child to wait for.
_DETACH = "import subprocess, sys; subprocess.Popen(sys.argv[1:], start_new_session=True)"


def _fingerprint() -> str:
    """All that makes numba compile again, and the kernels' callees, which it overlooks."""
    numba = find_spec("numba")
    files = [*sorted((_HERE / "kernels").glob("*.py")), Path(str(numba and numba.origin))]
    facts = [(str(file), file.stat().st_mtime, file.stat().st_size) for file in files]
    return hashlib.sha256(repr((facts, sys.version, _processor())).encode()).hexdigest()[:16]


def _processor() -> str:
    with suppress(OSError), Path("/proc/cpuinfo").open() as lines:
        return next((line for line in lines if line.startswith(("flags", "Features"))), "")
    return platform.machine()
