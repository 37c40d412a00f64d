"""All jobs of a project, looked up by their output."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

from epimacro.build.config import Settings
from epimacro.build.jobs import Job
from epimacro.build.paper_jobs import PaperJobs
from epimacro.errors import InputError, located, unknown


class Plan:
    """Making one validates the whole config, so that bad input stops a build before any job."""

    def __init__(self, config: Path, settings: dict[str, Any]) -> None:
        with located("config"):
            self.settings = Settings.parse(settings)
        known = sorted(path.stem for path in config.glob("papers/*.yaml"))
        for key in self.settings.papers or []:
            if key not in known:
                raise unknown("paper", key, known)
        self.papers = {key: PaperJobs(key, config) for key in self.settings.papers or known}
        self.targets = {key: paper.jobs for key, paper in self.papers.items()}
        """The jobs behind each name that can be asked for."""
        every = [job for jobs in self.targets.values() for job in jobs]
        self.targets["all"] = [*every, self._collected_claims()]
        self.jobs = _with_needs(self.targets["all"])

    def outputs(self, target: str) -> list[str]:
        return [path for job in self.targets[target] for path in job.outputs]

    def job(self, output: str) -> Job:
        if output not in self.jobs:
            folder = output.rpartition("/")[0]
            nearby = [path for path in self.jobs if path.startswith(f"{folder}/")]
            raise (
                unknown("result", output, nearby)
                if nearby
                else InputError(f"No job makes {output}.")
            )
        return self.jobs[output]

    def _collected_claims(self) -> Job:
        parts = [paper.claims for paper in self.papers.values() if paper.claims]
        return Job("collect", "claims.csv", {"parts": [part.output for part in parts]}, needs=parts)


def _with_needs(jobs: Iterable[Job]) -> dict[str, Job]:
    found: dict[str, Job] = {}
    pending = list(jobs)
    while pending:
        job = pending.pop()
        if job.output not in found:
            found[job.output] = job
            pending += job.needs
    return found
