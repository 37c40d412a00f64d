"""The SIR-macro equilibrium and the optimal tax, beside Dynare's bytecode back end."""

import re
from collections.abc import Iterator
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import numpy as np
import pandas as pd

import epimacro
from benchmarks.timing import Row, cpu_seconds, dynare, versus


def measure() -> Iterator[Row]:
    yield _compare("Equilibrium", 2000, "fixed", "repeat solves: median", "-DREPS=40")
    yield _compare("Optimal tax", 40, "optimal", "first solve:", "-DRAMSEY", "-DSTEPS=1")


def _compare(work: str, points: int, policy: str, timer: str, *options: str) -> Row:
    with TemporaryDirectory() as name:
        printed = "".join(
            dynare("ert", Path(name), '-DMODE="bytecode"', *options) for _ in range(3)
        )
        paths = pd.read_csv(Path(name, "ert_path.csv"))
    theirs = median(map(float, re.findall(rf"{timer} ([\d.]+)", printed)))

    run = epimacro.solve("sir_macro", policy=policy)
    gaps = [run.infected - paths.I, run.consumption / paths.C - 1, run.tax_rate - paths.tax]
    over = {"psi": np.linspace(0.5, 1.5, points)}
    ours = cpu_seconds(lambda: epimacro.sweep("sir_macro", over, policy=policy)) / points
    work = f"{work}, per point of a {points:,}-point sweep"
    return versus(work, ours, "Dynare", theirs, float(np.abs(gaps).max()))
