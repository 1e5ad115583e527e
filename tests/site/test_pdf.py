"""The sample book, typeset by TeX and read back by poppler."""

import re
import shutil
import subprocess

import numpy as np
import pytest
from PIL import Image

from pdtext._site import builder
from tests.site import sample_book
from tools import pdf

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    if pdf.missing() or not shutil.which("pdftoppm"):
        pytest.skip("needs TeX and poppler")
    root = sample_book.copy_to(tmp_path_factory.mktemp("pdf"))
    builder.build(root, "--builder", "latex")
    return pdf.typeset(root / "_build" / "latex")


def poppler(*command):
    return subprocess.run(command, capture_output=True, check=True, encoding="utf-8").stdout


@pytest.fixture(scope="module")
def sheets(book):
    """The text of each sheet, by the page number at its foot."""
    texts = poppler("pdftotext", "-layout", book, "-").split("\f")
    return {text.split()[-1]: " ".join(text.split()) for text in texts if text.strip()}


def page_of(sheets, words):
    [number] = [number for number, text in sheets.items() if words in text]
    return int(number)


@pytest.mark.parametrize(
    ("question", "kind", "answer"),
    [
        ("Double 4321", "Answer", "8642. Add it to itself."),
        ("Statement of the sum", "Hint", "Nudge for the sum"),
        ("Statement of the sum", "Solution", "Working for the sum"),
        ("Statement of the product", "Solution", "Working for the product"),
    ],
)
def test_an_answer_is_at_the_back_and_linked_both_ways(sheets, question, kind, answer):
    asked, answered = page_of(sheets, question), page_of(sheets, answer)
    assert answered > page_of(sheets, "Statement of the product")
    assert f"{kind} on page {answered}." in sheets[str(asked)].partition(question)[2]
    assert re.findall(r"from page (\d+)", sheets[str(answered)].partition(answer)[0])[-1] == str(
        asked
    )


def test_folded_prose_is_printed_and_folded_code_is_not(sheets):
    text = " ".join(sheets.values())
    for words in ("Folded reasoning", "Sums commute", "A folded note", "Fig. 1.2: The falling"):
        assert words in text
    assert "scaffolding" not in text
    assert "Double 1111" not in text


def test_the_preface_takes_no_chapters_number(sheets):
    assert re.findall(r"CHAPTER (\w+)", " ".join(sheets.values())) == ["ONE"]


def test_an_entry_of_the_api_keeps_its_example(sheets):
    assert page_of(sheets, "stride(3)") == page_of(sheets, "An entry of an API")


def test_every_link_has_a_target(book):
    log = book.with_suffix(".log").read_text(encoding="utf-8", errors="replace")
    assert not re.findall(r"(?:Hyper r|R)eference .* on page|.*multiply defined", log)


def test_no_ink_is_in_the_margins(book, tmp_path):
    poppler("pdftoppm", "-gray", "-r", "100", book, tmp_path / "sheet")
    pictures = sorted(tmp_path.glob("sheet*"))
    assert len(pictures) > 5
    for path in pictures:
        ink = np.flatnonzero((np.asarray(Image.open(path)) < 250).any(axis=0))
        # A4 is 827 dots wide, and each margin is an inch.
        assert all((ink >= 98) & (ink <= 728)), path.name
