"""Call a function that the config names, on the cubes that it names."""

from pkgutil import resolve_name
from typing import Any

from epimacro.files.netcdf import read_dataset


def call(function: str, cubes: list[str], options: dict[str, Any]) -> Any:
    return resolve_name(function)(*map(read_dataset, cubes), **options)
