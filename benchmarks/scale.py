"""Studies of 10,000 and 100,000 equilibria with every variable kept. This needs 9 GB of disk."""

from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import epimacro
from benchmarks.processes import python
from benchmarks.timing import Row

STUDY = """
model: sir_macro
over:
  psi: {{start: 0.5, stop: 2.49, step: {step}}}
  ifr: {{start: 0.001, stop: 0.00599, step: 0.00001}}
"""


def measure() -> Iterator[Row]:
    epimacro.solve("sir_macro")  # so that no study compiles
    for points, step in ((10_000, 0.1), (100_000, 0.01)):
        with TemporaryDirectory() as name:
            Path(name, "large.yaml").write_text(STUDY.format(step=step))
            usage = python("-m", "epimacro", "study", "large.yaml", folder=Path(name))
            cube = Path(name, "results/cubes/studies/large.nc")
            yield {
                "Study": f"{points:,} equilibria",
                "Time": f"{usage.seconds:.0f} s",
                "Largest process": f"{usage.megabytes:.0f} MB",
                "Cube": f"{cube.stat().st_size / 1e9:.1f} GB",
            }
