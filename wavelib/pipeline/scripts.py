"""What the workflow's scripts share."""

import contextlib
from collections.abc import Iterator
from typing import Any

from wavelib.io.files import write_text


@contextlib.contextmanager
def logged(snakemake: Any) -> Iterator[None]:
    """Send a job's messages to its log, and stamp its product once that is made.

    Bad input ends the job with its message alone.
    """
    with open(snakemake.log[0], "w", encoding="utf-8") as log, contextlib.redirect_stderr(log):
        try:
            yield
        except (ValueError, OSError, ImportError) as error:
            log.write(f"{error}\n")
            raise SystemExit(f"error: {error}") from None
    if stamp := snakemake.output.get("stamp"):
        write_text(snakemake.params.digest, stamp)
