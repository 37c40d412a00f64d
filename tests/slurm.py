"""A one-node Slurm on loopback, started and stopped by the tests."""

import getpass
import os
import shutil
import socket
import subprocess
from contextlib import ExitStack, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.project import free_port, wait_for

CONFIG = """
ClusterName=test
SlurmctldHost={host}(127.0.0.1)
SlurmUser={user}
SlurmdUser={user}
SlurmctldPort={ports[0]}
SlurmdPort={ports[1]}
AuthInfo=socket={folder}/munge.socket
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
StateSaveLocation={folder}/state
SlurmdSpoolDir={folder}/spool
SlurmctldPidFile={folder}/slurmctld.pid
SlurmdPidFile={folder}/slurmd.pid
SlurmctldLogFile={folder}/slurmctld.log
SlurmdLogFile={folder}/slurmd.log
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_Core
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0
NodeName={host} NodeAddr=127.0.0.1 CPUs=2 RealMemory=8000
PartitionName=main Nodes={host} Default=YES State=UP
PartitionName=closed Nodes={host} State=DOWN
"""
# Snakemake's job step drops SLURM_CONF, and srun would then search the DNS for a controller.
SRUN = '#!/bin/sh\nSLURM_CONF={folder}/slurm.conf exec {srun} "$@"\n'

SEARCH_PATH = f"{os.environ['PATH']}:/usr/sbin"


def absent():
    """Return why Slurm cannot be tested here, if so."""
    missing = [
        n for n in ("munged", "slurmctld", "slurmd") if not shutil.which(n, path=SEARCH_PATH)
    ]
    return missing and f"{missing[0]} is not installed (Debian: slurm-wlm, munge)"


def ask(environment, *command):
    env = os.environ | environment
    return subprocess.run(command, env=env, capture_output=True, text=True, check=False).stdout


@contextmanager
def running():
    """Yield the environment in which Slurm's commands find this cluster."""
    with TemporaryDirectory() as name, ExitStack() as daemons:
        folder = Path(name)
        environment = _configure(folder)

        def start(*command):
            quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
            daemon = subprocess.Popen(command, env=os.environ | environment, **quiet)
            daemons.enter_context(daemon)
            daemons.callback(daemon.terminate)

        files = [f"--{kind}-file={folder}/munge.{kind}" for kind in ("key", "pid", "log", "seed")]
        start("munged", "--foreground", "--force", f"--socket={folder}/munge.socket", *files)
        wait_for((folder / "munge.socket").exists, 30)
        start("slurmctld", "-D")
        start("slurmd", "-D")
        wait_for(lambda: "idle\n" in ask(environment, "sinfo", "-h", "-p", "main", "-o", "%t"), 60)
        try:
            yield environment
        finally:
            ask(environment, "scancel", "--user", getpass.getuser())
            wait_for(lambda: not ask(environment, "squeue", "-h"), 60)


def _configure(folder):
    folder.chmod(0o755)
    host, ports = socket.gethostname().partition(".")[0], (free_port(), free_port())
    config = CONFIG.format(folder=folder, host=host, user=getpass.getuser(), ports=ports)
    (folder / "slurm.conf").write_text(config)
    (folder / "munge.key").write_bytes(os.urandom(128))
    (folder / "munge.key").chmod(0o400)
    (folder / "srun").write_text(SRUN.format(folder=folder, srun=shutil.which("srun")))
    (folder / "srun").chmod(0o755)
    return {"SLURM_CONF": str(folder / "slurm.conf"), "PATH": f"{folder}:{SEARCH_PATH}"}
