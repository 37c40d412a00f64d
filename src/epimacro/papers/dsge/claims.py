"""The values of the claims in `config/claims/dsge.csv`."""

from xarray import Dataset

from epimacro.exhibits.measures import Values
from epimacro.papers.dsge.sample import scaled

OBSERVED = {"T": "cases", "C": "consumption", "H": "hours"}


def calibration_target(cases: Dataset) -> Values:
    return {"data_mean": scaled(cases).cases.mean()}


def sample(series: Dataset) -> Values:
    spread = 100 * scaled(series).std(ddof=1)
    return {f"sd_data_{symbol}": spread[name] for symbol, name in OBSERVED.items()}
