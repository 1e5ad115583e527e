"""Each main line is cut into sittings, and what each says of its time agrees with the estimate."""

import pytest

from pdtext.exercises import _bank
from pdtext.exercises._judges import Choice
from tools import sittings

every_chapter = pytest.mark.parametrize("page", sittings.PAGES, ids=lambda page: page.stem)


def test_the_estimate_counts_what_shows_and_stops_at_the_summary(tmp_path):
    page = tmp_path / "page.md"
    page.write_text(
        f"# Title\n\n{'word ' * 125}$a + b$\n\n$$\na = b\n$$\n\n"
        "```{code-cell} ipython3\nwidgets.Stripes()\n```\n\n"
        "```{note}\n:class: dropdown\n\nFolded words.\n```\n\n"
        "## Summary\n\n## Optional: more\n\nOther words.\n",
        encoding="utf-8",
    )
    (only,) = sittings.sittings(page)
    assert (only.words, only.minutes) == (130, 1 + 1.5 + 3)


@every_chapter
def test_each_sitting_is_short_states_its_time_and_has_a_place_to_stop(page):
    found = sittings.sittings(page)
    assert len(found) >= 2
    for number, sitting in enumerate(found, 1):
        assert sitting.title == f"Sitting {number} of {len(found)}: about {sitting.stated} minutes"
        assert sitting.minutes <= min(25, sitting.stated + 2.5)
        assert sitting.stated <= sitting.minutes + 5
        assert sitting.stops == (number < len(found))


@every_chapter
def test_the_reader_is_asked_to_choose_and_not_only_to_substitute(page):
    asked = [_bank.find(block.title) for block in sittings.main_line(page) if block.kind == "quick"]
    assert sum(isinstance(judge, Choice) for judge in asked) >= 2
