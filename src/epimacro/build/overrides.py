"""A paper with some of its parameters replaced, as by `--set`."""

from typing import Any, TypeVar

from epimacro.build.config import Computation, Paper
from epimacro.errors import InputError
from epimacro.experiments.definition import Definition, as_list
from epimacro.models.registry import family_of

Part = TypeVar("Part", Definition, Computation)


def overridden(paper: Paper, typed: dict[str, Any]) -> tuple[Paper, dict[str, Any]]:
    """Return the paper with these values in each `parameters`, and the values cleaned."""
    if not typed:
        return paper, {}
    experiments = list(paper.experiments.values())
    if not experiments:
        raise InputError("it has no experiment to set them in.")
    values = family_of(experiments[0].model[0]).parameters.clean_all(typed)
    for name in values:
        if all(_varies(name, experiment) for experiment in experiments):
            raise InputError(f"each experiment varies {name} itself, so this changes nothing.")
    changes = {
        "experiments": {name: _with(values, part) for name, part in paper.experiments.items()},
        "computed": {name: _with(values, part) for name, part in paper.computed.items()},
    }
    return paper.model_copy(update=changes), values


def _varies(name: str, experiment: Definition) -> bool:
    scenarios = experiment.scenarios.values()
    return name in experiment.over or (bool(scenarios) and all(name in each for each in scenarios))


def _with(values: dict[str, Any], part: Part) -> Part:
    if not part.model:
        return part
    rules = family_of(as_list(part.model)[0]).parameters
    return part.model_copy(update={"parameters": rules.merge(part.parameters, values)})
