"""Python works wherever a student lands, whatever they run first, and it can be stopped."""

import html
import re

import pytest
from playwright.sync_api import expect

from tests.lite import student
from tests.lite.student import SEVENTH, SHEET, SOON, notebook, sources
from tests.site.contents import PAGES, source
from tools import lite

pytestmark = [pytest.mark.browser, pytest.mark.slow]
WITH_SLIDERS = [page for page in PAGES if "interact(" in source(page)]


@pytest.fixture
def new(browser, address, cdn):
    with lite.reader(browser, address, cdn) as lab:
        yield lab


@pytest.fixture(scope="module")
def shared(browser, address, cdn):
    with lite.reader(browser, address, cdn) as lab:
        lab.go("")
        student.choose(lab, "trial.ipynb", notebook(""))
        lab.wait_for("trial.ipynb")
        yield lab


@pytest.fixture
def lab(shared):
    yield shared
    # A test that failed must not leave its endless loop to the next.
    if shared.page.get_by_role("button", name="Stop").is_enabled():
        shared.press("Stop")


def outputs(lab):
    return [cell["outputs"] for cell in lab.notebook()["cells"] if "outputs" in cell]


def run_last(lab):
    lab.page.locator(".jp-CodeCell .cm-content").last.click()
    lab.press("Run cell")
    lab.wait_for_python()


def test_an_exercise_link_leaves_its_cell_ready_to_run(new):
    new.page.goto(f"{new.address}/book/walks/notation.html")
    new.page.get_by_role("link", name="Open the worksheet").last.click()
    new.wait_for(SHEET)
    new.wait_for_python()
    expect(student.selected(new)).to_contain_text(SEVENTH.removesuffix("-answer"))
    expect(student.selected(new)).to_be_in_viewport(ratio=1)
    new.page.keyboard.press("Shift+Enter")
    expect(new.page.locator(".pdtext-verdict")).to_be_in_viewport(**SOON)
    assert sum(cell.get("execution_count") is not None for cell in new.notebook()["cells"]) == 2


@pytest.mark.parametrize("name", WITH_SLIDERS)
def test_a_sliders_link_ends_with_the_sliders_showing(new, site, name):
    text = (site / f"{name}.html").read_text(encoding="utf-8")
    for link in re.findall(r'href="[./]*(lite/[^"]*sliders-\d+)"', text):
        new.page.goto(f"{new.address}/{html.unescape(link)}")
        new.page.locator("#pdtext-desk").wait_for()
        new.wait_for_python()
        expect(student.selected(new).locator(".noUi-handle").first).to_be_in_viewport(**SOON)
        assert new.evaluate("print(hasattr(__import__('sys'), 'last_value'))") == "False\n"
    expect(student.notices(new)).to_be_empty()
    assert not new.problems


def test_run_all_waits_for_python_and_runs_once(new):
    new.go("")
    student.choose(new, "count.ipynb", notebook("n = globals().get('n', 0) + 1", "print(n)"))
    new.wait_for("count.ipynb")
    button = new.page.get_by_role("button", name="Run All")
    button.dblclick()
    button.click()
    expect(new.page.locator("#pdtext-progress")).to_have_text("Waiting for Python to start…")
    assert new.finish() == []
    assert [cell["execution_count"] for cell in new.notebook()["cells"]] == [1, 2]
    assert outputs(new)[1][0]["text"] == "1\n"
    expect(new.page.locator("#pdtext-progress")).to_have_text("Every cell has run.")
    expect(new.page.locator(".jp-Dialog")).to_have_count(0)


def test_after_a_reload_a_widget_is_its_stand_in(new):
    plain = "import ipywidgets\nipywidgets.IntSlider()"
    new.go("")
    student.choose(
        new, "w.ipynb", notebook(plain, "from pdtext import widgets\nwidgets.WalkExplorer()")
    )
    new.wait_for("w.ipynb")
    assert new.run_all() == []
    new.page.locator(".pdtext-widget canvas").first.wait_for()
    new.page.reload()
    new.wait_for("w.ipynb")
    expect(new.page.locator(".pdtext-stand-in:visible")).to_have_count(2, **SOON)
    expect(new.page.get_by_text("Loading widget")).to_have_count(0)
    assert new.run_all() == []
    expect(new.page.locator(".noUi-handle")).to_be_visible()


def test_run_all_says_where_it_stopped(lab):
    lab.replace(notebook("1", "1 / 0", "print('too far')"))
    assert len(lab.run_all()) == 1
    student.expect_notice(lab, "Run All stopped at cell 2 of 3, with ZeroDivisionError.")
    assert outputs(lab)[2] == []
    lab.press("Show")
    expect(student.selected(lab)).to_contain_text("1 / 0")


def test_a_cell_runs_after_the_earlier_ones_that_it_needs_and_no_others(lab):
    lab.replace(notebook("a = 6", "print('aside')", "b = a + 1", "print(a * b)"))
    run_last(lab)
    assert [[each["text"] for each in cell] for cell in outputs(lab)] == [[], [], [], ["42\n"]]

    lab.replace(notebook("c = 1 / 0", "print(c)"))
    run_last(lab)
    student.expect_notice(lab, "needs an earlier one, which stopped: cell 1 of 2")


@pytest.mark.parametrize(
    "body", ["pass", "print('again')", "print('x' * 10**6)", "display(1)", "input()"]
)
def test_an_endless_loop_is_capped_and_can_be_stopped(lab, body):
    cells = ["a = 6", f"while True: {body}", "print(7 * a)"]
    lab.replace(notebook(*cells))
    lab.press("Run All")
    expect(lab.page.locator("#pdtext-progress")).to_have_text("Running cell 2 of 3…", **SOON)
    if "print" in body:
        expect(lab.page.get_by_text("Too much output")).to_be_visible(**SOON)
    lab.page.wait_for_timeout(3000)
    lab.press("Stop")
    student.expect_notice(lab, "Stopped at cell 2 of 3. Your code is kept")
    assert sources(lab.notebook()) == cells
    assert len(str(outputs(lab))) < 300_000
    assert ("Too much output" in str(outputs(lab))) == (body not in ("pass", "input()"))
    lab.scroll_to_the_end()
    run_last(lab)
    assert outputs(lab)[2][0]["text"] == "42\n"


def test_the_student_is_warned_of_32_bits_before_a_sum_goes_wrong(lab):
    lab.replace(notebook("import numpy as np\nprint(np.arange(10**5).sum())"))
    lab.run_all()
    assert outputs(lab)[0][0]["text"] == f"{10**5 * (10**5 - 1) // 2 - 2**32}\n"
    student.expect_notice(lab, "32 bits")
    advice = "print(np.arange(10**5, dtype=np.int64).sum())"
    assert lab.evaluate(advice) == f"{10**5 * (10**5 - 1) // 2}\n"


def test_python_reads_a_dropped_file_and_what_it_writes_can_be_downloaded(lab):
    lab.replace(notebook("open('out.txt', 'w').write(open('steps.csv').read() * 2);"))
    student.drop(lab, "steps.csv", b"1,2\n")
    student.expect_notice(lab, "kept as data")
    assert lab.run_all() == []
    lab.press("My notebooks")
    with lab.page.expect_download() as download:
        student.saved(lab, "out.txt").get_by_role("button", name="Download").click()
    lab.page.keyboard.press("Escape")
    assert download.value.path().read_bytes() == b"1,2\n1,2\n"


def test_a_cell_that_is_changed_and_run_while_it_runs_runs_again(lab):
    lab.replace(notebook("import time; time.sleep(4); 1 / 0"))
    lab.press("Run All")
    expect(lab.page.locator("#pdtext-progress")).to_have_text("Running cell 1 of 1…", **SOON)
    lab.page.locator(".jp-CodeCell .cm-content").fill("print('new')")
    lab.page.keyboard.press("ControlOrMeta+Enter")
    lab.finish()
    assert [output.get("text") for output in outputs(lab)[0]] == ["new\n"]


def test_a_verdict_does_not_outlive_the_answer_that_earned_it(lab):
    check = "check('guess-next-row', [1, 45, 630, 3150])"
    lab.replace(notebook(f"from pdtext.exercises import check\n{check}"))
    assert lab.run_all() == []
    assert "Correct" in str(student.download(lab)[1])
    lab.page.locator(".jp-CodeCell .cm-content").click()
    student.add_code(lab, " # changed")
    assert "Correct" not in str(student.download(lab)[1])
    label = "(area) => getComputedStyle(area, '::before').content"
    assert "earlier answer" in lab.page.locator(".jp-OutputArea").evaluate(label)
    assert lab.run_all() == []
    assert "Correct" in str(student.download(lab)[1])


def test_a_long_printout_arrives_whole_and_in_order(lab):
    lab.replace(notebook("for k in range(5000): print(k)\ndisplay(1)\nprint('end', end='')"))
    assert lab.run_all() == []
    printed, _, last = outputs(lab)[0]
    assert (printed["text"].split(), last["text"]) == ([str(k) for k in range(5000)], "end")
