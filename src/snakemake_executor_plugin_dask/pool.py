"""Workers that live as long as one build, and the queue in front of them."""

import heapq
import logging
import os
import shlex
import subprocess
import threading
from collections.abc import Callable
from functools import partial
from importlib import import_module
from itertools import count
from pathlib import Path

import dask
from dask.system import CPU_COUNT
from distributed import Client, Future, LocalCluster

Report = Callable[[str | None], None]
"""Called when a job ends, with the cause if it failed."""

ONE_THREAD = {f"{library}_NUM_THREADS": "1" for library in ("OMP", "OPENBLAS", "MKL", "NUMBA")}

DASK_SETTINGS = {
    "distributed.nanny.pre-spawn-environ": ONE_THREAD,
    "distributed.worker.profile.enabled": False,
    "distributed.admin.tick.interval": "500ms",
    "distributed.admin.tick.limit": "1h",
    "distributed.admin.system-monitor.interval": "5s",
    "distributed.admin.system-monitor.gil.enabled": False,
}


class Pool:
    """Holds jobs back until a worker is free: a job that crashes its worker fails those queued."""

    def __init__(self, cores: int) -> None:
        self.size = min(cores, CPU_COUNT)
        dask.config.set(DASK_SETTINGS)
        self.cluster = LocalCluster(
            n_workers=self.size,
            threads_per_worker=1,
            host="127.0.0.1",
            security=True,  # else any user of this machine could run code on the workers
            dashboard_address="127.0.0.1:0",
            scheduler_kwargs={"dashboard": False},
            memory_limit=0,
            silence_logs=logging.CRITICAL,
        )
        self.client = Client(self.cluster, set_as_default=False)
        self.waiting: list[tuple[float, int, str, Path, Report]] = []
        self.running: set[Future] = set()
        self.arrivals = count()
        self.lock = threading.RLock()
        self.is_closed = False

    def submit(self, command: str, folder: Path, priority: float, report: Report) -> None:
        with self.lock:
            heapq.heappush(self.waiting, (-priority, next(self.arrivals), command, folder, report))
            self._dispatch()

    def close(self) -> None:
        with self.lock:
            self.is_closed = True
        self.client.close()
        self.cluster.close()

    def _dispatch(self) -> None:
        while self.waiting and len(self.running) < self.size:
            *_, command, folder, report = heapq.heappop(self.waiting)
            future = self.client.submit(run_command, command, folder, pure=False)
            self.running.add(future)
            future.add_done_callback(partial(self._finish, report))

    def _finish(self, report: Report, future: Future) -> None:
        try:
            failure = future.result()
        except Exception as error:
            failure = f"{type(error).__name__}: {error}"
        with self.lock:
            if self.is_closed:
                return
            self.running.discard(future)
            self._dispatch()
        report(failure)


def run_command(command: str, folder: Path) -> str | None:
    """Run in a worker. Return nothing on success, else the cause."""
    os.chdir(folder)
    match shlex.split(command):
        case ["python", "-P", "-m", module, *arguments]:
            return import_module(module).main(arguments)
    code = subprocess.run(["bash", "-euo", "pipefail", "-c", command], check=False).returncode
    return f"`{command}` ended with exit code {code}." if code else None
