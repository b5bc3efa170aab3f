"""The .spt spectra of Datawell's Waverider buoys."""

import re
from datetime import datetime
from pathlib import Path

import numpy as np

from wavelib.io.bins import Entry, binned
from wavelib.io.files import PathLike
from wavelib.io.remarks import Remarks

_NUMBER = r"[ \t]*[-+]?[\d.]+(?:[eE][-+]?\d+)?[ \t]*"
MARK = re.compile(rf"\s*(?:{_NUMBER}\n){{12}}{_NUMBER}(?:,{_NUMBER}){{5}}\n")


def read_datawell(text: str, path: PathLike, remarks: Remarks) -> list[Entry]:
    """Twelve numbers, with Hs in cm second and the peak density fourth; then a row a frequency.

    The densities are shares of that peak. The time is in the file's name alone.
    """
    lines = text.strip().split("\n")
    rows = [line.split(",") for line in lines[12:]]
    if len(rows) < 64 or {len(row) for row in rows} != {6}:
        raise ValueError("a Datawell spectrum has 64 or more rows of 6 numbers; is it cut short?")
    hertz, shares = np.array(rows, dtype=float).T[:2]
    stamp = re.search(r"(\d{4})-(\d\d)-(\d\d)T(\d\d)h(\d\d)", Path(path).name)
    time = datetime(*map(int, stamp.groups())) if stamp else None  # type: ignore[arg-type]
    (entry,) = binned([time], hertz, float(lines[3]) * shares[None])
    remarks.notes.append("a Datawell spectrum" + ", at the time in the file's name" * bool(stamp))
    found, stated = 4 * np.sqrt(np.trapezoid(entry[2], entry[1])), float(lines[1]) / 100
    if abs(found - stated) > 0.05 * stated + 0.01:
        remarks.doubts.append(f"its densities give Hs = {found:.2f} m, but it states {stated:g} m")
    return [entry]
