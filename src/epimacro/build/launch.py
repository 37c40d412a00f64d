"""Start the workflow that ships with the package, in the current folder."""

import os
import sys
from typing import NoReturn

from epimacro.locations import PROJECT


def run_snakemake(targets: list[str], cores: str, options: list[str]) -> NoReturn:
    """Become Snakemake, so that signals and the exit code need no relay."""
    command = [sys.executable, "-P", "-m", "snakemake", *targets]  # -P: ignore a user's random.py
    command += ["--snakefile", str(PROJECT / "Snakefile"), "--cores", cores, *options]
    os.execv(sys.executable, command)
