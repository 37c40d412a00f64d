import pytest
import xarray as xr

import epimacro
from epimacro.files.atomic import replacing
from epimacro.files.netcdf import write_dataset
from epimacro.files.yaml_file import parse_yaml


def test_a_failed_write_keeps_the_old_file_and_leaves_nothing_else(tmp_path):
    path = tmp_path / "result.txt"
    path.write_text("old")
    with pytest.raises(RuntimeError), replacing(path) as partial:
        partial.write_text("half")
        assert path.read_text() == "old"
        raise RuntimeError
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [("result.txt", "old")]


def test_a_cube_survives_the_round_trip(tmp_path):
    cube = epimacro.sweep("sir", {"psi": [1, 2]}, scenarios={"a": {}, "Côte d'Ivoire, a/b": {}})
    write_dataset(cube, tmp_path / "cube.nc")
    xr.testing.assert_identical(xr.load_dataset(tmp_path / "cube.nc"), cube)


def test_a_variable_without_units_is_not_written(tmp_path):
    with pytest.raises(ValueError, match="no units"):
        write_dataset(xr.Dataset({"x": ((), 1.0, {"long_name": "x"})}), tmp_path / "cube.nc")


def test_yaml_values_are_read_as_people_mean_them():
    assert parse_yaml("{a: 1e-3, NO: no, c: 010, 2020: [1,2,3], e: '1'}") == {
        "a": 0.001,
        "NO": "no",
        "c": 10,
        "2020": [1, 2, 3],
        "e": "1",
    }
