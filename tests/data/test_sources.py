"""The real download code, against a loopback server."""

from hashlib import sha256

import pytest

from epimacro.data import sources
from epimacro.data.sources import Source, Supply, cache_path, locate
from tests.server import serving

CONTENT = b"week,cases\n1,2\n"
RIGHT, WRONG = sha256(CONTENT).hexdigest(), sha256(b"other bytes").hexdigest()


@pytest.fixture
def server(tmp_path, monkeypatch):
    monkeypatch.setattr(sources, "cache_folder", lambda: tmp_path / "cache")
    monkeypatch.setattr(sources, "TIMEOUT_SECONDS", 1)
    monkeypatch.setenv("EPIMACRO_DATA_DIR", str(tmp_path))
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.delenv("EPIMACRO_OFFLINE", raising=False)
    with serving(CONTENT) as server:
        yield server


def supply(server, *names):
    words = {"title": "", "credit": "", "licence": "", "sha256": RIGHT}
    return Supply({name: Source(url=f"{server.url}/{name}", **words) for name in names})


def test_a_file_is_downloaded_once(server):
    assert supply(server, "good").fault("good") is None
    assert supply(server, "good").fault("good") is None
    assert locate("good", RIGHT).read_bytes() == CONTENT
    assert server.requests == ["/good"]


def test_a_supplied_file_comes_first(server, tmp_path):
    (tmp_path / "good").write_bytes(CONTENT)
    assert supply(server, "good").fault("good") is None
    assert locate("good", RIGHT) == tmp_path / "good" and not server.requests


@pytest.mark.parametrize(
    ("name", "words"), [("absent", ["404"]), ("cut", ["cut short"]), ("wrong", [RIGHT, WRONG])]
)
def test_a_failed_download_leaves_nothing_and_spares_the_next(server, name, words):
    files = supply(server, name, "good")
    assert all(word in files.fault(name) for word in [name, *words])
    assert not list(cache_path(name, RIGHT).parent.iterdir())
    assert files.fault("good") is None


def test_a_stall_costs_one_time_out_in_all(server):
    files = supply(server, "stall", "good")
    assert "does not answer" in files.fault("stall")
    assert "does not answer" in files.fault("good")
    assert server.requests == ["/stall"]


def test_offline_makes_no_request(server, monkeypatch):
    monkeypatch.setenv("EPIMACRO_OFFLINE", "1")
    assert "EPIMACRO_OFFLINE" in supply(server, "good").fault("good")
    assert not server.requests


def test_a_wrong_file_is_neither_used_nor_overwritten(server, tmp_path):
    places = [tmp_path / "good", cache_path("good", RIGHT)]
    for path in places:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(b"other bytes")
    fault = supply(server, "good").fault("good")
    assert all(str(word) in fault for word in (*places, RIGHT, WRONG))
    assert [path.read_bytes() for path in places] == [b"other bytes"] * 2
