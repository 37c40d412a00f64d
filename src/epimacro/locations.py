"""Where the package finds its workflow and keeps its cache."""

from pathlib import Path

import platformdirs

PACKAGE = Path(__file__).resolve().parent

# A wheel carries the workflow inside the package; a checkout has it at the top.
PROJECT = PACKAGE / "_project" if (PACKAGE / "_project").is_dir() else PACKAGE.parents[1]


def cache_folder() -> Path:
    return platformdirs.user_cache_path("epimacro")


def config_folder() -> Path:
    """The config of the checkout that we are in, else the one that ships with the package."""
    is_checkout = Path("Snakefile").is_file() and Path("config/papers").is_dir()
    return Path("config") if is_checkout else PROJECT / "config"
