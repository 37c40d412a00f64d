"""Start the workflow that ships with the package, in the current folder."""

import json
import os
import sys
from argparse import ArgumentParser
from pathlib import Path
from typing import Any, NoReturn

from epimacro.errors import unknown
from epimacro.locations import PROJECT


def run_snakemake(
    targets: list[str], cores: str | None, options: list[str], settings: dict[str, Any]
) -> NoReturn:
    """Become Snakemake, so that signals and the exit code need no relay."""
    command = [sys.executable, "-P", "-m", "snakemake", *targets]  # -P: ignore a user's random.py
    command += ["--snakefile", str(PROJECT / "Snakefile"), *(["--cores", cores] if cores else [])]
    entries = [f"{key}={json.dumps(value, ensure_ascii=False)}" for key, value in settings.items()]
    # Of two --config options Snakemake keeps only the last, so ours join the user's.
    flags = [index for index, word in enumerate(options) if word in ("--config", "-C")]
    if flags:
        options = [*options[: flags[-1] + 1], *entries, *options[flags[-1] + 1 :]]
    elif entries:
        options = [*options, "--config", *entries]
    os.execv(sys.executable, command + options)


def check_profile(arguments: list[str], project: Path) -> None:
    """Snakemake ignores a mistyped profile, and would build on a cluster's login node."""
    parser = ArgumentParser(add_help=False, allow_abbrev=False)
    parser.add_argument("--workflow-profile", default="none")
    name = parser.parse_known_args(arguments)[0].workflow_profile
    folders = (Path(), Path("profiles"), project / "profiles")
    if name != "none" and not any((folder / name).exists() for folder in folders):
        raise unknown("profile", name, sorted(path.name for path in folders[-1].iterdir()))
