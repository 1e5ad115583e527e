"""The law that docs/authoring.md defines, run as printed there, outside the package."""

import re
from pathlib import Path

_GUIDE = (Path(__file__).parents[2] / "docs/authoring.md").read_text(encoding="utf-8")
exec(re.search(r"^## A law$.*?^```python$(.*?)^```$", _GUIDE, re.M | re.S)[1])
