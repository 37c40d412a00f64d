"""The paper's figures. Colour marks the calibration, and dash the policy, as in its text."""

from matplotlib.figure import Figure
from xarray import Dataset

from epimacro.exhibits.looks import BLACK, BLUE, DASH_DOT, DASHED, DOTTED, GREEN, ORANGE, RED, look
from epimacro.exhibits.measures import parameters
from epimacro.exhibits.panels import (
    CONSUMPTION,
    DEAD,
    INFECTED,
    RECOVERED,
    SUSCEPTIBLE,
    TAX,
    path_figure,
)

LAST_WEEK = 150
COLOURS = {
    "US": BLUE,
    "Uganda with US IFR": ORANGE,
    "Uganda": GREEN,
    "Uganda with subsistence": RED,
}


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
