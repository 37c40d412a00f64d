"""A checkout with the small config of `tests/small`, in which tests run real builds."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


def run(*command, cwd=None, env=None, timeout=600):
    """Run a Python module offline, and return the outcome with both streams in `stdout`."""
    return subprocess.run(
        [sys.executable, "-m", *map(str, command)],
        cwd=cwd,
        env={**os.environ, "EPIMACRO_OFFLINE": "1", **(env or {})},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        timeout=timeout,
        check=False,
    )


class Project:
    def __init__(self, folder):
        self.folder = folder
        self.results = folder / "results"
        self.env = {}

    @classmethod
    def create(cls, folder):
        shutil.copytree(ROOT / "tests/small", folder / "config")
        for name in ("workflow", "profiles"):
            shutil.copytree(ROOT / name, folder / name)
        for name in ("Snakefile", "environment.yml", "config/config.yaml"):
            shutil.copy(ROOT / name, folder / name)
        return cls(folder)

    def copy(self, folder):
        shutil.copytree(self.folder, folder)
        return Project(folder)

    def own_source(self):
        """Run on a copy of the package, which the test may edit."""
        shutil.copytree(ROOT / "src", self.folder / "src")
        self.env["PYTHONPATH"] = str(self.folder / "src")

    def snakemake(self, *arguments):
        return run("snakemake", *arguments, cwd=self.folder, env=self.env)

    def build(self, *arguments, cores=32):
        """Build, and return the terminal's text."""
        outcome = self.snakemake(*arguments, "--cores", cores)
        assert outcome.returncode == 0, outcome.stdout
        return outcome.stdout

    def rebuilt(self, *arguments):
        """Build, and return the main outputs of the jobs that ran."""
        return jobs_in(self.build(*arguments))

    def edit(self, name, old, new):
        path = self.folder / name
        text = path.read_text(encoding="utf-8")
        assert old in text
        path.write_text(text.replace(old, new, 1), encoding="utf-8")

    def files(self):
        """Return the bytes of every result that is not hidden."""
        names = (path.relative_to(self.results) for path in self.results.rglob("*"))
        return {
            str(name): (self.results / name).read_bytes()
            for name in names
            if (self.results / name).is_file() and not any(p[0] == "." for p in name.parts)
        }


def jobs_in(terminal):
    return set(re.findall(r"^Job \d+: \w+ results/(.+)$", terminal, re.MULTILINE))
