"""Figures 1 to 11 and A1 to A4. The text does not list all panels, so some are our choice."""

from matplotlib.colors import Normalize
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from xarray import Dataset

from epimacro.exhibits.panels import grid
from epimacro.papers.sceptics.maps import NO_DATA, draw_map


def fig2(world: Dataset) -> Figure:
    questions = {"not_safe": "safe", "not_effective": "effective"}
    titles = [(f"Disagree that vaccines are {word}", "% of people") for word in questions.values()]
    figure, axes = grid(titles, "", columns=1, row_height=3.1)
    scale = Normalize(0, max(world[name].max().item() for name in questions))
    shaded = [draw_map(ax, world, name, scale) for ax, name in zip(axes, questions, strict=True)]
    figure.colorbar(shaded[0], ax=axes, label="% of people, 2018", shrink=0.45, aspect=25)
    no_data = Patch(label="No data", **NO_DATA)  # type: ignore[arg-type]
    figure.legend(handles=[no_data], loc="outside lower center")
    return figure
