"""The spectra that a config's `{type: file}` entry picks from its file."""

import functools
import os
import warnings

import pandas as pd

from wavelib.io.spectra import read_spectra
from wavelib.pipeline.sea_settings import Measured, TimeRange


@functools.lru_cache(maxsize=16)
def _read(path: str, changed: int, site: str | None, unit: str | None) -> pd.Series:
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", ".*spectra are missing")  # told below, where it matters
        return read_spectra(path, site=site, unit=unit)


def selected_spectra(settings: Measured) -> pd.Series:
    path, time = settings.path, settings.time
    spectra = _read(path, os.stat(path).st_ctime_ns, settings.site, settings.unit)
    held = f"{path} holds {len(spectra)} spectra, from {spectra.index[0]} to {spectra.index[-1]}"
    if time is None:
        if len(spectra) > 1:
            raise ValueError(f"time is required: {held}")
        return spectra
    if spectra.index.hasnans:
        raise ValueError(f"time must be left out, since {path} has no times")
    start, end = (time.start, time.end) if isinstance(time, TimeRange) else (time, time)
    chosen = spectra[(spectra.index >= start) & (spectra.index <= end)]
    missing = [stamp for stamp in spectra.attrs["missing"] if start <= stamp <= end]
    if chosen.empty:
        near = spectra.index[abs(spectra.index - start).argmin()]
        fault = "is missing from" if missing else "matches nothing in"
        asked = settings.plain()["time"]
        raise ValueError(f"time = {asked!r} {fault} the file; the nearest is {near}. {held}")
    if missing:
        warnings.warn(
            f"{path}: {len(missing)} spectra from {start} to {end} are missing", stacklevel=2
        )
    return chosen
