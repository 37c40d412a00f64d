"""Draw one figure."""

from pathlib import Path
from typing import Any

from epimacro.exhibits.figure_files import house_style, save_figure
from epimacro.stages.call import call


def run(output: Path, caption: str, **function: Any) -> None:
    with house_style():
        save_figure(call(**function), output, caption)
