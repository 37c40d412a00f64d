"""Call a function that the config names, on the cubes that it names."""

from contextlib import ExitStack
from pathlib import Path
from pkgutil import resolve_name
from typing import Any

from epimacro.files.netcdf import open_dataset

LOADED_WHOLE = 50e6
"""The bytes up to which a cube is read at once. A larger one is read as it is used."""


def call(function: str, cubes: list[str], options: dict[str, Any]) -> Any:
    with ExitStack() as files:
        opened = [files.enter_context(open_dataset(path)) for path in cubes]
        for path, cube in zip(cubes, opened, strict=True):
            if Path(path).stat().st_size < LOADED_WHOLE:
                cube.load()
        return resolve_name(function)(*opened, **options)
