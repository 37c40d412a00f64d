"""The paper counts weeks from 1, where cubes count from 0."""

from xarray import Dataset


def by_week(cube: Dataset) -> Dataset:
    return cube.sel(model="silent").assign_coords(time=cube.time.copy(data=cube.time.values + 1))
