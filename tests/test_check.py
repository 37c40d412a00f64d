import pytest

from epimacro.checks.baseline import Entry, read_baseline
from epimacro.checks.tolerances import ROUNDING, Tolerance, Tolerances
from epimacro.files.yaml_file import read_yaml
from tests.project import ROOT

CHANCE = Tolerance(ids="*", why="Monte Carlo error", absolute=0.1, may_flip=True)


@pytest.mark.parametrize(
    ("tolerance", "old", "new", "expected"),
    [
        (ROUNDING, Entry("2"), Entry("2.000001"), None),
        (ROUNDING, Entry("2"), Entry("2.02"), "+0.02 or +1%"),
        (ROUNDING, Entry("2", "match"), Entry("2", "mismatch"), "match -> mismatch"),
        (ROUNDING, Entry("true"), Entry("false"), "true -> false"),
        (ROUNDING, Entry("2"), Entry("none"), "2 -> none"),
        (ROUNDING, Entry("2"), Entry("nan"), "2 -> nan"),
        (CHANCE, Entry("2", "match"), Entry("2.05", "mismatch"), None),
        (CHANCE, Entry("2"), Entry("2.2"), "0.1 is allowed"),
    ],
)
def test_what_counts_as_a_move(tolerance, old, new, expected):
    excess = tolerance.excess(old, new)
    assert excess is None if expected is None else expected in excess


def test_the_baseline_has_every_claim_and_each_tolerance_applies():
    baseline = read_baseline(ROOT / "config/baseline.csv")
    verdicts = [entry.verdict for entry in baseline.values() if entry.verdict]
    assert len(verdicts) == 429 and "not-run" not in verdicts
    rules = read_yaml(ROOT / "config/tolerances.yaml", Tolerances)
    assert {rules.of(name).why for name in baseline} >= {rule.why for rule in rules.tolerances}


def test_a_check_lists_what_is_skipped_and_fails_on_what_is_missing(built):
    assert "--update" in built.epimacro("check").stdout
    built.epimacro("check", "--update")
    baseline = (built.folder / "config/baseline.csv").read_text()

    built.edit("results/claims.csv", ",match,", ",not-run,")
    outcome = built.epimacro("check")
    assert outcome.returncode == 0 and "lack of data: misperception.pi1" in outcome.stdout
    built.epimacro("check", "--update")
    assert (built.folder / "config/baseline.csv").read_text() == baseline

    (built.results / "cubes/sceptics/presets.nc").unlink()
    outcome = built.epimacro("check")
    assert outcome.returncode == 1 and "presets.nc is missing" in outcome.stdout
    assert built.epimacro("check", "misperception").returncode == 0
