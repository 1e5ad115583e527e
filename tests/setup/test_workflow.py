"""The GitHub workflow tests on three systems, and publishes as soon as Linux passes."""

import shutil
import subprocess

import pytest
import yaml

from tests.site.contents import ROOT

WORKFLOW = ROOT / ".github/workflows/book.yml"
JOBS = yaml.safe_load(WORKFLOW.read_text(encoding="utf-8"))["jobs"]


def test_the_test_command_runs_on_three_systems():
    systems = {name.partition("-")[0] for name in JOBS["others"]["strategy"]["matrix"]["os"]}
    assert systems == {"ubuntu", "macos", "windows"}
    assert all({"run": "python make.py test"} in JOBS[job]["steps"] for job in ("linux", "others"))


def test_publishing_waits_for_linux_alone_and_no_job_for_ever():
    waited_for = JOBS[JOBS["publish"]["needs"]]
    assert waited_for["runs-on"] == "ubuntu-latest"
    assert all(job["timeout-minutes"] <= 60 for job in JOBS.values())


def test_the_site_is_told_its_address_just_before_it_is_uploaded():
    asked, *_, built, uploaded = JOBS["linux"]["steps"]
    assert asked["uses"].startswith("actions/configure-pages@")
    assert built["run"] == "python make.py book"
    assert built["env"] == {"ADDRESS": f"${{{{ steps.{asked['id']}.outputs.base_url }}}}"}
    assert uploaded["uses"].startswith("actions/upload-pages-artifact@")


@pytest.mark.skipif(not shutil.which("actionlint"), reason="needs actionlint on PATH")
def test_actionlint_finds_no_fault():
    done = subprocess.run(["actionlint", WORKFLOW], capture_output=True, errors="replace")
    assert (done.returncode, done.stdout) == (0, "")
