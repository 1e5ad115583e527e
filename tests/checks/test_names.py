"""A page's comments see the shared names and the page's own imports, and nothing else."""

import shutil
import subprocess
import sys

import pytest

from pdtext.checks import _meanings
from pdtext.checks._comments import checks_of
from pdtext.checks._displays import displays
from tests.site.contents import ROOT

NEW_MODULES = {
    "aardvark": "from math import exp\nlaw_p = 2",
    "zebra": "from math import exp, pi, sqrt\ngamma_variable = law_p = 3",
    "broken": "1 / 0",
}


def run(*comments, latex="y = 2"):
    text = "".join(f"% {comment}\n" for comment in comments) + f"$$\n{latex}\n$$\n"
    return [check.run()["y"] for check in checks_of(displays("page.md", text))]


@pytest.fixture
def new_modules(tmp_path, monkeypatch):
    for name, code in NEW_MODULES.items():
        (tmp_path / f"{name}.py").write_text(code, encoding="utf-8")
    monkeypatch.setattr(_meanings, "__path__", [*_meanings.__path__, str(tmp_path)])
    yield
    for name in NEW_MODULES:
        sys.modules.pop(f"{_meanings.__name__}.{name}", None)


def test_each_page_has_the_name_that_it_imports(new_modules):
    assert run("from .aardvark import law_p", "check: y=law_p") == [2]
    assert run("from .zebra import law_p", "check: y=law_p", latex="y = 3") == [3]
    with pytest.raises(ValueError, match="import law_p"):
        run("check: y=law_p")


def test_what_a_module_imports_stays_in_it(new_modules):
    assert run("from .zebra import law_p", "check: y=sqrt(law_p)", latex="y^2 = 3")[0] ** 2 == 3
    with pytest.raises(ValueError, match="import PearsonGamma"):
        run("from .walks import law_p", "check: y=PearsonGamma(3, 2).n")


@pytest.mark.parametrize(
    ("comments", "cause"),
    [
        (["check: y=2, z=lambda n: law_p(n)"], r"needs a line `% from \.walks import law_p`"),
        (["check: y=law_z"], "needs a line `% from MODULE import law_z`"),
        (["check: y=(2"], r"SyntaxError: '\(' was never closed$"),
        (["from .walks import law_z", "check"], "cannot import name 'law_z'"),
        (["from .wlaks import law_p", "check"], "No module named"),
        (["from .broken import x", "check"], "ZeroDivisionError"),
        (["from .walks import *", "check"], "import each name"),
    ],
)
def test_a_name_that_cannot_be_had_is_explained(new_modules, comments, cause):
    with pytest.raises(ValueError, match=rf"page\.md:\d: .*{cause}"):
        run(*comments)


def test_a_comments_own_variables_and_a_remark_need_no_import():
    assert run("from the paper", "check: y=sum(j for j in (lambda k: [k, k])(1))") == [2]


@pytest.mark.slow
def test_new_modules_in_the_package_leave_appendix_c_alone(tmp_path):
    for folder in ("pdtext", "book", "tools"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    shutil.copy(ROOT / "_toc.yml", tmp_path)
    for name, code in NEW_MODULES.items():
        (tmp_path / f"pdtext/checks/_meanings/{name}.py").write_text(code, encoding="utf-8")
    command = [sys.executable, "-m", "tools.formulas", "book/appendices/c-moments.md"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert (result.returncode, " 0 wrong" in result.stdout) == (0, True), result
