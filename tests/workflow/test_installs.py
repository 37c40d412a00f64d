"""Installs into a new environment, which borrows the dependencies so that nothing is fetched."""

import os
import shutil
import subprocess
import sysconfig
import tomllib
import venv
from functools import partial

import yaml
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tests.project import ROOT, run

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]


def call(*command, **options):
    outcome = subprocess.run(command, capture_output=True, text=True, check=False, **options)
    assert outcome.returncode == 0, outcome.stdout + outcome.stderr
    return outcome.stdout + outcome.stderr


def wheel(folder):
    assert run("hatchling", "build", "-t", "wheel", "-d", folder, cwd=ROOT).returncode == 0
    return next(folder.glob("*.whl"))


def git_url(folder):
    shutil.copytree(ROOT, folder, ignore=shutil.ignore_patterns(".*", "results", "__pycache__"))
    for command in ("init", "add .", "-c user.name=t -c user.email=t commit -m t"):
        call("git", *command.split(), cwd=folder)
    return f"git+{folder.as_uri()}"


def test_an_install_off_the_path_builds_a_paper(tmp_path):
    environment = tmp_path / "an environment"  # one path for both, so that kernels compile once
    env = os.environ | {"PATH": "/usr/bin:/bin", "EPIMACRO_OFFLINE": "1"}
    for source in (wheel, git_url):
        venv.create(environment, clear=True, symlinks=True)
        (packages,) = environment.glob("lib/*/site-packages")
        (packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
        offline = ["--no-index", "--no-deps", "--no-build-isolation", "--ignore-installed"]
        package = source(tmp_path / source.__name__)
        call(environment / "bin/python", "-m", "pip", "install", *offline, package)

        empty = tmp_path / f"results of {source.__name__}"
        empty.mkdir()
        epimacro = partial(call, environment / "bin/epimacro", cwd=empty, env=env)
        assert "python -P -m" in epimacro("reproduce", "uganda", "--cores", "2", "--printshellcmds")
        assert (empty / "results/figures/uganda/fig7.png").exists()
        assert f"agree with {packages}" in epimacro("check", "uganda")


def test_environment_yml_installs_what_pyproject_toml_asks_for():
    python, _, pip = yaml.safe_load((ROOT / "environment.yml").read_text())["dependencies"]
    assert python == f"python{PROJECT['requires-python']}"
    assert pip == {"pip": ["-r requirements.txt", "-e ."]}
    lines = (ROOT / "requirements.txt").read_text().splitlines()
    pins = [Requirement(line) for line in lines if not line.startswith("#")]
    for need in map(Requirement, PROJECT["dependencies"] + PROJECT["optional-dependencies"]["dev"]):
        name = canonicalize_name(need.name)
        versions = [spec.version for pin in pins if pin.name == name for spec in pin.specifier]
        assert versions and all(version in need.specifier for version in versions), name


def test_the_github_workflow_fits_its_schema():
    file = ROOT / ".github/workflows/reproduce.yml"
    outcome = run("check_jsonschema", "--builtin-schema", "vendor.github-workflows", file)
    assert outcome.returncode == 0, outcome.stdout
