"""Where the workers come from. Snakemake turns each field into a flag, `--dask-NAME`."""

from dataclasses import dataclass, field
from typing import Any, Optional

from snakemake_interface_executor_plugins.settings import ExecutorSettingsBase

Text = Optional[str]  # noqa: UP045 (Snakemake cannot read `str | None`)


def flag(default: Any, meaning: str) -> Any:
    return field(default=default, metadata={"help": meaning})


@dataclass
class ExecutorSettings(ExecutorSettingsBase):
    scheduler: Text = flag(None, "Use the running dask cluster at this address.")
    slurm: bool = flag(False, "Let Slurm start the workers.")
    partition: Text = flag(None, "The Slurm partition.")
    account: Text = flag(None, "The Slurm account.")
    memory: str = flag("2GB", "The memory of one Slurm worker.")
    time: str = flag("01:00:00", "The time limit of one Slurm worker.")
    workers: int = flag(8, "How many workers Slurm starts; at most --cores.")
    host: Text = flag(None, "The address on which the scheduler waits for Slurm's workers.")
    wait: int = flag(600, "How many seconds to go without any worker before giving up.")
