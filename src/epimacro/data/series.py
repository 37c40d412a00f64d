"""A weekly series as the estimators take it, whoever supplied it."""

import pandas as pd
import xarray as xr

MEANINGS = {
    "cases": ("new cases in the week, persons", "1"),
    "consumption": ("consumption, in any unit", "1"),
    "hours": ("hours worked, in any unit", "1"),
    "output_gap": ("output gap", "percent"),
}


def as_series(weeks: pd.DataFrame) -> xr.Dataset:
    """Label a table that is indexed by each week's last day."""
    return xr.Dataset(
        {
            name: ("date", weeks[name].to_numpy(float), {"long_name": meaning, "units": units})
            for name, (meaning, units) in MEANINGS.items()
            if name in weeks
        },
        {
            "date": (
                "date",
                weeks.index.to_numpy("datetime64[ns]"),
                {"long_name": "last day of week"},
            )
        },
    )
