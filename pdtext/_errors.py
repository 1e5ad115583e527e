"""The error that the command line reports in one line."""


class ExportError(Exception):
    """An export, a build or the server cannot go on. The message names the cause."""
