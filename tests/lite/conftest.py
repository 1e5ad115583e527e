import pytest

from tools import lite


@pytest.fixture(scope="module")
def address(site):
    with lite.served(site) as address:
        yield address


@pytest.fixture
def offline(browser, address):
    """A reader who has the site, but cannot reach Pyodide."""
    with lite.reader(browser, address, cdn=None) as lab:
        lab.page.set_default_timeout(60_000)
        yield lab
    assert not [p for p in lab.problems if p.startswith("script") and "pyodide-lock" not in p]


@pytest.fixture(scope="session")
def pyodide_folder():
    try:
        return lite.find_pyodide()
    except lite.NoPyodide as error:
        pytest.skip(str(error))


@pytest.fixture(scope="module")
def cdn(pyodide_folder):
    with lite.served(pyodide_folder) as address:
        yield address
