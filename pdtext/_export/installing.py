"""How a notebook gets pdtext where it is missing, as on Colab: from the site that it came from."""

import re
from urllib.parse import quote, urlsplit

from pdtext._errors import ExportError
from pdtext._version import __version__

WHEEL = f"pdtext-{__version__}-py3-none-any.whl"
# A wheel's name holds its version. Notebooks name this file instead, and so outlive an upgrade.
POINTER = "install.txt"
# The folder beside the package in which tools/wheel_hook.py installs MathJax.
MATHJAX = "_pdtext_mathjax"
# The variable that tells the site's extensions its address.
VARIABLE = "PDTEXT_ADDRESS"

_HOST = re.compile(r"[a-z0-9_.-]+(:\d+)?", re.IGNORECASE)


def site_address(text: str) -> str:
    """Return the URL of the site's top folder, percent-encoded so that it is safe in a shell."""
    try:
        parts = urlsplit(text.strip())
        host = parts.netloc.encode("idna").decode()
        if parts.scheme in ("http", "https") and _HOST.fullmatch(host) and parts.port != 0:
            # The home page's address is accepted too.
            folder = re.sub(r"(/book)?/index\.html$", "", parts.path).rstrip("/")
            if not (parts.query or folder.endswith(".html")):
                return f"{parts.scheme}://{host}{quote(folder, safe='/%~')}/"
    except ValueError:
        pass
    raise ExportError(
        f"{text[:100]!r} is not the address of a site's folder. Give one such as "
        "https://example.edu/walks/, with no password, page or query in it"
    )


def command(address: str) -> str:
    """Return the line that installs the package. With no address, the wheel has been uploaded."""
    return f"%pip install -r {address}{POINTER}" if address else f"%pip install {WHEEL}"


def note(address: str) -> str:
    """Return the Markdown for the top of a notebook. The site's own Python hides it."""
    upload = (
        f"download <code>{WHEEL}</code> from the book's home page, under <em>Run it yourself</em>. "
        "Upload it beside this notebook (on Colab, in the <em>Files</em> panel), under exactly "
        "that name. Then "
    )
    return (
        '<p class="pdtext-install">On Colab, or wherever pdtext is not installed, first '
        f"{'' if address else upload}run this in a code cell:<br>"
        f"<code>{command(address)}</code></p>"
    )


def guard(address: str) -> str:
    """Return the code that imports pdtext. The browser's Python needs to see a plain import."""
    return f"""\
try:
    import pdtext
except ModuleNotFoundError as error:  # As on Colab.
    install = "{command(address)}"
    raise ModuleNotFoundError(f"{{error}}. See the top of this notebook: {{install}}") from None"""
