"""Figures 1 to 11 and A1 to A4. The text does not list all panels, so some are our choice."""

from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import Normalize
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from xarray import DataArray, Dataset

from epimacro.exhibits import looks, panels
from epimacro.exhibits.estimates import repetitions_figure
from epimacro.exhibits.looks import look
from epimacro.exhibits.measures import parameters
from epimacro.exhibits.panels import (
    Lines,
    Panel,
    finish,
    grid,
    heat_map,
    level,
    path_figure,
    percent,
)
from epimacro.papers.sceptics.maps import NO_DATA, draw_map
from epimacro.papers.sceptics.runs import CASES, POLICIES, VARIANTS, pick

CASES_A_DAY = percent("New cases", "new_cases", "% of initial pop.")
TRANSMISSION = level("Transmission", "transmission_rate", "β, a day")
OUTPUT = level("Output gap", "output_gap", "%")
SCEPTICS = percent("Sceptics", "sceptic_share", "%")
ALIVE = percent("Population", "alive", "% of initial")
MORTALITY = percent("Mortality", "mortality_rate", "% of infected a day")
RATIO = Panel(
    "β / γ", "Cases per case", lambda run: run.transmission_rate * parameters(run)["illness_days"]
)

SECTION_3 = {
    "No policy": look(looks.BLUE),
    "Policy, no sceptics": look(looks.RED, looks.DASHED),
    "Sceptics, μᵢ = 2.5": look(looks.GREEN, looks.DASH_DOT),
    "Sceptics, μᵢ = 1.5": look(looks.ORANGE, looks.DOTTED),
}
FOUR_LOOKS = (
    look(looks.BLUE),
    look(looks.RED, looks.DASHED),
    look(looks.GREEN, looks.DASH_DOT),
    look(looks.PURPLE, looks.DOTTED),
)
THIN = look(looks.BLACK, linewidth=0.7)  # these paths can swing every few days


def section3(cube: Dataset, runs: int) -> Figure:
    """Figures 1, 3 and 4, each of which adds to the runs of the one before."""
    shown = list(SECTION_3.items())[:runs]
    lines = {
        label: (cube.sel(model="sceptics").isel(scenario=index), style)
        for index, (label, style) in enumerate(shown)
    }
    stocks = [panels.SUSCEPTIBLE, percent("Exposed", "exposed"), panels.INFECTED, panels.RECOVERED]
    flows = [panels.DEAD, percent("New cases a day", "new_cases"), RATIO, OUTPUT]
    return path_figure(lines, [*stocks, *flows, SCEPTICS] if runs > 2 else [*stocks, *flows], 700)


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


def fig5(cube: Dataset) -> Figure:
    columns = {name: {"I/Y": (pick(cube, name), THIN)} for name in list(POLICIES)[1:]}
    return _matrix(columns, [CASES_A_DAY, TRANSMISSION, OUTPUT, SCEPTICS])


def fig6(cube: Dataset) -> Figure:
    lines = {
        variant: (pick(cube, "Medium", variant), style)
        for variant, style in zip(VARIANTS, FOUR_LOOKS, strict=True)
    }
    return path_figure(lines, [ALIVE, OUTPUT], columns=1)


def fig7(cube: Dataset) -> Figure:
    columns = {name: {"Model": (pick(cube, "Medium", name), THIN)} for name in VARIANTS}
    cases, deaths = (
        Panel(title, "log₁₀ of persons", lambda run, name=name: _log_persons(run, name))  # type: ignore[misc]
        for title, name in (("Cases", "new_cases"), ("Deaths", "new_deaths"))
    )
    return _matrix(columns, [cases, deaths, SCEPTICS, TRANSMISSION, OUTPUT])


def fig8(cube: Dataset) -> Figure:
    shown = [(variant, panel) for variant in cube.variant.values for panel in (ALIVE, OUTPUT)]
    titles = [(f"{variant}: {panel.title.lower()}", panel.unit) for variant, panel in shown]
    figure, axes = grid(titles, "Strength of containment, φ")
    for ax, (variant, panel) in zip(axes, shown, strict=True):
        _bifurcation(ax, panel.path(cube.sel(model="sceptics", variant=variant)), "phi_g")
    return finish(figure)


def fig9(cube: Dataset) -> Figure:
    swinging = look(looks.PURPLE, linewidth=0.6, zorder=1)
    columns = {
        case: {
            f"{policy} policy": (pick(cube, policy, case=case), style)
            for policy, style in zip(POLICIES, (*FOUR_LOOKS[:3], swinging), strict=True)
        }
        for case in CASES
    }
    return _matrix(columns, [ALIVE, OUTPUT, MORTALITY])


def fig10(cube: Dataset) -> Figure:
    shown = [(case, policy) for case in ("Waning", "Both") for policy in POLICIES]
    units = {"Waning": "Waning immunity\nSceptics, %", "Both": "Waning and explosive\nSceptics, %"}
    figure, axes = grid([(f"{policy} policy", units[case]) for case, policy in shown], "Days", 4)
    for ax, (case, policy) in zip(axes, shown, strict=True):
        ax.plot(cube.time, SCEPTICS.path(pick(cube, policy, case=case)), label="Sceptics", **THIN)
    _share_rows(axes, 4)
    return finish(figure)


def fig11(runs: Dataset) -> Figure:
    return repetitions_figure(runs.drop_sel(parameter="mu_y"))


def surface(cube: Dataset) -> Figure:
    fall = "Log likelihood less its highest"
    figure, (left, right) = grid(
        [("Over pull and push", "Push over pull, k"), ("Along policy", fall)], "", share_x=False
    )
    heat_map(left, (cube.surface - cube.surface.max()).transpose("k", "mu_i"), fall, at="bottom")
    right.plot(cube.phi_g, cube.profile - cube.profile.max(), label="Gaussian", **looks.LOOKS[0])
    left.set_xlabel("Pull, μᵢ")
    right.set_xlabel("Strength of containment, φ")
    return figure


def appendix(cube: Dataset, swept: str, shows: str) -> Figure:
    """Figures A1 to A4: one intensity of choice along the axis, at three values of the other."""
    symbols, panel = (
        {"mu_i": "Pull μᵢ", "mu_y": "Push μᵧ"},
        {"population": ALIVE, "output": OUTPUT}[shows],
    )
    (other,) = symbols.keys() - {swept}
    unit = f"{panel.title}, {panel.unit}"
    figure, axes = grid(
        [(f"{symbols[other]} = {x:g}", unit) for x in cube[other].values], symbols[swept]
    )
    for ax, value in zip(axes, cube[other].values, strict=True):
        _bifurcation(ax, panel.path(cube.sel({"model": "sceptics", other: value})), swept)
    _share_rows(axes, len(axes))
    return finish(figure)


def _matrix(columns: Mapping[str, Lines], rows: Sequence[Panel]) -> Figure:
    """Draw each column's runs in each row's panel."""
    cells = [(name, panel) for panel in rows for name in columns]
    titles = [(name, f"{panel.title}\n{panel.unit}") for name, panel in cells]
    figure, axes = grid(titles, "Days", len(columns), row_height=1.45 if len(rows) > 2 else 1.9)
    for ax, (name, panel) in zip(axes, cells, strict=True):
        for label, (run, style) in columns[name].items():
            ax.plot(run.time, panel.path(run), label=label, **style)
    _share_rows(axes, len(columns))
    return finish(figure)


def _share_rows(axes: list[Axes], columns: int) -> None:
    for index, ax in enumerate(axes):
        ax.locator_params(axis="x", nbins=3 if columns > 1 else 6)
        if index % columns:
            ax.sharey(axes[index - index % columns])
            ax.autoscale(axis="y")
            ax.tick_params(labelleft=False)
            ax.yaxis.label.set_visible(False)


def _bifurcation(ax: Axes, paths: DataArray, swept: str) -> None:
    """Plot every stored day against the parameter, as pixels so that the PDF stays small."""
    x = np.repeat(paths[swept].values, paths.time.size)
    y = paths.transpose(swept, "time").values.ravel()
    ax.plot(x, y, ".", color=looks.BLACK, ms=1.2, mew=0, label="Last 100 days", rasterized=True)


def _log_persons(run: Dataset, flow: str) -> DataArray:
    return np.log10(run[flow].where(run[flow] > 0) * parameters(run)["population"])
