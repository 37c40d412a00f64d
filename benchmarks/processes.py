"""Whole commands, by the clock."""

import os
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from statistics import median
from tempfile import TemporaryFile
from typing import NamedTuple


class Usage(NamedTuple):
    seconds: float
    megabytes: float
    """The peak of the largest process."""


def python(*arguments: str, folder: Path, **environment: str) -> Usage:
    started = time.perf_counter()
    with TemporaryFile("w+") as terminal:
        process = subprocess.Popen(
            [sys.executable, *arguments],
            cwd=folder,
            env=os.environ | environment,
            stdout=terminal,
            stderr=subprocess.STDOUT,
        )
        # Linux's own peak covers every descendant that was waited for.
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - started
        if status:
            terminal.seek(0)
            sys.exit(f"{' '.join(arguments)} failed:\n{terminal.read()[-2000:]}")
    return Usage(seconds, usage.ru_maxrss * 1024 / 1e6)


def side_by_side(ours: Callable[[], Usage], theirs: Callable[[], Usage]) -> tuple[float, float]:
    """Return the median seconds of each, over runs that take turns."""
    pairs = [(ours().seconds, theirs().seconds) for _ in range(7)]
    return median(pair[0] for pair in pairs), median(pair[1] for pair in pairs)
