"""Save a figure as PNG, as PDF, and as the numbers that it shows."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import matplotlib.style
import numpy as np
import pandas as pd
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from epimacro.exhibits.looks import STYLE
from epimacro.exhibits.table import write_csv
from epimacro.files.atomic import replacing


@contextmanager
def house_style() -> Iterator[None]:
    """Draw in the house style, whatever the user's own matplotlibrc says."""
    with matplotlib.style.context(["default", STYLE]):
        yield


def record(artist: Artist, series: Any, **columns: Any) -> None:
    """Say which numbers a bar, a band or a map shows. Labelled lines are read off the figure."""
    vars(artist).setdefault("plotted", []).append({"series": series, **columns})


def save_figure(figure: Figure, png: Path, caption: str) -> None:
    write_csv(plotted_numbers(figure), png.with_suffix(".csv"))
    if engine := figure.get_layout_engine():
        engine.execute(figure)  # once, for both formats
        figure.set_layout_engine(None)
    with replacing(png.with_suffix(".pdf")) as partial:
        figure.savefig(partial, format="pdf", metadata={"CreationDate": None, "Subject": caption})
    with replacing(png) as partial:
        figure.savefig(partial, format="png", metadata={"Description": caption})


def plotted_numbers(figure: Figure) -> pd.DataFrame:
    """Return a row for each plotted point: panel, unit, series, x, y and, for a colour, value."""
    parts = [
        {"panel": ax.get_title("left"), "unit": ax.get_ylabel(), **part}
        for ax in figure.axes
        for part in _series(ax)
    ]
    return pd.concat([pd.DataFrame(part) for part in parts], ignore_index=True)


def _series(ax: Axes) -> Iterator[dict[str, Any]]:
    yield from getattr(ax, "plotted", [])
    for line in ax.lines:
        if not str(line.get_label()).startswith("_"):
            x, y = map(np.asarray, line.get_data())
            yield {"series": line.get_label(), "x": x, "y": y}
