"""Which earlier cells the browser runs before the one that a student asks for."""

import ast

import pytest

from pdtext._site.lite.kernel import needs


def plan(*cells, done=(), target=-1, has_set_up=False):
    trees = [ast.parse(cell) for cell in cells]
    flags = [index in done for index in range(len(cells))]
    return needs.earlier(trees, flags, target % len(cells), has_set_up)


@pytest.mark.parametrize(
    ("cells", "needed"),
    [
        (["a = 1", "b = 2", "c = a", "c"], [0, 2]),
        (["a = 1", "a = 2", "a"], [1]),
        (["a = 1", "a += 1", "a"], [0, 1]),
        (["a = []", "a.append(1)", "a[0] = 2", "a"], [0, 1, 2]),
        (["import numpy as np", "np.seterr()", "np.pi"], [0]),
        (["k = 1", "def f(x): return k * x", "x = 5", "f(2)"], [0, 1]),
        (["n = 1", "[n for n in range(3)]"], []),
        (["n = 1", "for n in range(3): print(n)"], []),
        (["answer = 1", "answer = 2\nprint(answer)"], []),
        (["n = 1", "def f(n=n): return n"], [0]),
        (["n = 1", "[n for n in range(n)]"], [0]),
        (["n = 1", "for n in range(n): print(n)"], [0]),
        (["total = 0", "for n in range(3): total += n"], [0]),
    ],
)
def test_a_cell_needs_those_that_last_set_what_it_reads(cells, needed):
    assert plan(*cells)[0] == needed


def test_the_set_up_comes_first_and_nothing_runs_twice():
    cells = ["style()", "a = 1", "a"]
    assert plan(*cells, has_set_up=True)[0] == [0, 1]
    assert plan(*cells, has_set_up=True, done=[0, 1])[0] == []


def test_a_cell_whose_value_is_overwritten_must_run_again():
    cells = ["law = 1", "law", "law = 2", "law"]
    assert plan(*cells, done=[2], target=1) == ([0], [2])
