"""The notebook client of `execution`, which stops a `checks.verify` cell that runs away."""

import asyncio
import threading
from typing import Any

import time_limit
from nbclient import NotebookClient
from sphinx.errors import ExtensionError
from traitlets import Unicode


class LimitedClient(NotebookClient):
    page = Unicode()

    async def async_execute_cell(self, cell: Any, *arguments: Any, **options: Any) -> Any:
        execution = super().async_execute_cell(cell, *arguments, **options)
        if "checks.verify(" not in cell.source:
            return await execution
        # The cell imports SymPy, and checks several displays.
        limit, finished = 2 * time_limit.SECONDS, threading.Event()
        killed = asyncio.get_running_loop().run_in_executor(
            None, time_limit.kill_if_runaway, self.km.provisioner.pid, finished.wait, limit
        )
        try:
            return await execution
        finally:
            finished.set()
            if await killed:
                raise ExtensionError(
                    f"`checks.verify` was stopped after at least {limit} s of processor time. To "
                    f"find the formula, run `make formulas PAGE={self.page}`."
                ) from None
