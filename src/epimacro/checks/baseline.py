"""The baseline: each claim's value and verdict, and a few numbers that sum up each cube."""

import csv
import io
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np

from epimacro.exhibits.outcomes import OUTCOMES
from epimacro.exhibits.verdicts import read_rows
from epimacro.files.atomic import write_text
from epimacro.files.netcdf import read_dataset

HEADLINES = {"estimate", "lower", "upper", *(outcome.variable for outcome in OUTCOMES.values())}


class Entry(NamedTuple):
    value: str
    verdict: str = ""


Entries = dict[str, Entry]
"""By id: `KEY.CLAIM` for a claim, and `KEY/CUBE:VARIABLE:STATISTIC` for a cube."""


def claim_entries(path: Path) -> Entries:
    return {row["id"]: Entry(row["computed"], row["verdict"]) for row in read_rows(path)}


def cube_entries(path: Path) -> Entries:
    return {f"{cube_id(path)}:{name}": Entry(f"{value:.10g}") for name, value in _summary(path)}


def cube_id(path: Path) -> str:
    return f"{path.parent.name}/{path.stem}"


def _summary(path: Path) -> Iterator[tuple[str, float]]:
    cube = read_dataset(path)
    names = [str(name) for name in cube if cube[name].dtype.kind in "fiu"]
    for name in [name for name in names if name in HEADLINES] or names:
        values = cube[name].values[np.isfinite(cube[name].values)]
        if name != "max_residual" and values.size:
            yield f"{name}:size", float(np.abs(values).mean())
            if values.size > 1:
                yield f"{name}:spread", float(values.std())


def read_baseline(path: Path) -> Entries:
    return {row["id"]: Entry(row["value"], row["verdict"]) for row in read_rows(path)}


def write_baseline(entries: Entries, path: Path) -> None:
    text = io.StringIO()
    rows = [(name, *entry) for name, entry in sorted(entries.items())]
    csv.writer(text, lineterminator="\n").writerows([("id", *Entry._fields), *rows])
    write_text(path, text.getvalue())
