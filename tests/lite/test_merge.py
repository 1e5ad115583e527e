"""How two tabs' versions of a notebook are joined. A cell is written here as `id` or `id=text`."""

import pytest

from tools.browser import watched_page

pytestmark = pytest.mark.browser
MERGE = """async (versions) => {
  const { merge } = await import("./merge.js");
  const cell = ([id, source = id]) => ({ id, source, cell_type: "markdown", metadata: {} });
  const read = (text) => text.split(" ").map((word) => cell(word.split("=")));
  const cells = merge(...versions.map(read));
  return [cells.map(({ source }) => source).join(" "), new Set(cells.map(({ id }) => id)).size];
}"""


@pytest.fixture(scope="module")
def desk(browser, site, address):
    (file,) = site.glob("lite/lab/desk-*/kernel.json")
    with watched_page(browser) as (page, _):
        page.goto(f"{address}/{file.relative_to(site).as_posix()}")
        yield page


@pytest.mark.parametrize(
    ("mine", "theirs", "joined"),
    [
        ("a=1 b c", "a b c=2", "1 b 2"),
        ("a=1 b c", "a=1 b c", "1 b c"),
        ("a=1 b c", "a=2 b c", "1 2 b c"),
        ("a c", "a b c", "a c"),
        ("a c", "a b=2 c", "a 2 c"),
        ("a b=1 c", "a c", "a 1 c"),
        ("a x b c", "a b y c", "a x b y c"),
        ("c a b", "a b=2 c", "c a 2"),
        ("a=1 b c", "b c a", "b c 1"),
    ],
)
def test_neither_tab_loses_what_it_wrote(desk, mine, theirs, joined):
    assert desk.evaluate(MERGE, ["a b c", mine, theirs]) == [joined, len(joined.split())]
