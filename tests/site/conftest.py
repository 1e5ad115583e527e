import pytest

from tools.background import serving


@pytest.fixture(scope="session")
def address(site):
    with serving(site) as port:
        yield f"http://127.0.0.1:{port}"
