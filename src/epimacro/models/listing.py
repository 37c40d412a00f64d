"""Tables of the models and their parameters, for the terminal and the docs."""

from typing import Any

from tabulate import tabulate

from epimacro.models.parameters import describe
from epimacro.models.registry import all_models, family_of


def model_table(style: str = "simple") -> str:
    rows = [(model, family.models[model]) for model, family in all_models().items()]
    return tabulate(rows, ["Model", "What it is"], style)


def parameter_table(model: str, style: str = "simple") -> str:
    rules = family_of(model).parameters
    rows = []
    for name in rules.model_fields:
        facts = describe(rules, name)
        texts = (facts[key] for key in ("unit", "allowed", "symbol", "meaning"))
        rows.append([name, _shown(facts["default"]), *texts])
    return tabulate(
        rows,
        ["Parameter", "Default", "Unit", "Allowed", "Symbol", "Meaning"],
        style,
        disable_numparse=True,
        maxcolwidths=[None, None, 9, 22, 12, 36] if style == "simple" else None,
    )


def _shown(default: Any) -> str:
    if isinstance(default, bool):
        return "on" if default else "off"
    return (
        "none" if default is None else f"{default:.9g}" if isinstance(default, float) else default
    )
