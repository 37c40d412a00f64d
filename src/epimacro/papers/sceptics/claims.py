"""The values of the claims in `config/claims/sceptics.csv`."""

from xarray import Dataset

from epimacro.exhibits.measures import Values


def vaccines(world: Dataset) -> Values:
    france = world.sel(country="France")
    return {"france_unsafe": france.not_safe, "france_ineffective": france.not_effective}
