"""Gather the results of a build, and compare them with the baseline or make them the baseline."""

import re
from pathlib import Path

from epimacro.build.jobs import RESULTS
from epimacro.build.plan import Plan
from epimacro.checks import baseline
from epimacro.checks.tolerances import Tolerances
from epimacro.errors import EpimacroError, InputError, unknown
from epimacro.files.yaml_file import read_yaml


class Check:
    def __init__(self, config: Path, keys: list[str]) -> None:
        if not any(Path(RESULTS).glob("cubes/*")):
            raise InputError("There is nothing to check in ./results. Build first.")
        self.keys, self.file = keys, config / "baseline.csv"
        rules = config / "tolerances.yaml"
        self.tolerances = read_yaml(rules, Tolerances) if rules.exists() else Tolerances()
        self.found: baseline.Entries = {}
        self.skipped: list[str] = []
        """Claims and cubes that lack data."""
        self.faults: list[str] = []

        papers = Plan(config, {}).papers
        for key in set(keys) - papers.keys():
            raise unknown("paper", key, papers)
        papers = {key: papers[key] for key in keys or papers}
        for paper in papers.values():
            for job in paper.cubes.values():
                cube = Path(job.output)
                if not cube.exists() and job.readers:
                    self.skipped.append(baseline.cube_id(cube))
                elif self._exists(cube):
                    self.found |= baseline.cube_entries(cube)
            self.faults += [f"{job.output} is out of date" for job in paper.jobs if job.is_outdated]
        parts = [f"claims/{key}.csv" for key, paper in papers.items() if paper.claims]
        for file in parts if keys else ["claims.csv"]:
            if self._exists(Path(RESULTS, file)):
                self._add_claims(baseline.claim_entries(Path(RESULTS, file)))

    def differences(self) -> list[str]:
        if not self.file.exists():
            raise InputError(f"There is no {self.file}. `epimacro check --update` writes it.")
        expected = {name: old for name, old in self._stored().items() if self._is_due(name)}
        gone = [] if self.faults else expected.keys() - self.found.keys()  # else a fault says why
        lines = [f"{name}: not in the results" for name in sorted(gone)]
        for name, new in self.found.items():
            if name not in expected:
                lines.append(f"{name}: not in the baseline")
            elif excess := self.tolerances.of(name).excess(expected[name], new):
                lines.append(f"{name}: {excess}")
        return lines

    def update(self) -> None:
        """Rewrite the baseline. What was skipped or not asked for keeps its entry."""
        if self.faults:
            raise EpimacroError(f"{self.faults[0]}. Build first.")
        kept = {name: old for name, old in self._stored().items() if not self._is_due(name)}
        baseline.write_baseline(kept | self.found, self.file)

    def _stored(self) -> baseline.Entries:
        return baseline.read_baseline(self.file) if self.file.exists() else {}

    def _is_due(self, name: str) -> bool:
        is_asked = not self.keys or re.split("[./]", name)[0] in self.keys
        return is_asked and name.partition(":")[0] not in self.skipped

    def _exists(self, path: Path) -> bool:
        if not path.exists():
            self.faults.append(f"{path} is missing")
        return path.exists()

    def _add_claims(self, claims: baseline.Entries) -> None:
        for name, entry in claims.items():
            if entry.verdict == "not-run":
                self.skipped.append(name)
            else:
                self.found[name] = entry
