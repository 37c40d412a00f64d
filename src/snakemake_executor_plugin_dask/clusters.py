"""The three sources of workers: this machine, Slurm, or a cluster that is already running."""

import logging
import shlex
import shutil
import socket
import sys
from contextlib import ExitStack, suppress
from pathlib import Path

import dask
from dask.system import CPU_COUNT
from distributed import Client, LocalCluster
from snakemake_interface_common.exceptions import WorkflowError

from snakemake_executor_plugin_dask.settings import ExecutorSettings

LOOPBACK = "127.0.0.1"
SLURM_LOGS = Path(".snakemake/dask")
ONE_THREAD = {f"{library}_NUM_THREADS": "1" for library in ("OMP", "OPENBLAS", "MKL", "NUMBA")}
# The build ends its workers itself; each would otherwise print a traceback.
IGNORE_CTRL_C = "import signal; signal.signal(signal.SIGINT, signal.SIG_IGN)"

DASK_SETTINGS = {
    "distributed.nanny.pre-spawn-environ": ONE_THREAD | {"MALLOC_ARENA_MAX": "1"},
    "distributed.worker.profile.enabled": False,
    "distributed.admin.tick.interval": "500ms",
    "distributed.admin.tick.limit": "1h",
    "distributed.admin.system-monitor.interval": "5s",
    "distributed.admin.system-monitor.gil.enabled": False,
}


def connect(settings: ExecutorSettings, cores: int, cleanup: ExitStack) -> Client:
    """Return a client. Closing `cleanup` ends all that was started for it."""
    dask.config.set(DASK_SETTINGS)
    if settings.scheduler:
        try:
            client = Client(settings.scheduler, set_as_default=False, timeout=10)
        except (OSError, TypeError, ValueError) as error:
            raise WorkflowError(f"No dask scheduler at {settings.scheduler}: {error}") from None
    else:
        cluster = _slurm(settings, cores, cleanup) if settings.slurm else _local(cores, cleanup)
        client = Client(cluster, set_as_default=False)
    cleanup.callback(client.close)
    return client


def advice(settings: ExecutorSettings) -> str:
    """Say where to look when there are no workers."""
    if settings.scheduler:
        return f"Start some with `dask worker {settings.scheduler} --nthreads 1`."
    if settings.slurm:
        return (
            f"See `squeue --me` and the workers' logs in {SLURM_LOGS}. In a long queue, raise "
            "--dask-wait; if the nodes cannot reach this machine, set --dask-host."
        )
    return "`--executor local` builds without dask."


def _local(cores: int, cleanup: ExitStack) -> LocalCluster:
    cluster = LocalCluster(
        n_workers=min(cores, CPU_COUNT),
        threads_per_worker=1,
        host=LOOPBACK,
        security=True,  # else any user of this machine could run code on the workers
        dashboard_address=f"{LOOPBACK}:0",
        scheduler_kwargs={"dashboard": False},
        memory_limit=0,
        preload=[IGNORE_CTRL_C],
        silence_logs=logging.CRITICAL,
    )
    cleanup.callback(cluster.close)
    return cluster


def _slurm(settings: ExecutorSettings, cores: int, cleanup: ExitStack) -> object:
    from dask_jobqueue import SLURMCluster

    if not shutil.which("sbatch"):
        raise WorkflowError("There is no Slurm here: `sbatch` is not on PATH.")
    SLURM_LOGS.mkdir(parents=True, exist_ok=True)
    host = settings.host or socket.gethostname()
    # dask-jobqueue quotes nothing, so its paths are relative.
    cluster = SLURMCluster(
        cores=1,
        processes=1,
        queue=settings.partition,
        account=settings.account,
        memory=settings.memory,
        walltime=settings.time,
        job_name="snakemake-dask",
        python=f"{shlex.quote(sys.executable)} -P",
        security=True,
        shared_temp_directory=str(SLURM_LOGS),  # for the TLS keys, which only we can read
        log_directory=str(SLURM_LOGS),
        job_script_prologue=[f"export {name}={value}" for name, value in ONE_THREAD.items()],
        worker_extra_args=["--no-dashboard", *(["--host", host] if host == LOOPBACK else [])],
        scheduler_options={"host": host, "dashboard": False, "dashboard_address": f"{LOOPBACK}:0"},
        silence_logs="critical",
    )

    @cleanup.callback
    def close() -> None:
        with suppress(AssertionError, RuntimeError):  # once Slurm has refused a job
            cluster.close()
        for credential in ("ca_file", "cert", "key"):
            getattr(cluster, f"_job_{credential}").close()  # which deletes the file

    async def submit() -> None:
        cluster.scale(min(cores, settings.workers))
        await cluster  # `scale` alone would lose a refusal in the background

    try:
        cluster.sync(submit)
    except RuntimeError as error:
        refusal = str(error).rpartition("stderr:")[2].strip()
        raise WorkflowError(f"Slurm refused to start the workers: {refusal}") from None
    return cluster
