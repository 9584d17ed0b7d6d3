"""Runs a command beside a throwaway PostgreSQL and Dask cluster, both on loopback.

It finds them in TEST_POSTGRESQL and TEST_SOLVER_CLUSTER: `python -m tests.services pytest`.
"""

import os
import shutil
import socket
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path


def program(name):
    packaged = sorted(Path("/usr/lib/postgresql").glob(f"*/bin/{name}"))
    found = shutil.which(name) or (packaged and packaged[-1])
    return found or sys.exit(f"{name} is missing: install PostgreSQL.")


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@contextmanager
def postgresql():
    user = "nobody" if os.geteuid() == 0 else None  # It refuses to run as root.
    with tempfile.TemporaryDirectory() as folder:
        if user:
            shutil.chown(folder, user)

        def run(name, *arguments):
            command = [program(name), "-D", f"{folder}/data", *arguments]
            subprocess.run(command, user=user, cwd=folder, check=True, stdout=subprocess.DEVNULL)

        port = free_port()
        run("initdb", "--username=rotabot", "--auth=trust", "--encoding=UTF8", "--no-sync")
        options = f"-h 127.0.0.1 -p {port} -k {folder} -c fsync=off -c max_connections=200"
        run("pg_ctl", "-o", options, "-l", f"{folder}/log", "--wait", "start")
        try:
            yield f"postgresql://rotabot@127.0.0.1:{port}"
        finally:
            run("pg_ctl", "--mode=immediate", "stop")


def dask(workers=2):
    from distributed import LocalCluster

    return LocalCluster(
        n_workers=workers, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0"
    )


if __name__ == "__main__":
    with postgresql() as server, dask() as cluster:
        found = {"TEST_POSTGRESQL": server, "TEST_SOLVER_CLUSTER": cluster.scheduler_address}
        sys.exit(subprocess.run(sys.argv[1:], env=os.environ | found).returncode)
