"""Serve a built site, to this computer or to a classroom."""

import contextlib
import mimetypes
import socket
import socketserver
import sys
from functools import partial
from http import HTTPStatus
from http.server import SimpleHTTPRequestHandler
from pathlib import Path
from typing import Any

import psutil

from pdtext._errors import ExportError

# A new MimeTypes has Python's own table. The system's may be wrong: on some Windows computers .js
# is text/plain, and a browser then refuses to start Python.
_TYPES = mimetypes.MimeTypes().types_map[True] | {
    ".ipynb": "application/x-ipynb+json",
    ".js": "text/javascript",
    ".md": "text/plain",
    ".mjs": "text/javascript",
    ".ttf": "font/ttf",
    ".wasm": "application/wasm",
    ".whl": "application/zip",
    ".woff": "font/woff",
    ".woff2": "font/woff2",
}
# Windows reserves ports in blocks of a hundred.
_PORTS_TO_TRY = 200
# Each reader opens six connections, and each connection a file. macOS starts at 256.
_OPEN_FILES = 4096


class Handler(SimpleHTTPRequestHandler):
    """Serves the folder's files, but no listing, no hidden file and no link that leaves it."""

    timeout = 300  # A laptop that is shut never closes its connections.

    def guess_type(self, path: Any) -> str:
        kind = _TYPES.get(Path(path).suffix.lower(), "application/octet-stream")
        return f"{kind}; charset=utf-8" if kind.startswith("text/") else kind

    def send_head(self) -> Any:
        if self._is_allowed():
            return super().send_head()
        self.send_error(HTTPStatus.NOT_FOUND, explain="The book has no such page")
        return None

    def _is_allowed(self) -> bool:
        try:
            path = Path(self.translate_path(self.path))
            path = (path / "index.html" if path.is_dir() else path).resolve(strict=True)
            parts = path.relative_to(Path(self.directory).resolve()).parts
        except (OSError, ValueError):
            return False
        return path.is_file() and not any(part.startswith(".") for part in parts)

    def end_headers(self) -> None:
        # The browser keeps its copy, but asks first, so a new build shows at once.
        self.send_header("Cache-Control", "no-cache")
        super().end_headers()

    def handle(self) -> None:
        with contextlib.suppress(ConnectionError):  # The reader left the page as it was loading.
            super().handle()

    def log_message(self, format: str, *args: Any) -> None:
        """Keep the address on screen, in place of a line for every request."""


# Not an HTTPServer, which looks up this computer's name: on a Mac that can take half a minute.
class Server(socketserver.ThreadingTCPServer):
    """Listens on `port`, or on any free one if that is 0."""

    daemon_threads = True
    # The default is 5, and a class that starts together would be turned away.
    request_queue_size = 1024
    # On Windows this would take a port that another program is using.
    allow_reuse_address = sys.platform != "win32"

    def __init__(
        self, folder: Path, port: int = 0, host: str = "127.0.0.1", handler: type[Handler] = Handler
    ) -> None:
        super().__init__((host, port), partial(handler, directory=str(folder.resolve())))
        self.port = self.server_address[1]


def serve(folder: Path, port: int, *, classroom: bool) -> None:
    """Say where the site is, and serve it until Ctrl-C."""
    _require_site(folder)
    _allow_more_files()
    with _listen(folder, port, "0.0.0.0" if classroom else "127.0.0.1") as server:
        lines = [f"On this computer, read the book at http://localhost:{server.port}/"]
        if port not in (0, server.port):
            lines.append(
                f"Port {port} is taken or forbidden: is the book running in another window? "
                f"Work that a browser saved at port {port} is seen only there."
            )
        lines += _class_addresses(server.port) if classroom else ["No other computer can reach it."]
        with contextlib.suppress(KeyboardInterrupt):
            print("", *lines, "Ctrl-C stops it.", sep="\n", flush=True)
            server.serve_forever()


def _require_site(folder: Path) -> None:
    above = folder.resolve().parent
    if not folder.is_dir():
        cause = "is not a folder"
    elif not (folder / "index.html").is_file():
        cause = "has no index.html, so it is not a built site"
    elif _is_site_root(above) and not _is_site_root(folder):
        cause = "is only a part of a site"
    else:
        return
    advice = "`pdtext site DIR` builds one"
    for near in (above, folder / "_build" / "html"):
        if _is_site_root(near):
            advice = f"The site is in {str(near)!r}"
    raise ExportError(f"{str(folder)!r} {cause}. {advice}.")


def _is_site_root(folder: Path) -> bool:
    return (folder / "index.html").is_file() and (folder / "_static").is_dir()


def _allow_more_files() -> None:
    if sys.platform != "win32":
        import resource

        now, most = resource.getrlimit(resource.RLIMIT_NOFILE)
        if 0 <= now < _OPEN_FILES:
            wanted = _OPEN_FILES if most == resource.RLIM_INFINITY else min(most, _OPEN_FILES)
            resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, most))


def _listen(folder: Path, first: int, host: str) -> Server:
    ports = range(first, min(first + _PORTS_TO_TRY, 2**16))
    cause = "in use"
    for port in ports:
        try:
            if not (port and _is_taken(port)):
                return Server(folder, port, host)
        except OSError as error:
            cause = str(error.strerror)
    raise ExportError(f"cannot use port {first} ({cause}): choose another, as in --port 8000")


def _is_taken(port: int) -> bool:
    """Say whether a program listens on this port. On Windows and macOS a bind may still work."""
    try:
        socket.create_connection(("localhost", port), timeout=0.1).close()
    except OSError:
        return False
    return True


def _class_addresses(port: int) -> list[str]:
    connected = {name for name, state in psutil.net_if_stats().items() if state.isup}
    addresses = [
        f"    http://{link.address}:{port}/    on {name}"
        for name, links in psutil.net_if_addrs().items()
        for link in links
        if name in connected and link.family == socket.AF_INET and link.address[:4] != "127."
    ]
    if not addresses:
        return ["This computer is on no network. Join the room's, and start this again."]
    return [
        "Give the class the address on the room's network:",
        *addresses,
        "Anyone on these networks can read the site. If the firewall asks, allow Python.",
    ]
