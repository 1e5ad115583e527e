"""A start that fails says why, and what to do."""

import pytest
from playwright.sync_api import expect

from tests.lite import student
from tests.lite.student import SHEET, SOON
from tools import lite

pytestmark = pytest.mark.browser
slow = pytest.mark.slow


def expect_refusal(lab, *reasons):
    for reason in reasons:
        expect(lab.page.get_by_role("alert")).to_contain_text(reason, use_inner_text=True, **SOON)
    expect(lab.page.locator("#pdtext-starting")).to_be_hidden()


def test_a_site_built_without_its_wheels_says_so(offline):
    offline.page.route("**/python.json", lambda route: route.fulfill(json={}))
    offline.go(SHEET)
    expect_refusal(offline, "lacks some of its files")
    expect(offline.page.get_by_role("link", name="download the notebook, blank")).to_be_visible()


@pytest.mark.parametrize("store", ["indexedDB", "localStorage"])
def test_blocked_storage_is_named(offline, store):
    denied = "{ get() { throw new DOMException('denied', 'SecurityError'); } }"
    offline.page.add_init_script(f"Object.defineProperty(window, '{store}', {denied})")
    offline.go(SHEET)
    expect_refusal(offline, "store data", "reload")


def test_an_unknown_name_leads_to_the_list(offline):
    offline.go("<i>homework</i>.ipynb")
    expect_refusal(offline, "no notebook called <i>homework</i>.ipynb")
    offline.page.get_by_text("The book's chapters and worksheets").click()
    expect(offline.page.get_by_role("link", name=SHEET)).to_be_visible()


@pytest.mark.parametrize(
    "lost",
    [
        "lab/desk-*/running.js",
        "jupyter-lite.json",
        "build/notebooks/bundle.js",
        pytest.param("build/jlab_core.*.js*", marks=slow),
        pytest.param("extensions/**/remoteEntry.*.js", marks=slow),
    ],
)
def test_a_lost_script_is_named(browser, address, lost):
    with lite.reader(browser, address, cdn=None) as lab:
        lab.page.context.route(f"**/lite/{lost}", lambda route: route.abort())
        lab.go(SHEET)
        expect_refusal(lab, "did not load", "reload")


@slow
def test_a_script_that_never_comes_is_not_awaited_in_silence(offline):
    held = []
    offline.page.context.route("**/bundle.js", lambda route: held.append(route))
    offline.page.goto(f"{offline.address}/lite/lab/index.html?path={SHEET}", wait_until="commit")
    expect_refusal(offline, "slow to load", "reload")
    held.pop().continue_()
    offline.wait_for(SHEET)


@slow
@pytest.mark.parametrize(
    "lost",
    ["pdtext-*.whl", "ipython-*.whl", "pyodide.asm.wasm", "pyodide.asm.mjs", "*.worker.*.js"],
)
def test_a_lost_part_of_python_is_named_and_a_reload_mends_it(browser, address, cdn, lost):
    with lite.reader(browser, address, cdn) as lab:
        lab.page.context.route(f"**/{lost}", lambda route: route.abort())
        lab.open(SHEET)
        lab.press("Run All")
        student.expect_notice(lab, "Python cannot start")
        expect(student.notices(lab)).to_contain_text(
            lost.rpartition("*")[2].replace(".js", "script")
        )
        lab.wait_for_python()
        assert not any(cell.get("outputs") for cell in lab.notebook()["cells"])

        lab.page.context.unroute(f"**/{lost}")
        with lab.page.expect_navigation():
            lab.press("Reload")
        lab.wait_for(SHEET)
        assert lab.evaluate("print(6 * 7)") == "42\n"


@slow
def test_a_package_lost_after_the_start_can_be_tried_again(browser, address, cdn):
    with lite.reader(browser, address, cdn) as lab:
        lab.page.context.route("**/scipy-*.whl", lambda route: route.abort())
        lab.open(SHEET)
        (fault,) = lab.run_all()
        last_line = fault.rpartition("Error")[2]
        assert "network" in last_line and "instructor" not in last_line, fault
        lab.page.context.unroute("**/scipy-*.whl")
        assert lab.run_all() == []
