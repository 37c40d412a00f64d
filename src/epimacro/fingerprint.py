"""Hashes of data and of code, which decide what is out of date."""

import hashlib
import json
from functools import cache
from pathlib import Path

from epimacro.outline import Statement, outline

SOURCE_ROOT = Path(__file__).resolve().parents[1]


def canonical_json(value: object) -> str:
    return json.dumps(value, sort_keys=True, allow_nan=False)


def data_hash(value: object) -> str:
    return hashlib.sha256(canonical_json(value).encode()).hexdigest()[:20]


@cache
def code_hash(*targets: str) -> str:
    """Hash code and every module of this package that it imports, without importing any.

    A target is ``"module"`` or ``"module:function"``. The second form leaves out the module's
    functions that this one never calls. Comments, docstrings and layout do not count.
    """
    digests: dict[str, str] = {}
    pending = list(targets)
    while pending:
        target = pending.pop()
        if target not in digests:
            digests[target], imported = _digest_and_imports(target)
            pending += imported
    return data_hash(digests)


@cache
def source_file(module: str) -> Path | None:
    stem = SOURCE_ROOT.joinpath(*module.split("."))
    candidates = (stem.with_suffix(".py"), stem / "__init__.py")
    return next((path for path in candidates if path.is_file()), None)


def defines(target: str) -> bool:
    """Tell whether ``"module:function"`` exists."""
    module, _, function = target.partition(":")
    return source_file(module) is not None and any(
        statement.function == function for statement in _statements(module)
    )


@cache
def _digest_and_imports(target: str) -> tuple[str, list[str]]:
    module, _, function = target.partition(":")
    statements = _statements(module)
    if function:
        statements = _needed_by(function, statements)
    imports = {name for statement in statements for name in statement.imports if source_file(name)}
    if "." in module:
        imports.add(module.rpartition(".")[0])
    return data_hash([statement.digest for statement in statements]), sorted(imports)


@cache
def _statements(module: str) -> list[Statement]:
    path = source_file(module)
    if path is None:
        raise ModuleNotFoundError(module)
    return outline(path)


def _needed_by(function: str, statements: list[Statement]) -> list[Statement]:
    names: set[str | None] = {None, function}
    while True:
        needed = [statement for statement in statements if statement.function in names]
        used = {name for statement in needed for name in statement.uses}
        if used <= names:
            return needed
        names |= used
