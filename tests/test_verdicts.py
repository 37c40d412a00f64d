import numpy as np
import pytest

from epimacro import EpimacroError
from epimacro.exhibits.verdicts import judge


def verdict(printed, values, stand_in="false"):
    claim = {"id": "p.x", "printed": printed, "tolerance": "0.5", "stand_in": stand_in}
    return judge("p", [claim], values)[0]["verdict"]


def test_each_verdict_follows_from_the_value():
    assert verdict("3", {"x": 3.5}) == verdict("true", {"x": np.True_}) == "match"
    assert verdict("3", {"x": 2.49}) == verdict("true", {"x": False}) == "mismatch"
    assert verdict("3", {"x": np.nan}) == "mismatch"
    assert verdict("3", {"x": 9}, stand_in="true") == "needs-data"
    assert verdict("3", {}) == "not-run"


@pytest.mark.parametrize(("printed", "values"), [("true", {"x": 1.0}), ("1", {"y": 1.0})])
def test_a_value_of_the_wrong_kind_or_name_is_an_error(printed, values):
    with pytest.raises(EpimacroError):
        verdict(printed, values)
