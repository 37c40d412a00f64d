"""One disease in each model's own parameters."""

from typing import Any

from epimacro.errors import InputError
from epimacro.experiments.definition import Definition
from epimacro.models.registry import family_of


def with_disease(
    contender: Definition,
    r0: float,
    ifr: Any,
    illness_days: float,
    initial_infected: Any,
    weeks: int,
) -> Definition:
    (model, *others), rules = contender.model, family_of(contender.model[0]).parameters
    if model == "dsge":
        raise InputError("dsge has no outbreak to compare.")
    if others or contender.scenarios or len(contender.over) != 1:
        raise InputError("a contender is one model, with its policy lever alone in `over`.")
    own = rules.model_validate(rules.clean_all(contender.parameters)).model_dump()
    infected = family_of("sir").parameters.clean("initial_infected", initial_infected)
    values = {"r0": r0, "initial_infected": infected, "horizon": weeks + 1}
    if model == "silent":  # its r0 counts the severely ill too, who are isolated from the start
        values["r0"] = r0 / (1 - own["severe_share"])
    if model == "sceptics":
        cases = infected * own["population"]
        values = {"beta0": r0 / illness_days, "initial_cases": cases, "horizon": 7 * weeks}
    values |= {"ifr": ifr, "illness_days": illness_days}
    return contender.model_copy(update={"parameters": contender.parameters | values})
