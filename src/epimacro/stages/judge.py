"""Compute one paper's claims from its cubes."""

from pathlib import Path
from typing import Any

from epimacro.exhibits.verdicts import judge, write_rows
from epimacro.stages.call import call


def run(output: Path, paper: str, claims: list[dict[str, str]], checks: list[Any]) -> None:
    values = {name: value for check in checks for name, value in call(**check).items()}
    write_rows(judge(paper, claims, values), output)
