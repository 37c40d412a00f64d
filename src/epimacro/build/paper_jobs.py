"""The jobs of one paper."""

import fnmatch
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Self

from epimacro.build.config import Exhibit, Paper, read_claims
from epimacro.build.cube_jobs import computation_job, existing, experiment_job
from epimacro.build.jobs import Job, call_of
from epimacro.build.overrides import overridden
from epimacro.data.sources import Source
from epimacro.errors import located, unknown
from epimacro.exhibits.verdicts import Row, off_paper
from epimacro.experiments.experiment import Experiment
from epimacro.files.yaml_file import read_yaml


@dataclass
class PaperJobs:
    key: str
    paper: Paper
    sources: dict[str, Source]
    claims: list[Row] = field(default_factory=list)
    overrides: dict[str, Any] = field(default_factory=dict)
    borrowed: dict[str, Job] = field(default_factory=dict)
    """Cubes of other papers."""

    @classmethod
    def read(
        cls, key: str, config: Path, sources: dict[str, Source], overrides: dict[str, Any]
    ) -> Self:
        file = config / "papers" / f"{key}.yaml"
        paper = read_yaml(file, Paper)
        with located(f"the values set for {key}"):
            paper, overrides = overridden(paper, overrides)
        claims = read_claims(config / "claims" / f"{key}.csv") if paper.claims else []
        with located(file):
            return cls(key, paper, sources, claims, overrides)

    def __post_init__(self) -> None:
        self.cubes: dict[str, Job] = {}
        self._add_cubes()
        self.figures = self._exhibits("figures", self.paper.figures)
        self.tables = self._exhibits("tables", self.paper.tables)
        with located("claims"):
            self.checks = {
                self._function("claims", name): self.named(cubes)
                for name, cubes in sorted(self.paper.claims.items())
            }
        with located("explorer"):
            self.named([self.paper.explorer.cube] if self.paper.explorer else [])

    @property
    def jobs(self) -> list[Job]:
        """All but the claims' job, which depends on the data at hand."""
        return [*self.cubes.values(), *self.figures.values(), *self.tables.values()]

    def claims_job(self, can_build: Callable[[Job], bool]) -> Job:
        checks = {name: needs for name, needs in self.checks.items() if all(map(can_build, needs))}
        arguments = {
            "paper": self.key,
            "claims": self.claims,
            "checks": [call_of(function, needs, {}) for function, needs in checks.items()],
            "overrides": self.overrides,
        }
        needs = list(dict.fromkeys(need for needs in checks.values() for need in needs))
        return Job("judge", f"claims/{self.key}.csv", arguments, tuple(checks), needs)

    def named(self, patterns: list[str]) -> list[Job]:
        known, jobs = self.borrowed | self.cubes, []
        for pattern in patterns:
            if not (names := [pattern] if pattern in known else fnmatch.filter(known, pattern)):
                raise unknown("cube", pattern, known)
            jobs += [known[name] for name in names]
        return jobs

    def _add_cubes(self) -> None:
        for name, definition in self.paper.experiments.items():
            with located(f"experiments: {name}"):
                self.cubes[name] = experiment_job(f"{self.key}/{name}", Experiment.of(definition))
        for name in self.paper.computed_in_order():
            with located(f"computed: {name}"):
                task = self.paper.computed[name]
                self.cubes[name] = computation_job(
                    f"{self.key}/{name}",
                    task,
                    self.named(task.cubes),
                    self.sources,
                    self.paper.citation,
                )

    def _exhibits(self, kind: str, exhibits: dict[str, Exhibit]) -> dict[str, Job]:
        jobs = {}
        for name, exhibit in exhibits.items():
            with located(f"{kind}: {name}"):
                function = self._function(kind, exhibit.function or name)
                cubes = self.named(exhibit.cubes)
            caption = f"{exhibit.caption} {off_paper(self.overrides)}".strip()
            jobs[name] = Job.exhibit(
                kind, f"{self.key}/{name}", function, cubes, exhibit.options, caption
            )
        return jobs

    def _function(self, module: str, name: str) -> str:
        target = name if ":" in name else f"{module}:{name}"
        return existing(f"epimacro.papers.{self.key}.{target}")
