"""Fetching the parts of Python in the page, with stand-ins for the two clients, and serving it."""

import hashlib
import threading
from urllib.request import ProxyHandler, build_opener

import pytest
from inpage import parts
from publishing import server


def sha256(text):
    return hashlib.sha256(text.encode()).hexdigest()


@pytest.fixture
def registry(tmp_path, monkeypatch):
    """A project with one pinned wheel. What is in this list is served, one for each request."""
    served = []

    def pip(program, *arguments, cwd):
        if not served:
            raise parts.PartsError("pip failed: no connection")
        (cwd / "a.whl").write_text(served.pop(0))

    pinned = sha256(f"{sha256('good')}  a.whl\n")  # as sha256sum a.whl | sha256sum
    pins = f'[tool.inpage.npm]\n[tool.inpage.pypi]\n"a==1" = "{pinned}"'
    (tmp_path / "pyproject.toml").write_text(pins)
    monkeypatch.setattr(parts, "call", pip)
    monkeypatch.setattr(parts, "from_npm", lambda packages, into: {})
    monkeypatch.delenv("HDMRC_REQUIRE_PARTS", raising=False)
    return served


def test_a_changed_part_is_refused_and_a_good_one_fetched_once(registry, tmp_path):
    registry += ["changed", "good", "never asked for"]
    with pytest.raises(parts.HashError, match="a==1 has the hash .* not the pinned one"):
        parts.fetch(tmp_path)
    assert parts.files(tmp_path / "_build") == []
    parts.fetch(tmp_path)
    parts.fetch(tmp_path)
    assert [path.read_text() for path in parts.files(parts.folder(tmp_path))] == ["good"]
    assert registry == ["never asked for"]


def test_without_the_parts_a_build_goes_on_unless_they_are_required(
    registry, tmp_path, capsys, monkeypatch
):
    parts.fetch_or_say(tmp_path)
    said = capsys.readouterr()
    assert "no connection\nBuilding the site without Run" in said.out and said.err == ""
    assert not parts.folder(tmp_path).exists()
    monkeypatch.setenv("HDMRC_REQUIRE_PARTS", "1")
    with pytest.raises(SystemExit, match="no connection"):
        parts.fetch_or_say(tmp_path)


def test_the_server_is_for_this_computer_and_names_a_busy_port(tmp_path):
    (tmp_path / "part.mjs").write_text("")
    with server.server(tmp_path, 0) as site:
        host, port = site.server_address
        assert host == "127.0.0.1"
        threading.Thread(target=site.handle_request, daemon=True).start()
        with build_opener(ProxyHandler({})).open(f"http://{host}:{port}/part.mjs") as reply:
            assert reply.headers["Content-Type"] == "text/javascript"
        with pytest.raises(SystemExit, match=f"port {port}.*make serve PORT="):
            server.serve(port)
