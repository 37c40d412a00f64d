"""What runs on a worker."""

import gc
import hashlib
import os
import shlex
import subprocess
import threading
from functools import cache
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

# A job has its process to itself, also on a worker with several threads.
ONE_AT_A_TIME = threading.Lock()


class Task(NamedTuple):
    command: str
    folder: Path
    environment: dict[str, str]


class OtherCode(Exception):
    """The worker would not run the code that the client has."""


def run_task(task: Task, stamp: str) -> str | None:
    """Return nothing on success, else the cause."""
    if stamp != source_stamp(task.command):
        raise OtherCode
    with ONE_AT_A_TIME:
        os.chdir(task.folder)
        os.environ.update(task.environment)
        if call := _module_call(task.command):
            import dask

            # Else xarray sees a cluster, and asks its scheduler for a lock at each write.
            with dask.config.set(scheduler="synchronous"):
                failure = import_module(call[0]).main(call[1:])
            gc.collect()  # a figure is a large cycle
            gc.freeze()  # what is left is mostly imports, which need no second look
            return failure
        shell = subprocess.run(["bash", "-euo", "pipefail", "-c", task.command], check=False)
    code = shell.returncode
    return f"`{task.command}` ended with exit code {code}." if code else None


def source_stamp(command: str) -> str:
    """Hash the package that a command calls, as this process first saw it, and so imported it."""
    call = _module_call(command)
    return _package_stamp(call[0].partition(".")[0]) if call else ""


@cache
def _package_stamp(name: str) -> str:
    package = find_spec(name)
    folders = (package and package.submodule_search_locations) or []
    files = sorted(path for folder in folders for path in Path(folder).rglob("*.py"))
    return hashlib.sha256(b"".join(path.read_bytes() for path in files)).hexdigest()


def _module_call(command: str) -> list[str]:
    words = shlex.split(command)
    return words[3:] if words[:3] == ["python", "-P", "-m"] else []
