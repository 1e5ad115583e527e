"""A checksum inside an exported file, by which a later export knows that nobody has touched it."""

import hashlib
import re

BLANK = "pdtext-sha256:" + "0" * 64
_SEAL = re.compile(rb"pdtext-sha256:[0-9a-f]{64}")


def apply(name: str, content: bytes) -> bytes:
    """Fill in the seal. It covers the name too: a renamed copy is somebody's own file."""
    blank = _SEAL.sub(BLANK.encode(), content)
    digest = hashlib.sha256(name.encode() + b"\n" + blank).hexdigest()
    return _SEAL.sub(f"pdtext-sha256:{digest}".encode(), blank)


def is_intact(name: str, content: bytes) -> bool:
    """Say whether `content` is, byte for byte, what some export wrote under this name."""
    return bool(_SEAL.search(content)) and apply(name, content) == content
