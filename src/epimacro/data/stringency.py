"""The Oxford stringency index, for countries and for the World Bank's income groups."""

from pathlib import Path

import pandas as pd
import xarray as xr

INCOME_GROUPS = {
    "L": "Low income",
    "LM": "Lower middle income",
    "UM": "Upper middle income",
    "H": "High income",
}


def stringency(index: Path, groups: Path, countries: list[str], last: str) -> xr.Dataset:
    """Return the daily index of each country named, and the plain mean of each income group."""
    national = pd.read_csv(index, low_memory=False).query("Jurisdiction == 'NAT_TOTAL'")
    daily = national.set_index("CountryName").filter(regex=r"^\d\d\w{3}\d{4}$")
    daily.columns = pd.to_datetime(daily.columns, format="%d%b%Y")

    history = pd.read_excel(groups, "Country Analytical History", header=4, index_col=0)
    group_of = history.FY20[history.index.notna()].rename({"XKX": "RKS"})  # Kosovo has two codes
    means = daily.groupby(national.CountryCode.map(group_of).to_numpy()).mean()

    rows = pd.concat([daily.loc[countries], means.loc[list(INCOME_GROUPS)].rename(INCOME_GROUPS)])
    rows = rows.loc[:, :last]
    about = {"long_name": "stringency of government measures, 0 to 100", "units": "1"}
    return xr.Dataset(
        {"stringency": (("region", "date"), rows.to_numpy(float), about)},
        {
            "region": ("region", list(rows.index), {"long_name": "country or income group"}),
            "date": ("date", rows.columns, {"long_name": "day"}),
        },
    )
