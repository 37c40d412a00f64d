"""Join the batches of a computed cube."""

import json
from pathlib import Path
from pkgutil import resolve_name
from typing import Any

import numpy as np
import xarray as xr

from epimacro.files.netcdf import check_runs, provenance, read_dataset, write_dataset


def run(
    output: Path,
    runs: list[str],
    along: str | None,
    finish: str | None,
    about: dict[str, str],
    options: dict[str, Any],
) -> None:
    check_runs([Path(path) for path in runs])
    cube, *others = map(read_dataset, runs)
    if along:
        cube = xr.concat([cube, *others], along, "minimal", "minimal", "equals", join="exact")
        count = {"long_name": along, "units": "1"}
        cube = cube.assign_coords({along: (along, np.arange(cube.sizes[along]), count)})
    if finish:
        cube = resolve_name(finish)(cube)
    write_dataset(cube.assign_attrs(provenance(**about), options=json.dumps(options)), output)
