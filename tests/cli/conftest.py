from tests.pages.fixtures import sample  # noqa: F401
