import pytest

from epimacro import fingerprint

FILES = {
    "__init__.py": "",
    "kernel.py": "RATE = 2\n",
    "unrelated.py": "x = 1\n",
    "figures.py": '''"""Figures."""
from epimacro.kernel import RATE
def fig1():
    """The first."""
    return _helper() + RATE  # why
def fig2():
    return 20
def _helper():
    return 30
''',
}


@pytest.fixture
def hash_of(tmp_path, monkeypatch):
    def forget():
        for function in vars(fingerprint).values():
            getattr(function, "cache_clear", lambda: None)()

    def compute(old="", new=""):
        for name, text in FILES.items():
            (tmp_path / "epimacro" / name).write_text(text.replace(old, new))
        forget()
        return fingerprint.code_hash("epimacro.figures:fig1")

    (tmp_path / "epimacro").mkdir()
    monkeypatch.setattr(fingerprint, "SOURCE_ROOT", tmp_path)
    yield compute
    forget()


@pytest.mark.parametrize(
    ("old", "new"),
    [("why", "because"), ("The first", "One"), ("Figures", "x"), ("20", "21"), ("x = 1", "x = 2")],
)
def test_words_and_unused_code_leave_the_hash(hash_of, old, new):
    assert hash_of(old, new) == hash_of()


@pytest.mark.parametrize(("old", "new"), [("+ RATE", "- RATE"), ("30", "31"), ("= 2", "= 3")])
def test_the_function_its_helpers_and_its_imports_move_the_hash(hash_of, old, new):
    assert hash_of(old, new) != hash_of()
