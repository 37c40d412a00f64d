"""Compute one paper's claims from its cubes."""

from pathlib import Path
from typing import Any

from epimacro.errors import InputError
from epimacro.exhibits.verdicts import judge, off_paper, write_rows
from epimacro.stages.call import call


def run(
    output: Path,
    paper: str,
    claims: list[dict[str, str]],
    checks: list[Any],
    overrides: dict[str, Any],
) -> None:
    try:
        values = {name: value for check in checks for name, value in call(**check).items()}
    except (KeyError, IndexError) as error:
        if not overrides:
            raise
        raise InputError(
            f"with {' and '.join(overrides)} set, the results lack a period or an estimate that a "
            "claim speaks of. A shorter horizon does that, as does fixing an estimated parameter."
        ) from error
    noted = [row | {"note": f"{off_paper(overrides)} {row['note']}".strip()} for row in claims]
    write_rows(judge(paper, noted, values), output)
