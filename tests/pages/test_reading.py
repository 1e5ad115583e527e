"""A page that cannot be read is refused by name."""

import pytest

from pdtext._errors import ExportError
from pdtext._pages.book import Book


@pytest.mark.parametrize(
    ("markup", "cause"),
    [
        ("```{sidebar}\n```", "unknown directive {sidebar}"),
        (":::{note}\n:::", "backticks"),
        ("```{note}", "never closed"),
        ("$$\nx", "must end"),
        ("$$x$$ (eq-17)", "used twice"),
        ("```{solution-start} first-sum\n```", "never ends"),
    ],
)
def test_broken_markup_is_refused(sample, markup, cause):
    with (sample / "book/walks/first.md").open("a", encoding="utf-8") as page:
        page.write(f"\n{markup}\n")
    with pytest.raises(ExportError, match=f"book/walks/first.md: .*{cause}"):
        Book(sample)
