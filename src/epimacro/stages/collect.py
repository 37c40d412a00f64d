"""Join the papers' claims into one file."""

from pathlib import Path

from epimacro.exhibits.verdicts import read_rows, write_rows


def run(output: Path, parts: list[str]) -> None:
    write_rows([row for part in parts for row in read_rows(Path(part))], output)
