"""`pdtext serve` gives out a built site and nothing else, to one reader or to a whole class."""

import mimetypes
import os
import re
import signal
import socket
import subprocess
import sys
from contextlib import ExitStack, closing, contextmanager
from http.client import HTTPConnection
from types import SimpleNamespace

import pytest

from pdtext._cli import main
from pdtext._site import server
from tools.background import serving

HOME = b"<!DOCTYPE html><title>The book</title>"
# macOS's default. The class needs 480 connections, and a file for each.
_WITH_FEW_FILES = """import resource, runpy
resource.setrlimit(resource.RLIMIT_NOFILE, (256, resource.getrlimit(resource.RLIMIT_NOFILE)[1]))
runpy.run_module("pdtext", run_name="__main__")"""


@pytest.fixture
def folder(tmp_path):
    folder = tmp_path / "my sïte"
    (folder / "book").mkdir(parents=True)
    (folder / "_static").mkdir()
    (folder / "index.html").write_bytes(HOME)
    return folder


@pytest.fixture
def port(folder):
    with serving(folder) as port:
        yield port


@pytest.fixture
def serve(folder, monkeypatch, capsys):
    """Run the command up to where it would wait. Return its socket's address, and its words."""

    def run(*options):
        bound = []

        def interrupt(running):
            bound.append(running.socket.getsockname())
            raise KeyboardInterrupt

        monkeypatch.setattr(server.Server, "serve_forever", interrupt)
        assert main(["serve", str(folder), *options]) == 0
        return bound[0], capsys.readouterr().out

    return run


def get(port, path):
    with closing(HTTPConnection("127.0.0.1", port, timeout=30)) as connection:
        connection.request("GET", path)
        response = connection.getresponse()
        return response.status, response.headers.get_content_type(), response.read()


def test_media_types_do_not_depend_on_the_system(folder, port, monkeypatch):
    # From the IANA registry. A browser refuses the first four under any other type.
    kinds = {"js": "text/javascript", "mjs": "text/javascript", "wasm": "application/wasm"}
    kinds |= {"css": "text/css", "svg": "image/svg+xml", "json": "application/json"}
    kinds |= {"HTML": "text/html", "woff2": "font/woff2", "pdf": "application/pdf"}
    for suffix, kind in kinds.items():
        monkeypatch.setitem(mimetypes.types_map, f".{suffix.lower()}", "text/plain")
        (folder / f"a.{suffix}").write_bytes(b"1")
        assert get(port, f"/a.{suffix}?v=2") == (200, kind, b"1")


def test_nothing_is_given_out_but_the_site(folder, port):
    (folder / ".git").mkdir()
    for private in (folder.parent / "marks.csv", folder / ".git/config"):
        private.write_bytes(b"private")
    paths = ["/../marks.csv", "/%2e%2e/marks.csv", "/.git/config", "/book/"]
    paths += ["/a%00b", "/" + "a" * 5000, "/NUL", "/index.html/more"]
    if os.name != "nt":  # There a link needs a privilege.
        (folder / "link.csv").symlink_to(folder.parent / "marks.csv")
        paths.append("/link.csv")
    assert {get(port, path)[0] for path in paths} == {404}
    assert get(port, "/") == (200, "text/html", HOME)
    assert get(port, "/..%5cmarks.csv")[0] in (301, 404)  # On Windows it leads to the home page.


def test_a_reader_who_leaves_during_a_download_causes_no_traceback(folder, capsys):
    (folder / "large").write_bytes(bytes(30_000_000))  # More than a socket's buffers hold.
    with server.Server(folder) as running:
        running.daemon_threads = False  # So that closing the server waits for the request.
        with socket.create_connection(running.server_address) as reader:
            reader.sendall(b"GET /large HTTP/1.0\r\n\r\n")
            running.handle_request()
            assert reader.recv(12) == b"HTTP/1.0 200"
    assert capsys.readouterr().err == ""


def test_by_default_it_serves_this_computer_alone(serve):
    (host, port), said = serve("--port", "0")
    assert host == "127.0.0.1"
    assert re.findall(r"http\S+", said) == [f"http://localhost:{port}/"]


@pytest.mark.skipif(sys.platform != "linux", reason="a firewall would ask for leave")
@pytest.mark.parametrize("connected", [True, False])
def test_a_classroom_is_given_each_address_that_can_work(serve, monkeypatch, connected):
    cards = {"lo": "127.0.0.1", "Wi-Fi": "192.0.2.7", "Ethernet": "192.0.2.8"}
    up = {"lo": True, "Wi-Fi": connected, "Ethernet": False}
    links = {name: [SimpleNamespace(family=socket.AF_INET, address=a)] for name, a in cards.items()}
    states = {name: SimpleNamespace(isup=up[name]) for name in cards}
    monkeypatch.setattr(server.psutil, "net_if_addrs", lambda: links)
    monkeypatch.setattr(server.psutil, "net_if_stats", lambda: states)
    (host, port), said = serve("--port", "0", "--classroom")
    assert host == "0.0.0.0"
    expected = [(f"192.0.2.7:{port}", "Wi-Fi")] if connected else []
    assert re.findall(r"http://(\d\S+)/ +on (\S+)", said) == expected
    assert ("no network" in said) != connected


def test_a_second_server_takes_a_later_port_and_says_so(port, serve):
    (_, second), said = serve("--port", str(port))
    assert port < second < port + 200
    assert f"localhost:{second}/" in said
    assert f"Port {port} is taken" in said
    assert get(port, "/")[2] == HOME


def test_a_busy_port_is_left_alone_even_where_binding_to_it_would_work(port, serve, monkeypatch):
    """Windows and macOS allow that, beside a server that listens on every address."""
    bind = server.Server.server_bind
    tried = []
    monkeypatch.setattr(
        server.Server, "server_bind", lambda s: (tried.append(s.server_address), bind(s))
    )
    serve("--port", str(port))
    assert tried
    assert ("127.0.0.1", port) not in tried


@pytest.mark.parametrize(
    ("name", "cause", "site"),
    [
        ("absent", "not a folder", None),
        ("stopped", "no index.html", None),
        ("built", "no index.html", "built/_build/html"),
        ("built/_build/html/book", "only a part", "built/_build/html"),
    ],
)
def test_a_folder_that_is_no_site_gets_one_line_of_true_advice(tmp_path, name, cause, site, capsys):
    for made in ("stopped/_build/html/_static", "built/_build/html/_static"):
        (tmp_path / made).mkdir(parents=True)
    (tmp_path / "built/_build/html/book").mkdir()
    for page in ("index.html", "book/index.html"):
        (tmp_path / "built/_build/html" / page).write_bytes(HOME)
    assert main(["serve", str(tmp_path / name)]) == 1
    (line,) = capsys.readouterr().err.splitlines()
    assert cause in line
    assert (f"is in {str(tmp_path / site)!r}" if site else "`pdtext site DIR`") in line


@contextmanager
def command(folder):
    start = ["-m", "pdtext"] if os.name == "nt" else ["-c", _WITH_FEW_FILES]
    words = [sys.executable, *start, "serve", folder, "--port=0"]
    with subprocess.Popen(words, stdout=subprocess.PIPE, stderr=subprocess.STDOUT) as process:
        try:
            line = next(line for line in process.stdout if b"http://" in line)
            yield process, int(re.search(rb":(\d+)/", line)[1])
        finally:
            process.terminate()
        assert b"Traceback" not in process.stdout.read()


def test_eighty_readers_with_six_connections_each_get_every_byte(folder):
    script = os.urandom(300_000)
    (folder / "a.js").write_bytes(script)
    server._allow_more_files()  # For the readers.
    with command(folder) as (process, port), ExitStack() as stack:
        # Linux can queue them all, so there they arrive while the server accepts none.
        if frozen := sys.platform == "linux":
            process.send_signal(signal.SIGSTOP)
            stack.callback(process.send_signal, signal.SIGCONT)
        readers = [HTTPConnection("127.0.0.1", port, timeout=20) for _ in range(80 * 6)]
        for reader in readers:
            stack.enter_context(closing(reader)).connect()
        if frozen:
            process.send_signal(signal.SIGCONT)
        for reader in reversed(readers):
            reader.request("GET", "/a.js")
        assert sum(reader.getresponse().read() == script for reader in readers) == 480
