"""From a model's name to its family."""

from functools import cache
from importlib import import_module

from epimacro.errors import unknown
from epimacro.models.family import Family

FAMILIES = ("sir", "silent", "sceptics", "dsge")


@cache
def all_models() -> dict[str, Family]:
    families = [import_module(f"epimacro.models.{name}").FAMILY for name in FAMILIES]
    return {model: family for family in families for model in family.models}


def family_of(model: str) -> Family:
    if not isinstance(model, str) or model not in all_models():
        raise unknown("model", model, all_models())
    return all_models()[model]
