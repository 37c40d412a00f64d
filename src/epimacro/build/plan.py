"""All jobs of a project, looked up by their output."""

from collections.abc import Callable
from functools import cache, partial
from pathlib import Path
from typing import Any

from epimacro.build.config import Settings
from epimacro.build.jobs import RESULTS, Job
from epimacro.build.paper_jobs import PaperJobs
from epimacro.data.sources import MissingData, Sources, Supply
from epimacro.errors import InputError, located, unknown
from epimacro.files.yaml_file import read_yaml

HOW_TO_SUPPLY = (
    "Build again with a network, or put the files in a folder and set EPIMACRO_DATA_DIR to it. "
    "Their addresses are in {}."
)


class Plan:
    """Making one validates the whole config, so that bad input stops a build before any job."""

    def __init__(self, config: Path, settings: dict[str, Any]) -> None:
        with located("config"):
            self.settings = Settings.parse(settings)
        known = sorted(path.stem for path in config.glob("papers/*.yaml"))
        for key in self.settings.papers or []:
            if key not in known:
                raise unknown("paper", key, known)
        data = config / "data.yaml"
        self.supply = Supply(read_yaml(data, Sources).sources if data.exists() else {})
        self.how_to_supply = HOW_TO_SUPPLY.format(data)
        self.papers = {
            key: PaperJobs(key, config, self.supply.sources)
            for key in self.settings.papers or known
        }
        self.jobs: dict[str, Job] = {}
        for paper in self.papers.values():
            self._add(paper.jobs)

        # These depend on the data at hand, which is not looked for until a target needs it.
        self.deferred: dict[str, Callable[[], Job]] = {
            f"{RESULTS}/claims/{key}.csv": cache(partial(paper.claims_job, self.can_build))
            for key, paper in self.papers.items()
            if paper.claims
        }
        self.deferred[f"{RESULTS}/claims.csv"] = cache(self._all_claims)

    def target(self, name: str) -> list[Job]:
        """Return the jobs behind `all` or a paper's key, with those that lack data."""
        if name != "all":
            claims = [self.job(f"{RESULTS}/claims/{name}.csv")] if self.papers[name].claims else []
            return [*self.papers[name].jobs, *claims]
        papers = [job for key in self.papers for job in self.target(key)]
        return [*papers, self.job(f"{RESULTS}/claims.csv")]

    def job(self, output: str) -> Job:
        if output in self.deferred:
            return self.deferred[output]()
        if output not in self.jobs:
            nearby = [path for path in self.jobs if Path(path).parent == Path(output).parent]
            raise (
                unknown("result", output, nearby)
                if nearby
                else InputError(f"No job makes {output}.")
            )
        if faults := self.missing_data(self.jobs[output]):
            lines = "".join(f"\n  {fault}" for fault in faults.values())
            raise MissingData(f"{output} needs outside data:{lines}\n{self.how_to_supply}")
        return self.jobs[output]

    def missing_data(self, job: Job) -> dict[str, str]:
        """Return each file that the job lacks, with the reason. A stored run needs none."""
        names = dict.fromkeys(
            name for run in job.readers if not Path(run.output).exists() for name in run.sources
        )
        return {name: fault for name in names if (fault := self.supply.fault(name))}

    def can_build(self, job: Job) -> bool:
        return not self.missing_data(job)

    def _add(self, jobs: list[Job]) -> None:
        for job in jobs:
            if job.output not in self.jobs:
                self.jobs[job.output] = job
                self._add(job.needs)

    def _all_claims(self) -> Job:
        parts = [self.job(output) for output in self.deferred if "/claims/" in output]
        return Job("collect", "claims.csv", {"parts": [part.output for part in parts]}, needs=parts)
