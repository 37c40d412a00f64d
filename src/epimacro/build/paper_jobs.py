"""The jobs of one paper."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from epimacro.build.config import Exhibit, Paper, read_claims
from epimacro.build.cube_jobs import computation_job, existing, experiment_job
from epimacro.build.jobs import Job
from epimacro.data.sources import Source
from epimacro.errors import located, unknown
from epimacro.experiments.experiment import Experiment
from epimacro.files.yaml_file import read_yaml


class PaperJobs:
    def __init__(self, key: str, config: Path, sources: dict[str, Source]) -> None:
        self.key = key
        file = config / "papers" / f"{key}.yaml"
        self.paper = paper = read_yaml(file, Paper)
        self.claims = read_claims(config / "claims" / f"{key}.csv") if paper.claims else []
        self.cubes: dict[str, Job] = {}
        with located(file):
            for name, definition in paper.experiments.items():
                with located(f"experiments: {name}"):
                    self.cubes[name] = experiment_job(f"{key}/{name}", Experiment.of(definition))
            for name in paper.computed_in_order():
                with located(f"computed: {name}"):
                    task = paper.computed[name]
                    needs = self._cubes(task.cubes)
                    job = computation_job(f"{key}/{name}", task, needs, sources, paper.citation)
                    self.cubes[name] = job
            self.figures = self._exhibits("figures", "plot", "png", paper.figures)
            self.tables = self._exhibits("tables", "tabulate", "csv", paper.tables)
            with located("claims"):
                self.checks = [
                    (self._call("claims", name, cubes, {}), self._cubes(cubes))
                    for name, cubes in sorted(paper.claims.items())
                ]

    @property
    def jobs(self) -> list[Job]:
        """All but the claims' job, which depends on the data at hand."""
        return [*self.cubes.values(), *self.figures.values(), *self.tables.values()]

    def claims_job(self, can_build: Callable[[Job], bool]) -> Job:
        checks = [(call, needs) for call, needs in self.checks if all(map(can_build, needs))]
        return Job(
            "judge",
            f"claims/{self.key}.csv",
            {"paper": self.key, "claims": self.claims, "checks": [call for call, _ in checks]},
            tuple(call["function"] for call, _ in checks),
            list(dict.fromkeys(need for _, needs in checks for need in needs)),
        )

    def _exhibits(
        self, kind: str, stage: str, suffix: str, exhibits: dict[str, Exhibit]
    ) -> dict[str, Job]:
        jobs = {}
        for name, exhibit in exhibits.items():
            with located(f"{kind}: {name}"):
                call = self._call(kind, exhibit.function or name, exhibit.cubes, exhibit.options)
            jobs[name] = Job(
                stage,
                f"{kind}/{self.key}/{name}.{suffix}",
                call | {"caption": exhibit.caption},
                (call["function"],),
                self._cubes(exhibit.cubes),
            )
        return jobs

    def _call(
        self, module: str, function: str, cubes: list[str], options: dict[str, Any]
    ) -> dict[str, Any]:
        """Return the arguments of `stages.call.call`."""
        return {
            "function": existing(f"epimacro.papers.{self.key}.{module}:{function}"),
            "cubes": [cube.output for cube in self._cubes(cubes)],
            "options": options,
        }

    def _cubes(self, names: list[str]) -> list[Job]:
        for name in names:
            if name not in self.cubes:
                raise unknown("cube", name, self.cubes)
        return [self.cubes[name] for name in names]
