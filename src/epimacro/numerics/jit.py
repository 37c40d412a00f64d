"""The two ways in which model code is compiled."""

import os
from collections.abc import Callable
from contextlib import suppress
from types import SimpleNamespace
from typing import Any, TypeVar, cast

import numba
from numba.extending import register_jitable

from epimacro.fingerprint import code_hash
from epimacro.locations import cache_folder

Function = TypeVar("Function", bound=Callable[..., Any])

Number = Any
"""A float, an array of floats, or a complex number that carries a derivative."""

Record = Any
"""One element of a structured array, whose fields read as attributes."""


def columns(records: Any) -> Record:
    """Let plain Python read a structured array's fields as attributes, as kernels do."""
    return SimpleNamespace(**{name: records[name] for name in records.dtype.names})


def jitable(function: Function) -> Function:
    """Leave a function plain Python, and let kernels call it."""
    return cast(Function, register_jitable(error_model="numpy", forceinline=True)(function))


def kernel(function: Function) -> Function:
    """Compile a function at its first call, and keep the machine code in the user's cache.

    numba notices edits to the kernel's own file only, so the cache folder is named by the hash of
    all that the file imports. Always call a kernel with the same types: two processes that cache
    different signatures at once can swap them.
    """
    compiled = numba.njit(error_model="numpy", nogil=True)(function)
    folder = cache_folder() / "kernels" / code_hash(function.__module__)
    with suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
    if os.access(folder, os.W_OK):
        config: Any = numba.config
        users_folder, config.CACHE_DIR = config.CACHE_DIR, str(folder)
        try:
            compiled.enable_caching()
        finally:
            config.CACHE_DIR = users_folder
    return cast(Function, compiled)
