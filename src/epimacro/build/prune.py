"""Remove the solved runs that no cube refers to."""

import json
import shutil
from pathlib import Path

from epimacro.build.jobs import RESULTS, RUNS, SPECS, log_of
from epimacro.errors import EpimacroError


def unused_runs() -> list[Path]:
    if any(Path(".snakemake/locks").glob("*")):
        raise EpimacroError(
            "A build is running in this folder. If not, it was killed: `epimacro reproduce "
            "--unlock` removes its lock."
        )
    used = {
        Path(run)
        for cube in Path(RESULTS).glob("cubes/*/*.nc")
        for spec in Path(SPECS, cube.relative_to(RESULTS)).glob("*.json")
        for run in json.loads(spec.read_text(encoding="utf-8"))["arguments"]["runs"]
    }
    return sorted(set(Path(RUNS).glob("*/*.nc")) - used)


def remove_run(run: Path) -> None:
    run.unlink()
    log_of(run).unlink(missing_ok=True)
    shutil.rmtree(Path(SPECS, run.relative_to(RESULTS)), ignore_errors=True)
