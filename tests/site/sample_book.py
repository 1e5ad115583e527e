"""A book of three small pages, with the real book's settings and extensions."""

import shutil
from pathlib import Path

import yaml

from tests.site.contents import ROOT

_NEED_THE_WHOLE_BOOK = ("displays", "downloads", "run_links", "notices")
_BANK = """
from pdtext.exercises._bank.quick import pearson
from pdtext.exercises._judges import Number
from pdtext.exercises._versions import Quick, versions

@versions((4321,), (1111,))
def double(n):
    judge = Number(lambda: 2 * n, slips=[])
    return Quick(ask=f"Double ${n}$.", check=judge, why="Add it to itself.")

def setup(app):
    pearson.QUICK = {"pearson-quick-sample": double}
"""


def copy_to(folder):
    shutil.copytree(Path(__file__).with_name("sample"), folder, dirs_exist_ok=True)
    for name in ("book/_ext", "book/_static", "book/_theme"):
        shutil.copytree(ROOT / name, folder / name, dirs_exist_ok=True)
    shutil.copy(ROOT / "book/references.bib", folder / "book")
    (folder / "book/_ext/sample_bank.py").write_text(_BANK, encoding="utf-8")
    config = yaml.safe_load((ROOT / "_config.yml").read_text(encoding="utf-8"))
    loaded = config["sphinx"]["config"]["extensions"]
    loaded[:] = [*(name for name in loaded if name not in _NEED_THE_WHOLE_BOOK), "sample_bank"]
    (folder / "_config.yml").write_text(yaml.safe_dump(config, sort_keys=False), encoding="utf-8")
    return folder
