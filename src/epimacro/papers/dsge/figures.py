"""Figures 1 to 8. The text does not list all panels, so some are our choice."""

from matplotlib.figure import Figure
from xarray import Dataset

from epimacro.exhibits.looks import BLACK, BLUE, RED
from epimacro.exhibits.panels import finish, grid, mark_months
from epimacro.papers.dsge.sample import scaled


def fig5(series: Dataset) -> Figure:
    data = scaled(series)
    figure, (ax,) = grid([("The United States", "% of population a week")], "")
    ax.plot(data.date, data.cases, color=BLACK, label="New cases (left)")
    right = ax.twinx()
    right.set_ylabel("Index, sample mean = 100")
    right.spines.right.set_visible(True)
    for name, marker, colour in (("consumption", "o", BLUE), ("hours", "*", RED)):
        months = 100 * data[name].dropna("date")
        label = f"{name.title()} (right)"
        right.plot(months.date, months, marker, color=colour, mfc="none", label=label)
    for each in (ax, right):
        each.set_xmargin(0.02)
    mark_months(ax, "%b %Y", every=3)
    return finish(figure)
