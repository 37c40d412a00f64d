"""The numbers behind a set of sliders."""

from math import ceil
from typing import Any

import numpy as np

from epimacro.files.netcdf import read_dataset

MOST_POINTS = 200
PANELS = {
    "infected": ("Infected", "% of the population", 100),
    "dead": ("Dead", "% of the population", 100),
    "consumption_gap": ("Consumption", "% from before the epidemic", 1),
    "output_gap": ("Output", "% from before the epidemic", 1),
}


def explorer_data(file: str, last: int) -> dict[str, Any]:
    """Return the sliders, and for each panel its paths, with the last slider changing fastest."""
    cube = read_dataset(file).sel(time=slice(None, last, ceil(last / MOST_POINTS)))
    sliders = [
        {"name": dim, "meaning": cube[dim].long_name, "values": cube[dim].values.tolist()}
        for dim in cube.max_residual.dims
        if cube.sizes[dim] > 1
    ]
    panels = [
        {"title": title, "unit": unit, "paths": _rounded(scale * cube[name].values)}
        for name, (title, unit, scale) in PANELS.items()
        if name in cube
    ]
    time = {"period": cube.time.units, "times": cube.time.values.tolist()}
    return time | {"sliders": sliders, "panels": panels[:3]}


def _rounded(paths: np.ndarray) -> list[list[float]]:
    return (paths.round(4) + 0).reshape(-1, paths.shape[-1]).tolist()
