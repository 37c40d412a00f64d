"""A job, and the spec file through which Snakemake learns that it changed.

Snakemake misses edits to imported code, and forgets parameters when `.snakemake/` goes. So all
that a job depends on is hashed into the name of one input file, its spec. A change makes a new
spec, which is newer than the output.
"""

from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

from epimacro.files.atomic import write_text
from epimacro.fingerprint import canonical_json, code_hash, data_hash

RESULTS = "results"
RUNS = f"{RESULTS}/runs"
SPECS = f"{RESULTS}/.specs"
OTHER_FORMATS = {"plot": (".pdf", ".csv"), "tabulate": (".md", ".tex")}


@dataclass(frozen=True, eq=False)
class Job:
    stage: str
    """The module of `epimacro.stages` that does the work."""
    name: str
    """The main output, under `results/`. For a run, its folder under `results/runs/`."""
    arguments: dict[str, Any]
    code: tuple[str, ...] = ()
    """What the stage loads by name, as targets for `code_hash`."""
    needs: list["Job"] = field(default_factory=list)
    is_run: bool = False
    """A run is named by its hash, so it is never out of date."""

    @cached_property
    def content(self) -> dict[str, Any]:
        stage = f"epimacro.stages.{self.stage}"
        return {
            "stage": stage,
            "arguments": self.arguments,
            "code": [stage, *self.code],
            "code_hash": code_hash(stage, *self.code),
            "needs": [need.digest for need in self.needs],
        }

    @cached_property
    def digest(self) -> str:
        return data_hash(self.content)

    @cached_property
    def output(self) -> str:
        return f"{RUNS}/{self.name}/{self.digest}.nc" if self.is_run else f"{RESULTS}/{self.name}"

    @property
    def sources(self) -> list[str]:
        return [name for name, _ in self.arguments.get("sources", [])]

    @cached_property
    def readers(self) -> list["Job"]:
        """This job and those before it, as far as they read outside data."""
        earlier = dict.fromkeys(job for need in self.needs for job in need.readers)
        return [*earlier, self] if self.sources else [*earlier]

    @property
    def outputs(self) -> list[str]:
        stem = self.output.rpartition(".")[0]
        return [self.output, *(stem + suffix for suffix in OTHER_FORMATS.get(self.stage, ()))]

    @property
    def spec(self) -> Path:
        return Path(SPECS, self.output.removeprefix(f"{RESULTS}/"), f"{self.digest}.json")

    @property
    def is_outdated(self) -> bool:
        """Tell whether the output on disk was made from other instructions."""
        return self.spec.parent.exists() and not self.spec.exists()

    def write_spec(self) -> str:
        if not self.spec.exists():
            write_text(self.spec, canonical_json(self.content | {"output": self.output}))
        return str(self.spec)
