"""The paper's figures. Colour marks the calibration, and dash the policy, as in its text."""

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from xarray import Dataset

from epimacro.exhibits.looks import (
    BLACK,
    BLUE,
    DASH_DOT,
    DASHED,
    DOTTED,
    GREEN,
    GREY,
    LONG_DASH,
    ORANGE,
    PURPLE,
    RED,
    SKY,
    look,
)
from epimacro.exhibits.measures import parameters
from epimacro.exhibits.panels import (
    CONSUMPTION,
    DEAD,
    INFECTED,
    RECOVERED,
    SUSCEPTIBLE,
    TAX,
    bars,
    finish,
    grid,
    mark_months,
    path_figure,
)

LAST_WEEK = 150
COLOURS = {
    "US": BLUE,
    "Uganda with US IFR": ORANGE,
    "Uganda": GREEN,
    "Uganda with subsistence": RED,
}


def fig1(cube: Dataset) -> Figure:
    figure, (ax,) = grid([("Stringency of government measures", "Index, 0 to 100")], "2020")
    groups = [
        look(GREY, DOTTED),
        look(ORANGE, DASH_DOT),
        look(PURPLE, LONG_DASH),
        look(BLACK, DASHED),
    ]
    for region, style in zip(cube.region.values, [look(GREEN), look(BLUE), *groups], strict=True):
        ax.plot(cube.date, cube.stringency.sel(region=region), label=region, **style)
    mark_months(ax, "%b")
    return finish(figure)


def fig2(cube: Dataset, printed: dict[str, float]) -> Figure:
    titles = [
        panel
        for country in cube.country.values
        for panel in (
            (f"{country}: population", "% of the largest group"),
            (f"{country}: fatality ratio", "% of the infected"),
        )
    ]
    figure, axes = grid(titles, "", share_x=False, row_height=1.9)
    for row, country in enumerate(cube.country.values):
        _draw_ages(axes[2 * row], cube.sel(country=country))
        _draw_ratios(axes[2 * row + 1], cube.sel(country=country), printed[country])
        axes[2 * row + 1].set_ylim(
            0, 120 * max(cube.ifr_own_care.max(), max(printed.values()) / 100)
        )
    figure.suptitle(
        "Stand-in data: the paper's own inputs are not at hand", style="italic", size=8.5
    )
    return finish(figure)


def _draw_ages(ax: Axes, country: Dataset) -> None:
    largest = (country.with_condition + country.without_condition).max()
    ill, healthy = 100 * country.with_condition / largest, 100 * country.without_condition / largest
    ages = [f"{age}s" for age in country.age_group.values[:-1]] + [
        f"{country.age_group[-1].item()}+"
    ]
    bars(ax, ages, ill.values, "With a health condition", color="#555555")
    bars(ax, ages, healthy.values, "Without", color="#cfcfcf", bottom=ill.values)
    ax.set(xlabel="Age", xmargin=0.02)


def _draw_ratios(ax: Axes, country: Dataset, printed: float) -> None:
    care = ["French health care", "Own health care"]
    ratios = [100 * country.ifr_french_care.item(), 100 * country.ifr_own_care.item()]
    drawn = bars(ax, care, ratios, "Computed here", color=SKY, width=0.5)
    for bar, ratio in zip(drawn, ratios, strict=True):
        corner = (bar.get_x(), ratio)
        ax.annotate(f"{ratio:.2f}", corner, (0, 2), textcoords="offset points", size=7.5)
    ax.plot(care[1:], [printed], "D", color=RED, markersize=4, label="Printed in the paper")
    ax.annotate(
        f"{printed:g}", (1, printed), (6, 0), textcoords="offset points", va="center", size=7.5
    )
    ax.set_xmargin(0.15)


def comparison(classic: Dataset, policies: Dataset, scenarios: list[str]) -> Figure:
    """Figures 3 to 6: classic SIR, no tax and the optimal tax, for each calibration."""
    sir = {name: classic.sel(model="sir", scenario=name) for name in scenarios}
    share_one_sir = len({parameters(run)["ifr"] for run in sir.values()}) == 1
    lines = {}
    for name in scenarios:
        runs, colour = policies.sel(model="sir_macro", scenario=name), COLOURS[name]
        lines[f"{name}: no tax"] = runs.sel(policy="fixed"), look(colour)
        lines[f"{name}: optimal tax"] = runs.sel(policy="optimal"), look(colour, DASHED)
        if share_one_sir:
            lines.setdefault("Classic SIR", (sir[name], look(BLACK, DOTTED)))
        else:
            lines[f"{name}: classic SIR"] = sir[name], look(colour, DOTTED)
    shown = [INFECTED, SUSCEPTIBLE, CONSUMPTION, RECOVERED, DEAD, TAX]
    return path_figure(lines, shown, LAST_WEEK, legend_columns=3 if len(scenarios) == 1 else 2)


def fig7(policies: Dataset, fear: Dataset) -> Figure:
    runs = policies.sel(model="sir_macro", scenario="Uganda with subsistence")
    afraid = fear.sel(model="sir_macro", scenario="Fear")
    lines = {
        "No tax": (runs.sel(policy="fixed"), look(GREEN)),
        "Optimal tax": (runs.sel(policy="optimal"), look(GREEN, DASHED)),
        f"No tax, fear ρ = {parameters(afraid)['rho']:g}": (afraid, look(RED, DASH_DOT)),
    }
    return path_figure(lines, [INFECTED, CONSUMPTION, DEAD, TAX], LAST_WEEK)
