"""A paper's claims under its default reading, and under another."""

from pkgutil import resolve_name

import xarray as xr

from epimacro.exhibits.measures import Values
from epimacro.exhibits.verdicts import Row, judge
from epimacro.files.netcdf import described


def judge_both(
    *cubes: xr.Dataset,
    paper: str,
    claims: list[Row],
    groups: dict[str, list[str]],
    names: list[str],
    changed: list[str],
) -> xr.Dataset:
    """The cubes are those of `names`, then the other reading's for `changed`."""
    default = dict(zip(names, cubes, strict=False))
    other = default | dict(zip(changed, cubes[len(names) :], strict=True))
    values: Values = {}
    other_values: Values = {}
    for function, needs in groups.items():
        values |= resolve_name(function)(*(default[name] for name in needs))
        if set(needs) & set(changed):
            other_values |= resolve_name(function)(*(other[name] for name in needs))
    judged = [
        [row for row in judge(paper, claims, each) if row["verdict"] != "not-run"]
        for each in (values, values | other_values)
    ]

    def by_reading(column: str) -> xr.Variable:
        cells = [[row[column] for row in rows] for rows in judged]
        return described(("reading", "claim"), cells, column)

    def by_claim(column: str) -> xr.Variable:
        return described("claim", [row[column] for row in judged[0]], column)

    flips = sum(a["verdict"] != b["verdict"] for a, b in zip(*judged, strict=True))
    return xr.Dataset(
        {name: by_reading(name) for name in ("computed", "verdict")}
        | {name: by_claim(name) for name in ("statement", "printed", "kind", "fitted")}
        | {"flips": described((), flips, "claims whose verdict depends on the reading")},
        {"reading": described("reading", ["default", "other"], "reading"), "claim": by_claim("id")},
        {"paper": paper},
    )
