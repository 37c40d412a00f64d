"""How far a value may move from its baseline: `config/tolerances.yaml`."""

from fnmatch import fnmatchcase

from pydantic import Field

from epimacro.checks.baseline import Entry
from epimacro.experiments.definition import Names
from epimacro.files.yaml_file import Schema


class Tolerance(Schema):
    ids: Names = Field(description="Ids of the baseline, in which * stands for anything")
    why: str
    relative: float = Field(default=1e-6, ge=0)
    absolute: float = Field(default=1e-12, ge=0)
    may_flip: bool = Field(
        default=False, description="Whether chance may change a verdict or a truth"
    )

    def excess(self, old: Entry, new: Entry) -> str | None:
        """Say how the entry moved, unless that is allowed."""
        change = f"{old.value} -> {new.value}"
        flip = f"; {old.verdict} -> {new.verdict}" if old.verdict != new.verdict else ""
        try:
            before, after = float(old.value), float(new.value)
        except ValueError:
            return None if old == new or self.may_flip else change + flip
        allowed = self.absolute + self.relative * abs(before)
        if abs(after - before) <= allowed and (self.may_flip or not flip):
            return None
        share = f" or {100 * (after - before) / abs(before):+.3g}%" if before else ""
        return f"{change} ({after - before:+.3g}{share}; {allowed:.2g} is allowed){flip}"


ROUNDING = Tolerance(ids=["*"], why="Rounding")


class Tolerances(Schema):
    """Exceptions to the default tolerance. The first that names an id applies."""

    tolerances: list[Tolerance] = []

    def of(self, name: str) -> Tolerance:
        rules = (*self.tolerances, ROUNDING)
        return next(rule for rule in rules if any(fnmatchcase(name, each) for each in rule.ids))
