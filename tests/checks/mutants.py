"""Change one digit, sign or letter of a display, and see whether its page's checks notice.

python -m tests.checks.mutants PAGE [COUNT] lists the changes that survive.
"""

import random
import sys
from dataclasses import replace

from pdtext.checks._comments import checks_of
from pdtext.checks._displays import displays
from pdtext.checks._latex.tokens import TOKEN, FormulaError, name_of

LETTERS = "abcdhjklmnpqrstxyz"
GREEK = (r"\alpha", r"\beta", r"\mu", r"\nu", r"\rho")


def changes(latex):
    """Each token that can be changed, with what it can become."""
    found = [token for token in TOKEN.finditer(latex) if not token["differential"]]
    letters = sorted({t[0] for t in found if t[0] in (*LETTERS, *GREEK)})
    for token in found:
        if token[0].isdigit():
            yield token, [str((int(token[0]) + 1) % 10)]
        elif token[0] in "+-":
            yield token, ["-" if token[0] == "+" else "+"]
        elif token[0] in letters and len(letters) > 1:
            yield token, [f" {other} " for other in letters if other != token[0]]


def verdict(page, place):
    """Whether the checks that depend on one display fail: None if they cannot even read it."""
    try:
        tests = list(checks_of(page))
        own = [test for test in tests if test.display is page[place]]
        defined = {name for test in own for name in test.comment.get("define", "").split()}
        later = [test for test in tests if test.display.line > page[place].line and defined]
        # A definition is caught by a later check, most often by one that names it.
        later.sort(key=lambda t: defined.isdisjoint(name_of(x) for c in t.claims for x in c))
        for test in own + later:
            test.run()
    except AssertionError:
        return True
    except FormulaError as error:
        return None if "has no meaning" in str(error) or "out of place" in str(error) else True
    except Exception:
        return True
    return False


def mutants(page, place, count):
    """Yield (description, caught) for seeded changes. An unreadable one is too easy to count."""
    display = page[place]
    rng = random.Random(display.latex)
    candidates = list(changes(display.latex))
    rng.shuffle(candidates)
    for token, others in candidates:
        before, new, after = (
            display.latex[: token.start()],
            rng.choice(others),
            display.latex[token.end() :],
        )
        changed = replace(display, latex=before + new + after)
        caught = verdict([*page[:place], changed, *page[place + 1 :]], place)
        if caught is not None:
            context = " ".join(f"{before[-25:]}«{token[0]}→{new.strip()}»{after[:15]}".split())
            yield f"{display.place} {context}", caught
            if (count := count - 1) == 0:
                return


def of_page(name, count):
    page = displays(name)
    checked = [place for place, display in enumerate(page) if display.checks]
    return [result for place in checked for result in mutants(page, place, count)]


if __name__ == "__main__":
    results = of_page(sys.argv[1], int(sys.argv[2]) if sys.argv[2:] else 1)
    print(*(text for text, caught in results if not caught), sep="\n")
    print(f"{sum(caught for _, caught in results)} of {len(results)} caught")
