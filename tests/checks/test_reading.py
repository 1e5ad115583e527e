"""The book's notation is read as a mathematician reads it, and a fault is put in its place."""

import pytest

from pdtext.checks._comments import checks_of
from pdtext.checks._displays import displays
from tools.formula_worker import Outcome, run_checks


def page(*parts):
    """Build a page from comments and formulas, which alternate."""
    pairs = zip(parts[::2], parts[1::2], strict=True)
    return displays("page.md", "".join(f"% {note}\n$$\n{latex}\n$$\n\n" for note, latex in pairs))


def faults(*parts):
    run_checks(page(*parts), outcome := Outcome())
    return outcome.failures


@pytest.mark.parametrize(
    ("latex", "value", "letters"),
    [
        (r"n(d+1)^2/2", "24", "n=3, d=3"),
        (r"-2^2 + \frac12 \cdot 10 \times 3!", "26", ""),
        (r"\binom n2 (a)_3^2", "1728", "n=3, a=2"),
        (r"\sum_{h=0}^{\lfloor n/2 \rfloor} 2^h h + 1", "11", "n=5"),
        (r"1 \cdot 3 \cdots (2k - 1)", "105", "k=4"),
        (r"1 + \frac12 + \dots + \frac1n", "25/12", "n=4"),
        (r"d \int_0^1 \frac{d \, dx}{(1 + x)^2} + 1", "11/2", "d=3"),
        (r"\frac{d^2}{dt^2} \, t^d", "12", "d=3, t=2"),
        (r"\sum_{k=0}^\infty 4^{-k}", "4/3", ""),
        (r"{}_2F_1(-2, 1; 1; 3)", "4", ""),
        (r"\sin^2\frac{\pi}{3} \cos\pi", "-3/4", ""),
        (r"\langle (C + 1)^2 \rangle", "4/3", "d=3"),
        (r"P(R > 1/2)", "7/8", "d=3, n=2, q=2"),
        (r"\begin{aligned} & 2 \\[1ex] & \qquad \times 3 \\ & + 1 \end{aligned}", "7", ""),
    ],
)
def test_notation(latex, value, letters):
    note = f"check: {letters}"
    assert faults(note, f"{latex} = {value}.") == []
    assert "fails" in faults(note, f"{latex} = {value} + 10^{{-15}}.")[0]


def test_every_statement_and_every_member_counts():
    (fault,) = faults("check", r"1 = 1", "check: a=2", r"a = 2, \qquad a^2 = 4 = 2a + 1")
    assert fault == (
        "page.md:7 fails its numerical check at a = 2: "
        "in statement 2, members 2 and 3 are 4.0 and 5.0"
    )


def test_a_formula_that_holds_in_one_dimension_only_fails():
    assert faults("check", r"r^{d-3} = r^{2(d-3)}")


def test_a_definition_is_used_as_printed_and_must_be_used():
    define = 'check: define="u"'
    assert faults(define, r"u_\nu(t) = t^\nu", "check", "u_2(3) = 9") == []
    assert "fails" in faults(define, r"u_\nu(t) = t\nu", "check", "u_2(3) = 9")[0]
    assert "no check uses" in faults(define, r"u_\nu(t) = t^\nu")[0]


@pytest.mark.parametrize(
    ("latex", "cause"),
    [("x + 1", "stands alone"), (r"\zeta = 1", "zeta has no meaning"), (r"1 \approx 1", "within")],
)
def test_what_cannot_be_judged_fails(latex, cause):
    assert cause in faults("check", latex)[0]


@pytest.mark.parametrize("text", ["$$\n1 = 1\n$$\n", "% exempt:\n$$\nx\n$$\n", "$$ 1 = 1 $$\n"])
def test_a_display_that_is_not_accounted_for_is_refused(text):
    with pytest.raises(ValueError, match=r"page\.md:\d"):
        list(checks_of(displays("page.md", text)))


def test_a_check_of_cases_is_never_called_symbolic():
    notes = ["check: d=ANY", "check: d=ANY, n=range(2, 6)", "check"]
    found = checks_of(page(*(part for note in notes for part in (note, "nd = d n"))))
    assert [test.kind for test in found] == ["symbolic", "exact", "numerical"]
