"""The tables and constants that the site's script takes from Python, so that each stands once."""

from typing import Any

from pdtext.exercises import _spellings
from pdtext.exercises._arithmetic import FUNCTIONS
from pdtext.exercises._judges import base, expression, numerical
from pdtext.exercises._tokens import WORDS


def shared_rules() -> dict[str, Any]:
    """Return them by name, ready for JSON."""
    return {
        **{name: value for name, value in vars(_spellings).items() if name.isupper()},
        **{name: getattr(base, name) for name in ("ADVICE", "VAGUE", "FOUR_FIGURES", "NEAR")},
        "GREEK": list(_spellings.GREEK.values()),
        "WORDS": WORDS,
        "COUNTS": {name: count for name, (_, count) in FUNCTIONS.items()},
        "FACTORS": numerical.FACTORS,
        "EXACT": expression.EXACT,
        "MOST_DECIMALS": expression.MOST_DECIMALS,
    }
