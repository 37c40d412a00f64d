"""Write one table."""

from pathlib import Path
from typing import Any

from epimacro.exhibits.table import save_table
from epimacro.stages.call import call


def run(output: Path, caption: str, **function: Any) -> None:
    save_table(call(**function), output, caption)
