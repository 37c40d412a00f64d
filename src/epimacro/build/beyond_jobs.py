"""Write the shorthand of `config/beyond.yaml` out as experiments and computed cubes."""

from pathlib import Path
from typing import Any

from epimacro.analyses.disease import with_disease
from epimacro.build.beyond_config import Beyond, Finding, Switch
from epimacro.build.config import Computation
from epimacro.build.overrides import overridden
from epimacro.build.paper_jobs import PaperJobs
from epimacro.errors import InputError, located, unknown
from epimacro.experiments.definition import Definition
from epimacro.experiments.experiment import Experiment
from epimacro.files.yaml_file import read_yaml
from epimacro.models.registry import family_of

BEYOND = "beyond"

Parts = dict[str, Definition | Computation]


def beyond_jobs(file: Path, papers: dict[str, PaperJobs]) -> PaperJobs:
    beyond = read_yaml(file, Beyond)
    parts: Parts = {**beyond.experiments, **beyond.computed}
    with located(file):
        for name, switch in beyond.switches.items():
            with located(f"switches: {name}"):
                if switch.paper not in papers:
                    raise unknown("paper", switch.paper, papers)
                parts |= _switch(name, switch, papers[switch.paper])
        for name, finding in beyond.findings.items():
            with located(f"findings: {name}"):
                parts[f"robustness_{name}"] = _finding(finding)
        for name, contender in beyond.contenders.items():
            with located(f"contenders: {name}"):
                parts[f"comparison_{name}"] = with_disease(contender, **dict(beyond.disease))
        written_out = {
            key: {name: part for name, part in parts.items() if isinstance(part, kind)}
            for key, kind in {"experiments": Definition, "computed": Computation}.items()
        }
        borrowed = {
            f"{key}/{name}": job for key in papers for name, job in papers[key].cubes.items()
        }
        return PaperJobs(BEYOND, beyond.model_copy(update=written_out), {}, borrowed=borrowed)


def _switch(name: str, switch: Switch, jobs: PaperJobs) -> Parts:
    """Return the cubes that change, and the one that judges the claims on both sets."""
    jobs.named(switch.cubes)
    other, _ = overridden(jobs.paper, switch.parameters)
    parts: Parts = {**other.experiments, **other.computed}
    changed = {f"{name}_{cube}": parts[cube] for cube in switch.cubes}
    groups = {
        function: [Path(need.name).stem for need in needs]
        for function, needs in jobs.checks.items()
        if not any(need.readers for need in needs)
    }
    cubes = list(dict.fromkeys(cube for needs in groups.values() for cube in needs))
    judged = Computation.parse(
        {
            "title": switch.title,
            "function": "analyses.readings:judge_both",
            "uses": list(groups),
            "cubes": [*(f"{jobs.key}/{cube}" for cube in cubes), *changed],
            "options": {
                "paper": jobs.key,
                "claims": jobs.claims,
                "groups": groups,
                "names": cubes,
                "changed": switch.cubes,
            },
        }
    )
    return changed | {f"readings_{name}": judged}


def _finding(finding: Finding) -> Computation:
    if finding.samples.bit_count() != 1:
        raise InputError(f"samples={finding.samples} must be a power of two.")
    family = family_of(finding.model)
    sample: dict[str, Any] = {"model": finding.model, "parameters": finding.parameters}
    corners = Experiment.of(Definition.parse(sample | {"over": finding.box})).check()
    cleaned = {
        "parameters": family.parameters.clean_all(finding.parameters),
        "control": family.parameters.clean_all(finding.control),
        "box": [(name, sorted(ends)) for name, ends in corners.axes.items()],
    }
    return Computation.parse(
        {
            "title": finding.title,
            "function": "analyses.robustness:explore",
            "uses": [family.solver],
            "options": finding.model_dump(exclude={"title"}) | cleaned,
        }
    )
