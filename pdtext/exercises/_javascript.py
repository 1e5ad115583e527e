"""The judge in js/, for a page with no Python. Each file there has the name of its Python twin."""

import json
from pathlib import Path

from pdtext import _scripts
from pdtext.exercises import _spellings
from pdtext.exercises._arithmetic import FUNCTIONS
from pdtext.exercises._judges import base, expression, numerical, precision
from pdtext.exercises._tokens import WORDS

FOLDER = Path(__file__).with_name("js")


def sources() -> dict[str, str]:
    """Return its modules by name, with a rules.js that holds Python's tables and constants."""
    rules = {
        **{
            name: value
            for name, value in vars(_spellings).items()
            if name.isupper() and name[0] != "_"
        },
        **{name: getattr(base, name) for name in ("ADVICE", "VAGUE", "CLOSE")},
        **{name: getattr(precision, name) for name in ("SAME", "NOISE", "SLACK")},
        "GREEK": list(_spellings.GREEK.values()),
        "WORDS": WORDS,
        "COUNTS": {name: count for name, (_, count) in FUNCTIONS.items()},
        "FACTORS": numerical.FACTORS,
        "SWEEPS": expression.SWEEPS,
        "MOST_DECIMALS": expression.MOST_DECIMALS,
    }
    return _scripts.read(FOLDER) | {"rules.js": f"export const RULES = {json.dumps(rules)};\n"}
