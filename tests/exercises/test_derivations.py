"""A derivation is read, checked and judged from its LaTeX, and so is each round of practice."""

import re

import pytest

from pdtext import _steps
from pdtext._pages import myst
from pdtext.checks._comments import checks_of
from pdtext.checks._displays import displays
from pdtext.exercises._blanks import judge_of
from pdtext.exercises._errors import Mistyped
from pdtext.exercises._rehearsal import ROUNDS
from tests.exercises.bank import CHAPTERS, fault, passes

SQUARE = r"""
(a + b)^2 &= (a + b)(a + b)
  why: A square is a product.
&= a^2 + \ask{2ab} + b^2
  why: Multiply
    out.
  ask: What is missing?
  slip: $ab$ That term appears twice.
"""


def run_checks(text):
    for check in checks_of(displays("page.md", text)):
        check.run()


def page(body, comment="% check"):
    return f"{comment}\n```{{steps}}\n{body.strip()}\n```\n"


def derivations(blocks):
    return [_steps.parse(block.text) for block in myst.walk(blocks) if block.kind == "steps"]


def test_a_line_has_its_sides_its_reason_and_its_blank():
    first, second = _steps.parse(SQUARE)
    assert first.sides == ("(a + b)^2", "= (a + b)(a + b)")
    assert (second.sides, second.why) == (("", "= a^2 + 2ab + b^2"), "Multiply out.")
    assert "2ab" not in "".join(second.blanked)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("{2ab}", "{3ab}"),
        ("(a + b)(a + b)", "(a + b)(a - b)"),
        # The page shows no brackets round a blank, so the check must supply none.
        (r"a^2 + \ask{2ab} + b^2", r"(a + b) \ask{a + b}"),
        # A line with a left side is a claim of its own, even if it starts with a sign.
        (r"&= a^2 + \ask{2ab} + b^2", r"-a &= \ask{a}"),
    ],
)
def test_a_false_line_fails_its_check(old, new):
    run_checks(page(SQUARE))
    with pytest.raises(AssertionError, match=r"page\.md:2 fails"):
        run_checks(page(SQUARE.replace(old, new)))


def test_a_derivation_needs_a_check_as_a_display_does():
    with pytest.raises(ValueError, match="needs a `% check`"):
        run_checks(page(SQUARE, comment=""))


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("  why: A square is a product.\n", "", "has no `why`"),
        ("  ask: What is missing?\n", "", "go together"),
        (r"\ask{2ab}", "2ab", "go together"),
        (r"\ask{2ab}", r"\ask{2ab", "never closed"),
        ("&= a^2", "= a^2", "one &"),
        ("$ab$", "ab", "between dollars"),
        ("(a + b)^2 &", "&", "the first has a left side"),
    ],
)
def test_a_malformed_derivation_is_refused_with_its_place(old, new, words):
    with pytest.raises(ValueError, match=f"page.md:2: .*{re.escape(words)}"):
        displays("page.md", page(SQUARE.replace(old, new)))


def test_a_blank_passes_any_equal_form_and_names_its_slip():
    judge = judge_of(_steps.parse(SQUARE)[1])
    assert passes(judge, "ba + ab")
    assert "appears twice" in fault(judge, "a*b")
    assert not passes(judge, "2a + b")


def test_a_fraction_may_be_given_to_three_figures_and_a_whole_number_must_be_exact():
    fractions, whole = (judge_of(_steps.Step(rf"&= \ask{{{x}}}")) for x in ("5/12", "3840"))
    assert passes(fractions, "0.417")
    assert "3 significant figures" in fault(fractions, "0.42")
    assert not passes(whole, "3841")


def test_a_blank_gives_no_verdict_on_letters_that_it_does_not_know():
    """In the book, (n - 1)(d - 1)/2 - 1 is a true way to write beta - 1."""
    judge = judge_of(_steps.Step(r"&= \ask{\beta - 1}"))
    with pytest.raises(Mistyped, match="beta"):
        judge.review("(n - 1)(d - 1)/2 - 1")


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("$ab$", "$2ba$"),
        ("{2ab}", "{2 +}"),
        ("{2ab}", r"{\langle X \rangle}"),
        ("b^2\n", "\\ask{b}\n"),
    ],
)
def test_a_blank_that_cannot_be_judged_is_refused(old, new):
    with pytest.raises(ValueError, match="blank"):
        judge_of(_steps.parse(SQUARE.replace(old, new))[1])


@pytest.mark.parametrize("chapter", CHAPTERS[1:7], ids=lambda chapter: chapter.stem)
def test_chapters_2_to_7_have_derivations_that_ask_before_their_summaries(chapter):
    end = [block.text for block in chapter.blocks].index("## Summary")
    shown = derivations(
        [block for block in chapter.blocks[:end] if "dropdown" not in block.classes]
    )
    assert len(shown) >= 2
    assert [steps[0].latex for steps in shown if not any(step.ask for step in steps)] == []


def test_the_papers_proof_has_derivations_too():
    blocks = CHAPTERS[6].blocks
    assert len(derivations(blocks[[b.label for b in blocks].index("proof-paper") :])) >= 2


# The density here is solved from the walk's moments, and its transform is found by quadrature.
MEANINGS = r"""
% from .proof import function_of_t, its_transform
% from .walks import package_order
% let: F=its_transform, f=function_of_t, y="1/t", r=[1.3, 2.2], nu=package_order
% check: define="u"
$$
u_a(t) = \frac{(t^2 - 1)^a}{2^a a!}
$$
"""
WALKS = [
    pytest.param(name, walk, marks=[pytest.mark.slow] if i else [], id=f"{name}{walk}")
    for name, round in ROUNDS.items()
    for i, walk in enumerate(round.walks)
]


def check_round(latex, walk):
    latex = re.sub(r"\\left\(\\frac\{d\}\{dt\}\\right\)\^(\{.*?\})", r"\\frac{d^\1}{dt^\1}", latex)
    numbers = "d={}, n={}, ".format(*walk) if walk else ""
    run_checks(f'{MEANINGS}% check: {numbers}\n% check: {numbers}along="t"\n$$\n{latex}\n$$')


@pytest.mark.parametrize(("name", "walk"), WALKS)
def test_each_line_of_a_round_is_true_and_is_a_question(name, walk):
    steps = ROUNDS[name].write(*walk)
    check_round(_steps.as_display(steps), walk)
    assert all(judge_of(step) for step in steps)


def test_a_round_fails_for_another_walk():
    with pytest.raises(AssertionError, match="fails"):
        check_round(_steps.as_display(ROUNDS["alone"].write(5, 4)), (3, 4))
