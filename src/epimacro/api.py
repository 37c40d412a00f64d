"""The public functions."""

from collections.abc import Mapping, Sequence
from typing import Any

import xarray as xr

from epimacro.errors import InputError
from epimacro.experiments.cube import solve_cube
from epimacro.experiments.definition import Definition
from epimacro.experiments.experiment import Experiment


def solve(model: str, **parameters: Any) -> xr.Dataset:
    """Solve one model.

    Parameters
    ----------
    model
        A model's name. The command ``epimacro models`` lists them, with their parameters.
    **parameters
        Values that replace the paper's.

    Returns
    -------
    xarray.Dataset
        Paths along ``time``, and numbers such as ``welfare`` and ``max_residual``.

    Raises
    ------
    EpimacroError
        If a name or a value is not valid, or no solution is found.

    Examples
    --------
    >>> run = solve("sir_macro", psi=0.5)
    >>> int(run.infected.idxmax())
    33
    """
    if not isinstance(model, str):
        raise InputError(f"solve takes the name of one model, not {model!r}. sweep takes several.")
    return _cube(model=model, parameters=parameters).squeeze("model")


def sweep(
    model: str | Sequence[str],
    over: Mapping[str, Any] | None = None,
    *,
    scenarios: Mapping[str, Mapping[str, Any]] | None = None,
    **parameters: Any,
) -> xr.Dataset:
    """Solve each model, in each scenario, at each point of a grid.

    Parameters
    ----------
    model
        A model's name, or several of one family.
    over
        The grid. For each parameter, its values or a dict of ``start``, ``stop`` and ``step``.
    scenarios
        Named sets of values, which replace those in `parameters`.
    **parameters
        Values for all runs.

    Returns
    -------
    xarray.Dataset
        With the dimensions ``model``, ``scenario`` (if given), those of `over`, and ``time``.

    Raises
    ------
    EpimacroError
        If a name or a value is not valid, or some point has no solution.

    Examples
    --------
    >>> cube = sweep("sir_macro", over={"psi": [1, 2, 3, 4]})
    >>> cube.welfare.idxmax("psi").item()
    3.0
    """
    return _cube(model=model, over=over, scenarios=scenarios, parameters=parameters)


def _cube(**definition: Any) -> xr.Dataset:
    return solve_cube(Experiment.of(Definition.parse(definition)).check())
