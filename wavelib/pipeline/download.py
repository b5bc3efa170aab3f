"""Measured data that wavelib may not carry itself."""

import hashlib
import urllib.request
from collections.abc import Mapping
from http.client import HTTPException

from wavelib.io.files import PathLike, atomic

_LARGEST = 10_000_000


def download(url: str, folder: PathLike, checksums: Mapping[str, str]) -> None:
    """Fetch the files that `checksums` names into a new folder, if all their SHA-256 sums match."""
    with atomic(folder) as partial:
        partial.mkdir()
        for name, expected in checksums.items():
            address = f"{url.rstrip('/')}/{name}"
            try:
                with urllib.request.urlopen(address, timeout=60) as response:
                    content = response.read(_LARGEST)
            except (OSError, HTTPException) as error:
                raise OSError(
                    f"could not fetch {address}: {error}. Name a local folder in the config instead"
                ) from None
            if (found := hashlib.sha256(content).hexdigest()) != expected:
                raise ValueError(f"{address} has checksum {found}, expected {expected}")
            (partial / name).write_bytes(content)
