"""The wheel that the site offers is a sound one."""

import base64
import csv
import email
import hashlib
import io
import tomllib
import zipfile

from packaging.requirements import Requirement

import pdtext
from pdtext._site import wheel
from pdtext._sources import source_root

WHEEL = f"pdtext-{pdtext.__version__}-py3-none-any.whl"


def test_the_wheel_follows_the_format_and_needs_what_the_project_needs():
    files = wheel.for_the_site(source_root(), "https://example.edu/")
    assert files["install.txt"].decode().split() == [f"https://example.edu/{WHEEL}"]
    archive = zipfile.ZipFile(io.BytesIO(files[WHEEL]))
    info = f"pdtext-{pdtext.__version__}.dist-info"
    record = {
        name: rest
        for name, *rest in csv.reader(archive.read(f"{info}/RECORD").decode().splitlines())
    }
    assert record.pop(f"{info}/RECORD") == ["", ""]
    assert len(record) == len(archive.namelist()) - 1
    for name, (digest, size) in record.items():
        stated = base64.urlsafe_b64decode(digest.removeprefix("sha256=") + "=")
        content = archive.read(name)
        assert (stated, int(size)) == (hashlib.sha256(content).digest(), len(content))
    assert email.message_from_bytes(archive.read(f"{info}/WHEEL"))["Tag"] == "py3-none-any"
    assert b"pdtext._cli:main" in archive.read(f"{info}/entry_points.txt")

    project = tomllib.loads((source_root() / "pyproject.toml").read_text("utf-8"))["project"]
    needs = email.message_from_bytes(archive.read(f"{info}/METADATA")).get_all("Requires-Dist")
    always = {need for need in map(Requirement, needs) if not need.marker}
    assert always == set(map(Requirement, project["dependencies"]))
