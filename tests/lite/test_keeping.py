"""Nothing that a student does in the browser loses their work. None of this needs Pyodide."""

import json

import pytest
from playwright.sync_api import expect

from tests.lite import student
from tests.lite.student import FOURTH, SEVENTH, SHEET, SOON, sources, text_of
from tools import lite

pytestmark = pytest.mark.browser
# In Jupyter's own key map, these letters add, cut, delete, merge and retype cells.
SENTENCE = "Mixed radii add, 00 or 1 by symmetry."
SAFARI = (
    "Mozilla/5.0 (iPhone; CPU iPhone OS 18_0 like Mac OS X) AppleWebKit/605.1.15 "
    "(KHTML, like Gecko) Version/18.0 Mobile/15E148 Safari/604.1"
)


@pytest.fixture
def blank(site):
    return json.loads((site / "lite/files" / SHEET).read_bytes())


@pytest.mark.slow
def test_two_tabs_on_a_worksheet_keep_both_answers(offline, blank):
    older, newer = offline, offline.another_tab()
    older.open(SHEET, at=FOURTH)
    newer.open(SHEET, at=SEVENTH)
    student.add_code(newer, " # in the newer tab")
    student.wait_until_shown(older, "# in the newer tab")
    assert "# in the newer tab" in text_of(student.download(older)[1])

    student.reasoning(older).dblclick()
    older.page.keyboard.type(SENTENCE)
    ids = [cell["id"] for cell in blank["cells"]]
    expected = sources(blank)
    expected[ids.index(SEVENTH)] += " # in the newer tab"
    expected[ids.index(FOURTH) + 1] = SENTENCE
    name, content = student.download(older)
    assert (name, sources(content)) == (SHEET, expected)
    assert sources(student.download(newer)[1]) == expected
    assert content["metadata"] == blank["metadata"]
    assert [c["cell_type"] for c in content["cells"]] == [c["cell_type"] for c in blank["cells"]]

    # Undo takes back this tab's typing, and never the other's.
    for _ in range(20):
        older.page.keyboard.press("ControlOrMeta+z")
    after = text_of(student.download(older)[1])
    assert "# in the newer tab" in after and SENTENCE not in after


@pytest.mark.slow
def test_a_tab_that_slept_through_a_change_to_its_own_cell_keeps_both_versions(offline):
    asleep, awake = offline, offline.another_tab()
    deaf = "class extends BroadcastChannel { set onmessage(_) {} }"
    asleep.page.add_init_script(f"window.BroadcastChannel = {deaf}")
    for tab in asleep, awake:
        tab.open(SHEET, at=FOURTH)
    student.add_code(awake, " # first thoughts")
    student.download(awake)
    student.add_code(asleep, " # second thoughts")
    student.expect_notice(asleep, "Both versions are kept")
    cells = student.download(asleep)[1]["cells"]
    index = [cell["id"] for cell in cells].index(FOURTH)
    assert cells[index]["source"].endswith(") # second thoughts")
    assert cells[index + 1]["source"].endswith(") # first thoughts")

    # The other tab now shows that, and its own history of the cell no longer applies.
    student.wait_until_shown(awake, "# second thoughts")
    student.selected(awake).locator(".cm-content").click()
    awake.page.keyboard.press("ControlOrMeta+z")
    assert sources(awake.notebook()) == sources({"cells": cells})


@pytest.mark.slow
def test_no_stray_key_changes_a_notebook_and_a_reload_keeps_the_last_one(offline, blank):
    lab, keyboard = offline, offline.page.keyboard
    lab.open(SHEET, at=FOURTH)
    expect(student.selected(lab)).to_be_focused(**SOON)
    keyboard.press("ArrowUp")
    keyboard.type(SENTENCE)
    for key in ["Delete", "Backspace", "Shift+M", "ControlOrMeta+x", "ControlOrMeta+Shift+Minus"]:
        keyboard.press(key)
    assert sources(student.download(lab)[1]) == sources(blank)

    lab.press("Delete this cell")
    assert len(lab.notebook()["cells"]) == len(blank["cells"]) - 1
    lab.press("Undo")
    assert sources(lab.notebook()) == sources(blank)

    lab.press("Add a text cell")
    expect(student.selected(lab).locator(".cm-content")).to_be_focused()
    keyboard.type("the very last key")
    lab.page.reload()
    lab.wait_for(SHEET)
    assert sources(lab.notebook()).count("the very last key") == 1
    assert len(lab.notebook()["cells"]) == len(blank["cells"]) + 1


@pytest.mark.slow
def test_a_reload_returns_to_the_same_notebook_after_a_rename_or_a_link(offline):
    lab, name = offline, "Ana's <b>work #2 & more.ipynb"
    lab.open(SHEET, at=FOURTH)
    student.add_code(lab, " # mine")
    student.rename(lab, "06-guess")
    student.expect_notice(lab, "another notebook's name")
    student.rename(lab, name)
    name = name.replace("<b>", "_b_")
    lab.wait_for(name)
    lab.page.reload()
    lab.wait_for(name)
    assert "# mine" in text_of(lab.notebook())
    lab.go(SHEET)  # The book's links still have the old name.
    lab.wait_for(name)

    lab.open("06-guess.ipynb", at="04-pearson-dirichlet.ipynb#eq-10")
    lab.page.locator('a[href$="#eq-10"]').first.click()
    lab.wait_for("04-pearson-dirichlet.ipynb")
    lab.page.reload()
    lab.wait_for("04-pearson-dirichlet.ipynb")
    expect(student.selected(lab).locator('[data-jupyter-id="eq-10"]')).to_be_in_viewport(**SOON)


@pytest.mark.slow
def test_without_python_or_jupyter_all_saved_work_can_be_downloaded(offline):
    lab, page = offline, offline.page
    lab.open(SHEET, at=FOURTH)
    student.add_code(lab, " # my worksheet")
    student.expect_notice(lab, "did not download from cdn.jsdelivr.net")
    offer = page.get_by_role("button", name="Download the notebook")
    assert "# my worksheet" in text_of(student.downloaded(page, offer)[1])
    student.drop(lab, "homework.ipynb", student.handout())
    lab.wait_for("homework.ipynb")
    assert sources(lab.notebook()) == sources(json.loads(student.handout()))
    page.locator(".jp-CodeCell .cm-content").first.click()
    student.add_code(lab, " # my homework")

    page.context.route("**/lite/build/**", lambda route: route.abort())
    page.reload()
    expect(page.get_by_role("alert")).to_contain_text("reload this page", **SOON)
    name, own = student.downloaded(page, page.get_by_role("link", name="download the notebook"))
    assert name == "homework.ipynb" and "# my homework" in text_of(own)
    for name, work in {SHEET: "# my worksheet", "homework.ipynb": "# my homework"}.items():
        button = student.saved(lab, name).get_by_role("button", name="Download")
        assert work in text_of(student.downloaded(page, button)[1])

    lab.go("06-guess.ipynb")
    link = page.get_by_role("link", name="download the notebook, blank")
    assert student.downloaded(page, link)[0] == "blank-06-guess.ipynb"


@pytest.mark.slow
def test_opening_a_file_again_leaves_the_answers_to_the_first(offline):
    lab = offline
    lab.go("")
    student.choose(lab, "week 1.ipynb", student.notebook("answer = None"))
    lab.wait_for("week 1.ipynb")
    student.add_code(lab, " # mine")
    student.download(lab)  # It saves, as the time spent in choosing a file would.
    student.choose(lab, "week 1.ipynb", student.notebook("answer = None"))
    lab.wait_for("week 1-copy-1.ipynb")
    assert sources(lab.notebook()) == ["answer = None"]
    lab.press("Open the earlier one")
    lab.wait_for("week 1.ipynb")
    assert sources(lab.notebook()) == ["answer = None # mine"]


@pytest.mark.slow
def test_safari_is_warned_and_a_full_disk_is_no_secret(browser, address):
    with lite.reader(browser, address, cdn=None, user_agent=SAFARI) as lab:
        lab.page.add_init_script("StorageManager.prototype.persist = async () => { asked = 1 }")
        lab.open(SHEET, at=FOURTH)
        student.add_code(lab, " # kept")
        student.expect_notice(lab, "seven days")
        assert lab.page.evaluate("window.asked") == 1

        full = "IDBObjectStore.prototype.put = () => { throw new DOMException('', '%s') }; 0"
        lab.page.evaluate(full % "QuotaExceededError")
        lab.page.keyboard.type(" and more")
        student.expect_notice(lab, "its storage is full")
        cells = {cell["id"]: cell["source"] for cell in student.download(lab)[1]["cells"]}
        assert cells[FOURTH].endswith(") # kept and more")
