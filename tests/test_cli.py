import pytest
import xarray as xr

import epimacro
from tests.project import run


def test_solve_writes_what_the_function_returns(tmp_path):
    settings = ["--set", "ifr=1%", "--set", "tax=[0.1, 0.2]", "psi=2"]
    outcome = run("epimacro", "solve", "medical", *settings, "--out", tmp_path / "new/run.nc")
    assert "Welfare" in outcome.stdout
    expected = epimacro.solve("medical", ifr=0.01, tax=[0.1, 0.2], psi=2)
    xr.testing.assert_equal(xr.load_dataset(tmp_path / "new/run.nc"), expected)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["solve", "sir", "--set", "r0=12", "--out", "run.nc"], "chance of infection exceeds 1"),
        (["solve", "sir", "--set", "psi"], "NAME=VALUE"),
        (["models", "medicl"], "Did you mean 'medical'"),
        (["reproduce", "ugnda"], "Did you mean 'uganda'"),
    ],
)
def test_an_error_is_one_line_and_stores_nothing(arguments, cause, tmp_path):
    outcome = run("epimacro", *arguments, cwd=tmp_path)
    assert outcome.returncode == 1
    assert cause in outcome.stdout and len(outcome.stdout.splitlines()) == 1
    assert not list(tmp_path.iterdir())


def test_models_lists_defaults_units_bounds_and_symbols():
    line = next(x for x in run("epimacro", "models", "sir").stdout.splitlines() if "psi " in x)
    assert line.split()[:2] == ["psi", "1"] and "at least 0" in line and "ψ" in line


def test_help_imports_nothing_numerical():
    imports = run("epimacro", "--help", env={"PYTHONPROFILEIMPORTTIME": "1"}).stdout
    assert "typer" in imports and "numpy" not in imports
