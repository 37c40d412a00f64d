"""Set what a paper prints against what its model gives."""

import csv
import io
from collections import Counter
from collections.abc import Mapping
from math import isnan
from pathlib import Path
from typing import Any

from epimacro.errors import InputError, unknown
from epimacro.files.atomic import write_text

COLUMNS = (
    *("id", "paper", "where", "statement", "kind", "fitted"),
    *("printed", "tolerance", "computed", "verdict", "note"),
)
VERDICTS = ("match", "mismatch", "needs-data", "not-run")

Row = dict[str, str]


def judge(paper: str, claims: list[Row], values: Mapping[str, Any]) -> list[Row]:
    """Return a row for each claim. One that has no value is `not-run`."""
    names = [claim["id"].removeprefix(f"{paper}.") for claim in claims]
    for name in values:
        if name not in names:
            raise unknown("claim", name, names)
    return [
        claim | {"paper": paper} | _outcome(claim, values.get(name))
        for name, claim in zip(names, claims, strict=True)
    ]


def _outcome(claim: Row, value: Any) -> Row:
    if value is None:
        return {"computed": "", "verdict": "not-run"}
    value = value.item() if hasattr(value, "item") else value
    if (claim["printed"] == "true") != isinstance(value, bool):
        raise InputError(f"{claim['id']} prints {claim['printed']}, but computes {value!r}.")
    if isinstance(value, bool):
        holds, computed = value, str(value).lower()
    elif isnan(value):
        holds, computed = False, "none"
    else:
        holds = abs(value - float(claim["printed"])) <= float(claim["tolerance"])
        computed = f"{value:.10g}"
    failure = "needs-data" if claim["stand_in"] == "true" else "mismatch"
    return {"computed": computed, "verdict": "match" if holds else failure}


def off_paper(overrides: Mapping[str, Any]) -> str:
    """Return the remark on results for which a user has set parameters, if any."""
    settings = ", ".join(f"{name}={value}" for name, value in sorted(overrides.items()))
    return settings and f"Computed off the paper's values, at {settings}."


def tally(rows: list[Row]) -> Counter[str]:
    """Count the verdicts, and the matches that are no test of the model: `setup` and `fitted`."""
    counts = Counter(row["verdict"] for row in rows)
    for row in rows:
        if row["verdict"] == "match" and (row["kind"] == "setup" or row["fitted"] == "true"):
            counts["fitted" if row["fitted"] == "true" else "setup"] += 1
    return counts


def read_rows(path: Path) -> list[Row]:
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def write_rows(rows: list[Row], path: Path) -> None:
    text = io.StringIO()
    writer = csv.DictWriter(text, COLUMNS, extrasaction="ignore", lineterminator="\n")
    writer.writeheader()
    writer.writerows(rows)
    write_text(path, text.getvalue())
