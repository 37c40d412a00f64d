"""The link between the plan and a running Snakemake: all that the rules call."""

import atexit
import gc
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from functools import cached_property
from pathlib import Path
from typing import Any

from snakemake.io import ancient

from epimacro.build.jobs import RUNS, Job
from epimacro.build.launch import check_profile
from epimacro.build.plan import Plan
from epimacro.build.summary import skipped_lines, summary
from epimacro.errors import EpimacroError

ALL_SLOTS = 1_000_000


class Session:
    def __init__(self, workflow: Any, config: dict[str, Any]) -> None:
        self.workflow = workflow
        gc.freeze()  # else planning, and the exit, comb through all that Snakemake has imported
        with _plain_errors():
            if workflow.is_main_process:
                check_profile(sys.argv, Path(workflow.basedir))
            self.plan = Plan(Path(workflow.basedir, "config"), config)
        self.wanted: dict[str, Job] = {}
        self.skipped: dict[str, Job] = {}
        runs = [job for job in self.plan.jobs.values() if job.is_run]
        self.first_runs = {job.code[0]: job for job in reversed(runs)}
        # Rules call `python`, which must be this one even if its environment is not active.
        os.environ["PATH"] = (
            f"{Path(sys.executable).parent}{os.pathsep}{os.environ.get('PATH', '')}"
        )
        workflow.register_resource("slots", ALL_SLOTS)
        workflow.register_envvars(*{"EPIMACRO_DATA_DIR"} & os.environ.keys())  # for far workers
        atexit.register(self._print_summary)  # `onsuccess` misses a build with nothing to do

    def target(self, name: str) -> Callable[[Any], list[str]]:
        """Return the input function of `all` or a paper's key: all outputs that can be built."""

        def outputs(wildcards: Any) -> list[str]:
            with self._planning():
                jobs = self.plan.target(name)
                self.skipped |= {j.output: j for j in jobs if not self.plan.can_build(j)}
            jobs = [job for job in jobs if job.output not in self.skipped]
            # Snakemake takes its time over each path, so other formats are named only if absent.
            absent = [path for job in jobs for path in job.outputs[1:] if not Path(path).exists()]
            return [*(job.output for job in jobs), *absent]

        return outputs

    def inputs(self, pattern: str) -> Callable[[Any], dict[str, Any]]:
        """Return the input function of the rule whose main output is `pattern`."""

        def spec_and_needs(wildcards: Any) -> dict[str, Any]:
            with self._planning():
                job = self.plan.job(pattern.format_map(dict(wildcards.items())))
                spec = job.write_spec()
            self.wanted[job.output] = job
            # `ancient` needs would not do: Snakemake then overlooks changes in all later jobs.
            is_stored = job.is_run and Path(job.output).exists() and not self._may_redo_runs
            needs = [] if is_stored else [need.output for need in job.needs]
            return {"spec": ancient(spec) if job.is_run else spec, "needs": needs}

        return spec_and_needs

    def priority(self, wildcards: Any) -> int:
        """Start one run of each kind first, so that no two workers compile the same kernels."""
        job = self.plan.jobs[f"{RUNS}/{wildcards.key}/{wildcards.hash}.nc"]
        is_first = self.first_runs[job.code[0]] is job
        return 3 if is_first else 2 if job.stage == "compute" else 1

    def slots(self, wildcards: Any) -> int:
        """Keep `--executor local --cores 32` from starting more processes than there are CPUs."""
        if not (self.is_building and self.workflow.executor_plugin.name == "local"):
            return 0
        from dask.system import CPU_COUNT  # heeds a container's quota, but is slow to import

        return ALL_SLOTS // CPU_COUNT

    @property
    def is_building(self) -> bool:
        """False while parsing, and for a dry run, `--lint`, `--dag`, `--unlock` and the like."""
        workflow = self.workflow
        is_real = workflow.executor_plugin is not None and not (workflow.dryrun or workflow.touch)
        return is_real and workflow.is_main_process

    @cached_property
    def _may_redo_runs(self) -> bool:
        settings = self.workflow.dag_settings
        is_forced = settings.forceall or settings.forcerun or settings.forcetargets
        return bool(is_forced) or any(Path(".snakemake/incomplete").glob("*"))

    def _planning(self) -> AbstractContextManager[None]:
        if not self.is_building:
            self.plan.supply.no_download = "only a real build downloads"
        elif self.workflow.executor_plugin.name in ("dask", "local"):
            # With a rate limit, each finished job starts a chain of timers, which soon fill a core.
            self.workflow.scheduling_settings.max_jobs_per_timespan = None
        return _plain_errors()

    def _print_summary(self) -> None:
        dag = self.workflow.dag
        if self.is_building and self.wanted and not any(dag.needrun_jobs()):
            built = {str(job.output[0]) for job in dag.finished_jobs if job.output}
            print(summary(list(self.wanted.values()), built), file=sys.stderr)
            if self.skipped:
                print(skipped_lines(list(self.skipped.values()), self.plan), file=sys.stderr)


@contextmanager
def _plain_errors() -> Iterator[None]:
    """Snakemake would bury the message under a traceback."""
    try:
        yield
    except (EpimacroError, OSError) as error:
        sys.exit(f"Error: {error}")
