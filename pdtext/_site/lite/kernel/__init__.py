"""The functions that the page calls in the browser's Python.

The page loads this folder by itself, so it imports nothing from pdtext, which takes seconds.
"""

import ast
import importlib
import json
from typing import Any

from . import needs, valve


def answer(name: str, arguments: str) -> None:
    """Call the function `name` with JSON arguments, and write its result as JSON."""
    result = globals()[name](*json.loads(arguments))
    # Not `print`: a student may have replaced `sys.stdout`.
    _kernel().stdout_stream.write(json.dumps(result))


def _kernel() -> Any:
    return importlib.import_module("pyodide_kernel")


def install() -> None:
    valve.install(_kernel())


def plan(sources: list[str], done: list[bool], target: int, has_set_up: bool) -> dict[str, Any]:
    """Return `needs.earlier` for a notebook's code cells, which may hold IPython's magics."""
    shell = _kernel().ipython_shell
    trees = []
    for source in sources:
        try:
            trees.append(ast.parse(shell.transform_cell(source)))
        except (SyntaxError, ValueError):
            trees.append(ast.parse(""))
    needed, stale = needs.earlier(trees, done, target, has_set_up)
    return {"needed": needed, "stale": stale}
