"""Where, in a box of parameters, a finding holds."""

from collections.abc import Callable
from typing import Any

import numpy as np
import xarray as xr

from epimacro.errors import EpimacroError, unknown
from epimacro.exhibits.outcomes import OUTCOMES
from epimacro.files.netcdf import described
from epimacro.models.registry import family_of
from epimacro.numerics.sobol import sensitivity

Values = dict[str, Any]
MARGIN = "threshold less the ratio of outcomes: the finding holds above zero; NaN has no solution"


def explore(
    model: str,
    parameters: Values,
    control: Values,
    outcome: str,
    below: float,
    box: list[tuple[str, list[float]]],
    samples: int,
    grid: int,
    seed: int,
) -> xr.Dataset:
    rules, measure = family_of(model).parameters, _measure(model, outcome)
    names, ends = [name for name, _ in box], np.array([pair for _, pair in box], float)

    def margin(points: np.ndarray) -> np.ndarray:
        treated = [
            rules.merge(parameters, dict(zip(names, p, strict=True))) for p in points.tolist()
        ]
        with np.errstate(all="ignore"):
            ratio = measure(treated) / measure([rules.merge(each, control) for each in treated])
        return np.where(np.isfinite(ratio), below - ratio, np.nan)

    result = sensitivity(margin, ends, samples, seed)
    paper = np.array([getattr(rules.point(model, parameters), name) for name in names], float)
    across, up = np.argsort(-result.indices[1], kind="stable")[:2]
    x, y = (np.linspace(low, high, grid) for low, high in ends[[across, up]])
    plane = np.tile(paper, (grid**2, 1))
    plane[:, across], plane[:, up] = (axis.ravel() for axis in np.meshgrid(x, y))
    by_order = ("order", "parameter")
    return xr.Dataset(
        {
            "value": described(("point", "parameter"), result.points, "the sample of the box"),
            "margin": described("point", result.values, MARGIN),
            "paper_value": described("parameter", paper, "the paper's point"),
            "paper_margin": described((), margin(paper[None])[0], MARGIN),
            "ends": described(("parameter", "end"), ends, "the box, which is our choice"),
            "sobol_index": described(by_order, result.indices, "share of the margin's variance"),
            "sobol_error": described(by_order, result.errors, "its bootstrap standard error"),
            "failures": described((), result.failures, "evaluations for the indices that failed"),
            "margin_map": described(("y", "x"), margin(plane).reshape(grid, grid), MARGIN),
        },
        {
            "parameter": described("parameter", names, "parameter"),
            "order": described("order", ["first", "total"], "order of the index"),
            "x": described("x", x, names[across]),
            "y": described("y", y, names[up]),
        },
    )


def _measure(model: str, name: str) -> Callable[[list[Values]], np.ndarray]:
    """Return a function from points to their outcome, or to NaN where there is no solution."""
    family = family_of(model)
    known = {key: each for key, each in OUTCOMES.items() if each.variable in family.variables}
    if name not in known:
        raise unknown("outcome", name, known)
    outcome, solved = known[name], dict[str, np.ndarray]()

    def solve(values: Values) -> np.ndarray:
        key = repr(values)  # many points share their control
        if key not in solved:
            try:
                run = family.solve(model, family.parameters.point(model, values))
                solved[key] = np.array(run[outcome.variable])
            except EpimacroError:
                solved[key] = np.array(np.nan)
        return solved[key]

    def measure(points: list[Values]) -> np.ndarray:
        runs = np.array(np.broadcast_arrays(*map(solve, points)))
        if not family.variables[outcome.variable].is_path or runs.ndim == 1:
            return runs
        time = ("time", np.arange(runs.shape[1]), {"units": family.period})
        return outcome.measure(xr.DataArray(runs, {"time": time}, ("point", "time"))).values

    return measure
