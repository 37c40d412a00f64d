"""Write the report."""

from pathlib import Path
from typing import Any

from epimacro.report.page import write_report


def run(output: Path, sections: list[dict[str, Any]], claims: str, templates: str) -> None:
    """`templates` is their hash, which makes an edit to one rerun this job."""
    write_report(output, sections, Path(claims))
