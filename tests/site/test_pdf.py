"""The sample book and the whole book, typeset by TeX and read back by poppler."""

import re
import shutil
import subprocess
from itertools import groupby

import numpy as np
import pytest
from PIL import Image

from pdtext._site import builder
from tests.site import sample_book
from tests.site.contents import ROOT
from tools import pdf

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(
        bool(pdf.missing()) or not shutil.which("pdftoppm"), reason="needs TeX and poppler"
    ),
]

BLUE, TINT, HAIRLINE, GREEN, GREY, RED = "0072b2", "f4f6f8", "d5dae0", "007a5a", "a9b1ba", "b84e00"
STEPS = "\n\n".join(f"Step{number} follows." for number in range(70))
CLAIMS = "\n\n".join(f"Claim{number} holds." for number in range(70))
# Both inner boxes are longer than a page.
LONG_BOXES = f"""
````{{admonition}} A long aside
```{{prf:lemma}} A long lemma
:label: lem-long

{CLAIMS}
```

```{{prf:proof}}
{STEPS}
```
````

Afterwards the text goes on.

```{{warning}}
Beware of the edge.
```

$$
\\rule{{800pt}}{{1pt}}
$$
"""
# These fall at every height on the page.
MANY_BOXES = "".join(
    f"\n````{{tip}}\n{opening}\n````\n\n{'Between. ' * length}\n"
    for length in range(0, 120, 3)
    for opening in ("A tip.", "```\none\ntwo\nthree\n```", "$$\nx\n$$")
)


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    root = sample_book.copy_to(tmp_path_factory.mktemp("pdf"))
    with (root / "book/appendices/a-tools.md").open("a", encoding="utf-8") as page:
        page.write(LONG_BOXES + MANY_BOXES)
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


def colours_left_of(word, book, folder):
    """Return the sheet that holds a word, and the bands of colour from the margin up to it."""
    pages = poppler("pdftotext", "-bbox", book, "-").split("<page ")
    [(sheet, place)] = [
        (str(number), found)
        for number, page in enumerate(pages)
        for found in re.findall(rf'xMin="(\S+)" yMin="(\S+)" \S+ yMax="(\S+)">{word}<', page)
    ]
    # At 720 dots to the inch, a point is 10 dots.
    left, top, foot = (round(10 * float(length)) for length in place)
    row = f"-r 720 -aaVector no -x 700 -W {left - 710} -y {(top + foot) // 2} -H 1 -singlefile"
    poppler("pdftoppm", "-f", sheet, *row.split(), book, folder / "row")
    dots = (bytes(dot).hex() for dot in np.asarray(Image.open(folder / "row.ppm"))[0])
    return int(sheet), [colour for colour, _ in groupby(dots) if colour != "ffffff"]


@pytest.mark.parametrize(
    ("word", "colours"),
    [
        ("By", [BLUE, TINT]),
        ("Double", [GREEN]),
        ("Nudge", [GREEN]),
        ("Folded", [GREY]),
        ("Beware", [RED]),
        ("Afterwards", []),
        ("total", [GREY, TINT]),
    ],
)
def test_each_kind_of_box_has_its_rule(book, tmp_path, word, colours):
    assert colours_left_of(word, book, tmp_path)[1] == colours


@pytest.mark.parametrize(("word", "colours"), [("Claim", [BLUE, TINT]), ("Step", [HAIRLINE])])
def test_a_box_in_a_box_runs_on_over_the_page(book, tmp_path, word, colours):
    found = [colours_left_of(f"{word}{number}", book, tmp_path) for number in (1, 23, 46, 69)]
    assert found[0][0] < found[-1][0]
    assert [bands for _, bands in found] == [[GREY, *colours]] * 4


def test_a_proof_opens_with_its_name_and_ends_with_a_square(sheets):
    assert re.search(r"Proof\. Swap the terms\. [□\x03]", " ".join(sheets.values()))


def log_of(book):
    return book.with_suffix(".log").read_text(encoding="utf-8", errors="replace")


def lost_links(book):
    return re.findall(r"(?:Hyper r|R)eference .* on page|.*multiply defined", log_of(book))


def stranded_titles(book):
    """Return each title of a box that is the last line above a page's number."""
    texts = poppler("pdftotext", "-layout", book, "-").split("\f")
    lines = ([line.strip() for line in text.splitlines() if line.strip()] for text in texts)
    numbered = r"(Theorem|Lemma|Corollary|Definition|Exercise|Quick question) \w+\.q?\d+"
    title = rf"{numbered}( \(.*\))?( +from page \d+)?|Tip|Note|Warning|(In|Beyond) the paper"
    return [line for page in lines for line in page[-2:-1] if re.fullmatch(title, line)]


def sheets_with_ink_in_a_margin(book, folder):
    poppler("pdftoppm", "-gray", "-r", "100", book, folder / "sheet")
    pictures = sorted(folder.glob("sheet*"))
    assert len(pictures) > 5
    return [path.stem for path in pictures if has_ink_in_a_margin(path)]


def has_ink_in_a_margin(path):
    ink = np.asarray(Image.open(path)) < 250
    # A4 is 827 dots by 1170. Each margin is an inch, but the head and foot lie in theirs.
    assert ink.shape == (1170, 827)
    return any(part.any() for part in (ink[:, :98], ink[:, 729:], ink[:45], ink[-45:]))


def test_every_link_has_a_target(book):
    assert not lost_links(book)


def test_no_title_stands_alone_at_the_foot_of_a_page(book):
    assert not stranded_titles(book)


def test_no_ink_is_in_the_margins(book, tmp_path):
    assert not sheets_with_ink_in_a_margin(book, tmp_path)


def test_a_display_that_is_shrunk_too_far_is_named(book):
    source = (book.parents[2] / "book/appendices/a-tools.md").read_text(encoding="utf-8")
    # Lines count from 1, so this is the line of the opening $$.
    line = source.splitlines().index(r"\rule{800pt}{1pt}")
    # The text is 6.27 inches wide, or 453 of TeX's points.
    assert pdf.shrunk_too_far(book)[f"a-tools.md:{line}"] == round(100 * 453 / 800)


# One test, so that the whole book is typeset once however the tests are shared out.
def test_nothing_is_cut_in_the_whole_book(tmp_path):
    if (kept_runs := ROOT / "_build" / "runs").exists():
        shutil.copytree(kept_runs, tmp_path / "_build" / "runs")
    builder.build(ROOT, "--builder", "latex", "--path-output", str(tmp_path))
    book = pdf.typeset(tmp_path / "_build" / "latex")
    assert not pdf.shrunk_too_far(book)
    assert not sheets_with_ink_in_a_margin(book, tmp_path)
    assert not re.findall(r"Missing character.*|Overfull \\vbox.*output.*", log_of(book))
    assert not stranded_titles(book)
    assert not lost_links(book)
