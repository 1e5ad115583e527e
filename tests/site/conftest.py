import threading

import pytest

from pdtext._classroom.server import Server


@pytest.fixture(scope="session")
def address(site):
    with Server(site) as running:
        threading.Thread(target=running.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{running.port}"
        running.shutdown()
