"""Serve a folder from a thread, for the tests and the benchmark."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from pdtext._site.server import Handler, Server


@contextmanager
def serving(folder: Path, handler: type[Handler] = Handler) -> Iterator[int]:
    """Yield the port on this computer at which the folder is served."""
    with Server(folder, handler=handler) as server:
        # Stopping waits for the next poll.
        threading.Thread(target=server.serve_forever, args=[0.05], daemon=True).start()
        try:
            yield server.port
        finally:
            server.shutdown()
