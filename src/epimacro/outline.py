"""What each top-level statement of a module is and refers to, without importing the module."""

import ast
import hashlib
import json
import sys
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from epimacro.locations import cache_folder

FORMAT = hashlib.sha256(sys.version.encode() + Path(__file__).read_bytes())


class Statement(NamedTuple):
    function: str | None
    """The name of the function that it defines, if any."""
    digest: str
    """Blind to comments, docstrings and layout."""
    uses: list[str]
    imports: list[str]


def outline(path: Path) -> list[Statement]:
    """Parsing the package would slow every start, so each outline is cached by its source."""
    source, key = path.read_bytes(), FORMAT.copy()
    key.update(source)
    stored = cache_folder() / "outlines" / key.hexdigest()[:32]
    with suppress(OSError, ValueError):
        return [Statement(*fields) for fields in json.loads(stored.read_bytes())]
    body = ast.parse(source, path).body
    statements = [_statement(node) for node in body if not _never_runs(node)]
    with suppress(OSError):
        stored.parent.mkdir(parents=True, exist_ok=True)
        stored.write_text(json.dumps(statements))  # a part of this is no JSON, and is not used
    return statements


def _statement(node: ast.stmt) -> Statement:
    uses, imports = set(), set()
    for child in ast.walk(node):
        if isinstance(child, ast.Name):
            uses.add(child.id)
        elif isinstance(child, ast.Import):
            imports |= {alias.name for alias in child.names}
        elif isinstance(child, ast.ImportFrom):
            imports |= {str(child.module), *(f"{child.module}.{each.name}" for each in child.names)}
        elif isinstance(child, ast.FunctionDef | ast.ClassDef):
            child.body = [line for line in child.body if not _never_runs(line)]
    return Statement(
        node.name if isinstance(node, ast.FunctionDef) else None,
        hashlib.sha256(ast.dump(node).encode()).hexdigest()[:20],
        sorted(uses),
        sorted(name for name in imports if name.startswith("epimacro")),
    )


def _never_runs(node: ast.stmt) -> bool:
    is_docstring = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
    return is_docstring or (isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING")
