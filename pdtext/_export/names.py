"""The name of a homework, which becomes the name of its files."""

import os
import re
import shlex
import subprocess

from pdtext._errors import ExportError

_LONGEST = 200  # Bytes. A file's name may have 255, and the endings need some.
_WINDOWS_REFUSES = re.compile(r'[<>:"|?*]|^(con|prn|aux|nul|com\d|lpt\d)(\.|$)|\.$', re.IGNORECASE)


def validate(name: str, *, nbgrader: bool) -> None:
    """Refuse a name that would leave the folder, or that could not be used."""
    if re.search(r"[/\\]|^\.|^[A-Za-z]:", name):
        reason = "it must name a file inside DIR, with no slash, drive or leading dot"
    elif not name or name != name.strip() or not name.isprintable():
        reason = "it must be printable text, with no space at either end"
    elif len(name.encode()) > _LONGEST:
        reason = "it is too long"
    elif name.lower().endswith("-solutions"):
        reason = "the keys have that ending"
    elif os.name == "nt" and _WINDOWS_REFUSES.search(name):
        reason = "Windows does not allow it"
    elif nbgrader and re.search(r"[+*?\[\]]|^-", name):
        reason = "nbgrader cannot take +, *, ?, square brackets or a leading hyphen"
    else:
        return
    raise ExportError(f"a homework cannot be named {name[:60]!r}: {reason}")


def quoted(name: str) -> str:
    """Return the name as one word of a command in this system's shell."""
    return subprocess.list2cmdline([name]) if os.name == "nt" else shlex.quote(name)
