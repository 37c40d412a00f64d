"""The jobs of one paper."""

from pathlib import Path
from typing import Any

from epimacro.build.config import Exhibit, Paper, read_claims
from epimacro.build.jobs import Job
from epimacro.errors import InputError, located, unknown
from epimacro.experiments.experiment import Experiment
from epimacro.files.yaml_file import read_yaml
from epimacro.fingerprint import defines


def cube_job(name: str, experiment: Experiment) -> Job:
    solver = (experiment.family.solver,)
    runs = [
        Job("solve", block.model, block._asdict(), solver, is_run=True)
        for _, block in experiment.check().blocks()
    ]
    arguments = {"experiment": experiment.to_json(), "runs": [run.output for run in runs]}
    return Job("aggregate", f"cubes/{name}.nc", arguments, solver, runs)


class PaperJobs:
    def __init__(self, key: str, config: Path) -> None:
        self.key = key
        file = config / "papers" / f"{key}.yaml"
        self.paper = read_yaml(file, Paper)
        self.cubes: dict[str, Job] = {}
        with located(file):
            for name, definition in self.paper.experiments.items():
                with located(f"experiments: {name}"):
                    self.cubes[name] = cube_job(f"{key}/{name}", Experiment.of(definition))
            self.figures = self._exhibits("figures", "plot", "png", self.paper.figures)
            self.tables = self._exhibits("tables", "tabulate", "csv", self.paper.tables)
            self.claims = (
                self._claims(config / "claims" / f"{key}.csv") if self.paper.claims else None
            )

    @property
    def jobs(self) -> list[Job]:
        claims = [self.claims] if self.claims else []
        return [*self.cubes.values(), *self.figures.values(), *self.tables.values(), *claims]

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
                [self.cubes[cube] for cube in exhibit.cubes],
            )
        return jobs

    def _claims(self, file: Path) -> Job:
        groups = dict(sorted(self.paper.claims.items()))
        with located("claims"):
            checks = [self._call("claims", name, cubes, {}) for name, cubes in groups.items()]
        return Job(
            "judge",
            f"claims/{self.key}.csv",
            {"paper": self.key, "claims": read_claims(file), "checks": checks},
            tuple(check["function"] for check in checks),
            [self.cubes[cube] for cube in sorted(set().union(*groups.values()))],
        )

    def _call(
        self, module: str, function: str, cubes: list[str], options: dict[str, Any]
    ) -> dict[str, Any]:
        """Return the arguments of `stages.call.call`."""
        target = f"epimacro.papers.{self.key}.{module}:{function}"
        if not defines(target):
            raise InputError(f"there is no function {target}.")
        for cube in cubes:
            if cube not in self.cubes:
                raise unknown("cube", cube, self.cubes)
        paths = [self.cubes[cube].output for cube in cubes]
        return {"function": target, "cubes": paths, "options": options}
