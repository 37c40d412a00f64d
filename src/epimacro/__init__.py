"""Reproduce and extend epidemic-macroeconomics research.

The names in ``__all__`` are the public interface. Every module below this one is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from epimacro.errors import EpimacroError

if TYPE_CHECKING:
    from epimacro.api import estimate, log_likelihood, solve, sweep

__all__ = ["EpimacroError", "estimate", "log_likelihood", "solve", "sweep"]


def __getattr__(name: str) -> Any:
    # Lazy, so that the command line and the Snakefile start without numpy.
    if name in __all__:
        return getattr(import_module("epimacro.api"), name)
    raise AttributeError(f"module 'epimacro' has no attribute {name!r}")


def __dir__() -> list[str]:
    return list(__all__)
