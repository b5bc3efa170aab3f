"""Measured and modelled frequency spectra."""

import numpy as np
import pandas as pd

from wavelib import _checks
from wavelib.io import datawell, ndbc, netcdf, netcdf_spectra, swan, wavewatch
from wavelib.io.bins import Entry
from wavelib.io.files import PathLike, decode, read_bytes
from wavelib.io.remarks import Remarks, reading
from wavelib.io.spectrum_tables import RADIANS_PER, has_frequencies, table_spectra
from wavelib.io.tables import BINARY, table_in
from wavelib.sea import Spectrum


def _text(content: bytes, path: PathLike) -> str:
    return "" if content.startswith(BINARY) else decode(content, path)


def holds_spectra(path: PathLike) -> bool:
    """Whether its format, or a heading of frequencies, says so."""
    content = read_bytes(path)
    with reading("anything", path):
        if content.startswith(netcdf.MARKS):
            return netcdf_spectra.holds_spectra(content)
        head = _text(content, path)[:4096]
        marked = any(module.MARK.match(head) for module in (swan, wavewatch, datawell))
        return marked or bool(ndbc.HEADER.search(head)) or has_frequencies(table_in(content, path))


def _entries(
    content: bytes, path: PathLike, site: str | int | None, unit: str | None, remarks: Remarks
) -> list[Entry]:
    if content.startswith(netcdf.MARKS):
        return netcdf_spectra.read_netcdf(content, site, remarks)
    head = (text := _text(content, path))[:4096]
    if swan.MARK.match(head):
        return swan.read_swan(text, site, remarks)
    if wavewatch.MARK.match(head):
        return wavewatch.read_wavewatch(text, site, remarks)
    if datawell.MARK.match(head):
        return datawell.read_datawell(text, path, remarks)
    if ndbc.HEADER.search(head):
        remarks.notes.append("NDBC spectral densities")
        return ndbc.read_ndbc(text)
    return table_spectra(table_in(content, path), site, unit, remarks)


def read_spectra(
    path: PathLike, *, site: str | int | None = None, unit: str | None = None
) -> pd.Series:
    """Read frequency spectra: a Series of `Spectrum`, indexed by time in UTC, in order.

    The file is a table of frequency and density, text from NDBC, SWAN, WAVEWATCH III or Datawell,
    or, with the `formats` extra, netCDF. A file without dates gives one spectrum, at NaT.
    Directions are integrated out, and no tail is added.

    Times with missing densities or no energy are left out, with a warning, and listed in
    `.attrs["missing"]`. `.attrs["notes"]` tells in words how the file was read, and at which site.

    Args:
        site: a station's name or number, coordinates ("lat,lon" or "y,x") whose nearest site is
            taken, or a table's column.
        unit: "Hz" or "rad/s", for a table that does not say.
    """
    _checks.choice("unit", unit, (None, *RADIANS_PER))
    content = read_bytes(path)
    with reading("spectra", path) as remarks:
        spectra, stamps, missing = [], [], []
        for time, omega, density in _entries(content, path, site, unit, remarks):
            if np.isnan(density).any() or not density.any():
                missing.append(pd.Timestamp(time))
            else:
                spectra.append(Spectrum(omega, density))
                stamps.append(time)
        if not spectra:
            raise ValueError("every spectrum in it is missing or empty")
        if missing:
            remarks.doubts.append(f"{len(missing)} of {len(missing + stamps)} spectra are missing")
    series = pd.Series(
        spectra, pd.DatetimeIndex(stamps, name="time"), dtype=object, name="spectrum"
    )
    series = series.sort_index(kind="stable")
    series.attrs = {"missing": sorted(missing), "notes": remarks.notes}
    return series
