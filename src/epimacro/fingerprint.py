"""Hashes of data and of code, which decide what is out of date."""

import ast
import hashlib
import json
from collections.abc import Iterator
from functools import cache
from pathlib import Path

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


def source_file(module: str) -> Path | None:
    stem = SOURCE_ROOT.joinpath(*module.split("."))
    candidates = (stem.with_suffix(".py"), stem / "__init__.py")
    return next((path for path in candidates if path.is_file()), None)


def defines(target: str) -> bool:
    """Tell whether ``"module:function"`` exists."""
    module, _, function = target.partition(":")
    return source_file(module) is not None and any(
        statement.name == function for statement in _statements(module)
    )


class _Statement:
    """A top-level statement: its code, the function it defines, and what it refers to."""

    def __init__(self, node: ast.stmt) -> None:
        self.name = node.name if isinstance(node, ast.FunctionDef) else None
        self.uses: set[str] = set()
        self.imports: set[str] = set()
        for child in ast.walk(node):
            if isinstance(child, ast.Name):
                self.uses.add(child.id)
            elif isinstance(child, ast.Import | ast.ImportFrom):
                self.imports.update(_own_modules(child))
            elif isinstance(child, ast.FunctionDef | ast.ClassDef):
                child.body = [line for line in child.body if not _is_docstring(line)]
        self.code = ast.dump(node)


@cache
def _digest_and_imports(target: str) -> tuple[str, list[str]]:
    module, _, function = target.partition(":")
    statements = _statements(module)
    if function:
        statements = _needed_by(function, statements)
    imports = {name for statement in statements for name in statement.imports}
    if "." in module:
        imports.add(module.rpartition(".")[0])
    return data_hash([statement.code for statement in statements]), sorted(imports)


@cache
def _statements(module: str) -> list[_Statement]:
    path = source_file(module)
    if path is None:
        raise ModuleNotFoundError(module)
    body = ast.parse(path.read_bytes(), path).body
    return [_Statement(node) for node in body if not (_is_docstring(node) or _is_for_types(node))]


def _needed_by(function: str, statements: list[_Statement]) -> list[_Statement]:
    names: set[str | None] = {None, function}
    while True:
        needed = [statement for statement in statements if statement.name in names]
        used = {name for statement in needed for name in statement.uses}
        if used <= names:
            return needed
        names |= used


def _own_modules(node: ast.Import | ast.ImportFrom) -> Iterator[str]:
    names = [alias.name for alias in node.names]
    if isinstance(node, ast.ImportFrom):
        names = [str(node.module), *(f"{node.module}.{name}" for name in names)]
    return (name for name in names if name.startswith("epimacro") and source_file(name))


def _is_docstring(node: ast.stmt) -> bool:
    return isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)


def _is_for_types(node: ast.stmt) -> bool:
    return isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING"
