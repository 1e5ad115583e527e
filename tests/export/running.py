"""Run exported notebooks, each in a new kernel, and fail on anything that a student would notice.

As a script it runs in a bare environment: python running.py NOTEBOOK...
"""

import re
import sys
from pathlib import Path
from unittest import mock

import nbformat
from nbclient import NotebookClient
from nbclient.output_widget import OutputWidget

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"


def run(path):
    """Return the outputs of the notebook, having checked that each of its widgets is live."""
    notebook = nbformat.read(path, 4)
    client = NotebookClient(notebook, timeout=900, resources={"metadata": {"path": path.parent}})
    # nbclient's stand-in for an Output widget writes to the kernel, and can then miss a reply.
    with mock.patch.object(OutputWidget, "sync_state"):
        client.execute()
    # `interact` catches its function's exceptions, and shows them in an Output widget.
    caught = [
        output for state in client.widget_state.values() for output in state.get("outputs", [])
    ]
    assert not [output for output in caught if output["output_type"] == "error"]
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    for cell in code:
        assert not [output for output in cell.outputs if output.get("name") == "stderr"], cell
        if re.search(r"^widgets\.\w+\(.*\)\Z", cell.source, flags=re.MULTILINE):
            view = cell.outputs[-1].data[WIDGET_VIEW]
            assert client.widget_state[view["model_id"]]["_esm"]
    return [output for cell in code for output in cell.outputs]


def verdicts(outputs):
    shown = [output.data for output in outputs if "data" in output]
    return [data["text/plain"] for data in shown if "pdtext-verdict" in data.get("text/html", "")]


if __name__ == "__main__":
    for name in sys.argv[1:]:
        print(sum(WIDGET_VIEW in output.get("data", {}) for output in run(Path(name))))
