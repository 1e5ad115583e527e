"""The cap on what a cell may print in the browser."""

from types import SimpleNamespace

import pytest

from pdtext._site.lite.kernel.valve import Valve


@pytest.fixture
def kernel():
    sent, said = [], []
    kernel = SimpleNamespace(request=object(), sent=sent, said=said, write=sent.append)
    kernel.valve = Valve(lambda: kernel.request, said.append)
    return kernel


def test_many_lines_reach_the_page_in_few_messages(kernel):
    lines = [f"{k}\n" for k in range(10_000)]
    for line in lines:
        kernel.valve.write(kernel, line)
    kernel.valve.flush()
    assert "".join(kernel.sent) == "".join(lines) and not kernel.said
    assert kernel.sent[:3] == lines[:3] and len(kernel.sent) < 1000


@pytest.mark.parametrize(
    ("text", "flush"), [("x", False), ("x" * 10**6, False), ("x\n", True)], ids=range(3)
)
def test_a_flood_is_cut_with_one_word_and_the_next_cell_starts_afresh(kernel, text, flush):
    for _ in range(300_000):
        kernel.valve.write(kernel, text)
        if flush:
            kernel.valve.flush()
    assert 0 < len("".join(kernel.sent)) <= 200_000 and len(kernel.sent) <= 1000
    assert len(kernel.said) == 1
    kernel.request = object()
    kernel.valve.write(kernel, "next")
    assert kernel.sent[-1] == "next"
