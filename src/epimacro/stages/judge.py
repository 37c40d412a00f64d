"""Compute one paper's claims from its cubes."""

from pathlib import Path
from typing import Any

from epimacro.exhibits.verdicts import judge, off_paper, write_rows
from epimacro.stages.call import call


def run(
    output: Path,
    paper: str,
    claims: list[dict[str, str]],
    checks: list[Any],
    overrides: dict[str, Any],
) -> None:
    values = {name: value for check in checks for name, value in call(**check).items()}
    noted = [row | {"note": f"{off_paper(overrides)} {row['note']}".strip()} for row in claims]
    write_rows(judge(paper, noted, values), output)
