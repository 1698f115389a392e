"""GlobalIds of what we add. They derive from the host's, so that a rerun keeps them."""

import hashlib

_DIGITS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$"


def derived_guid(host: str, role: str) -> str:
    digest = hashlib.sha256(f"rcbim/{host}/{role}".encode()).digest()
    number = int.from_bytes(digest[:16])
    return "".join(_DIGITS[(number >> shift) & 63] for shift in range(126, -1, -6))
