"""Figures 1 to 8. The text does not list all panels, so some are our choice."""

from matplotlib.figure import Figure
from xarray import Dataset

from epimacro.exhibits.estimates import decomposition_figure, posterior_figure
from epimacro.exhibits.looks import BLACK, BLUE, LOOKS, RED
from epimacro.exhibits.measures import by_week
from epimacro.exhibits.panels import TAX, finish, grid, level, mark_months, path_figure
from epimacro.papers.dsge.sample import scaled

LAST_WEEK = 100
STEADY = "% from steady state"
GROUPS = ("susceptible", "infected", "recovered")

PANELS = (
    *(level(group.title(), f"{group}_gap", STEADY) for group in GROUPS),
    level("New infections", "new_infections_gap", STEADY),
    level("Risk of infection", "infection_risk_gap", STEADY),
    level("Shocked process", "shock_gap", STEADY),
    *(
        level(f"Consumption, {group[0].upper()}", f"consumption_{group}_gap", STEADY)
        for group in GROUPS
    ),
    *(level(f"Hours, {group[0].upper()}", f"hours_{group}_gap", STEADY) for group in GROUPS),
    level("Consumption", "consumption_gap", STEADY),
    level("Hours", "hours_gap", STEADY),
    TAX,
)


def response(responses: Dataset, shock: str) -> Figure:
    return _responses({shock.capitalize(): by_week(responses).sel(shock=shock)})


def fig4(rules: Dataset) -> Figure:
    return _responses({f"ξ = {xi:g}": by_week(rules).sel(xi=xi) for xi in rules.xi.values})


def _responses(runs: dict[str, Dataset]) -> Figure:
    looks = (LOOKS[0], LOOKS[1], LOOKS[3])  # solid, dashed and dotted, as in the paper's text
    # Rounding keeps a path that does not move from being drawn as noise.
    lines = {label: (runs[label].round(9), look) for label, look in zip(runs, looks, strict=False)}
    return path_figure(lines, PANELS, LAST_WEEK)


def fig6(mode: Dataset) -> Figure:
    return decomposition_figure(mode)


def posterior(whole: Dataset, papers_kind: Dataset) -> Figure:
    return posterior_figure({"Whole posterior": whole, "The paper's kind of chain": papers_kind})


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
