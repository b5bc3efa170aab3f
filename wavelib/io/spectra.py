"""Measured and modelled frequency spectra."""

import math
import re
import warnings

import numpy as np
import pandas as pd

from wavelib import _checks
from wavelib.io import models, ndbc, times
from wavelib.io.columns import Column, choose, describe, read_columns
from wavelib.io.files import PathLike, decode, read_bytes
from wavelib.io.ndbc import Entry
from wavelib.sea import Spectrum

_FREQUENCY = re.compile(r"f|w|ω|hz|rad/s|.*(freq|frekv|fréq|omega).*")
_DENSITY = re.compile(r"[se](\(.*\)|[_ ]?[fw])?|psd|efth?|.*(dens|spec|spek|energ).*")
_RADIANS_PER = {"Hz": 2 * math.pi, "rad/s": 1.0}


def _frequency_unit(column: Column) -> str | None:
    """The unit of frequency that a heading names, by itself or inside a density's unit."""
    text = f"{column.unit or ''} {column.name}"
    if re.search(r"\b[km]hz", text):
        raise ValueError(f"frequencies must be in Hz or rad/s, got {column.label!r}")
    if re.search(r"(?<![a-z])rad", text):
        return "rad/s"
    return "Hz" if re.search(r"hz|hertz", text) else None


def _pick(columns: list[Column], site: str | int | None) -> tuple[Column, Column]:
    numeric = [column for column in columns if column.kind == "number"]
    if len(numeric) < 2:
        raise ValueError("it needs a column of frequencies and one of densities")
    frequency = next((c for c in numeric if _FREQUENCY.fullmatch(c.name)), numeric[0])
    if times.has_time_unit(frequency) or times.is_time(frequency):
        raise ValueError(f"it needs frequencies in Hz or rad/s, got {frequency.label!r}")
    if site is not None:
        return frequency, choose(columns, site, "site")
    rest = [column for column in numeric if column is not frequency]
    rest = [column for column in rest if column.label] or rest
    likely = [c for c in rest if _DENSITY.fullmatch(c.name) or "2" in (c.unit or "")]
    if len(rest) > 1 and len(likely) != 1:
        names = describe(rest, columns)
        raise ValueError(f"several columns could be the density: {names}; choose one with site")
    return frequency, rest[0] if len(rest) == 1 else likely[0]


def _from_table(
    columns: list[Column], site: str | int | None, unit: str | None, notes: list[str]
) -> list[Entry]:
    frequency, density = _pick(columns, site)
    angular = "rad/s" if re.search(r"omega|ω|angular", frequency.name) else None
    written = _frequency_unit(frequency) or angular
    if written and unit and written != unit:
        raise ValueError(f"unit={unit!r} contradicts the file, which says {written}; drop unit")
    axis = written or unit or _frequency_unit(density)
    if axis is None:
        raise ValueError(
            "it does not say whether its frequencies are in Hz or rad/s; put that in the header, "
            "or give unit"
        )
    if re.search(r"deg|^(?![cm]?m|ft)", density.unit or "m"):
        raise ValueError(f"the density must be in m2/Hz or m2 s/rad, got {density.unit!r}")
    area = {"cm": 1e-4, "mm": 1e-6, "ft": 0.3048**2}.get((density.unit or "")[:2], 1.0)
    notes.append(
        f"a table: frequencies in {axis} from column {describe([frequency], columns)}, "
        f"densities from column {describe([density], columns)}"
    )
    if not density.unit:
        notes.append(f"assumed densities in m^2 per {axis}, since the file states no unit for them")
    omega = frequency.numbers() * _RADIANS_PER[axis]
    values = density.numbers() * area / _RADIANS_PER[_frequency_unit(density) or axis]
    density.refuse(values < 0, "is a negative density")
    frequency.refuse(np.isnan(omega) & ~np.isnan(values), "is no frequency, but has a density")
    table = pd.DataFrame({"omega": omega, "density": values})
    dates = [column for column in columns if column.kind == "date"]
    if not dates:
        density.refuse(np.isnan(values) & ~np.isnan(omega), "stands where a density should")
        table = table.dropna().sort_values("omega")
        return [(None, table["omega"].to_numpy(), table["density"].to_numpy())]
    notes.append("assumed times in UTC, where the file names no zone")
    table["time"] = times.timestamps(dates[0], guess_order=False).dt.tz_localize(None).to_numpy()
    dates[0].refuse(
        table["time"].isna().to_numpy() & ~np.isnan(omega), "stands where a date should"
    )
    groups = table.dropna(subset="omega").sort_values("omega").groupby("time")
    return [(time, rows["omega"].to_numpy(), rows["density"].to_numpy()) for time, rows in groups]


def _format(content: bytes, path: PathLike) -> str:
    if content.startswith(models.NETCDF_MARKS):
        return "netCDF"
    if not content.startswith((b"PAR1", b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        text = decode(content, path)
        if re.match(r"\s*SWAN\s+\d", text[:200]):
            return "SWAN"
        if ndbc.HEADER.search(text[:4096]):
            return "NDBC"
    return "table"


def holds_spectra(path: PathLike) -> bool:
    """Whether its format, or a heading of frequencies, says so."""
    content = read_bytes(path)
    try:
        if _format(content, path) != "table":
            return True
        numeric = [column for column in read_columns(content, path) if column.kind == "number"]
    except ValueError as error:
        raise ValueError(f"cannot read {path}: {error}") from None
    named = (c for c in numeric if c.name != "w" and _FREQUENCY.fullmatch(c.name))
    return len(numeric) > 1 and (any(named) or any(c.unit in ("hz", "rad/s") for c in numeric))


def _entries(
    content: bytes, path: PathLike, site: str | int | None, unit: str | None, notes: list[str]
) -> list[Entry]:
    found = _format(content, path)
    if found == "table":
        return _from_table(read_columns(content, path), site, unit, notes)
    if found == "NDBC":
        notes.append("NDBC spectral densities")
        return ndbc.read_ndbc(decode(content, path), path)
    where = "" if site is None else f" at site {site}"
    notes.append(f"{found} model output{where}, with any directions integrated out")
    return models.read_model_output(content, path, site)


def read_spectra(
    path: PathLike, *, site: str | int | None = None, unit: str | None = None
) -> pd.Series:
    """Read frequency spectra: a Series of `Spectrum`, indexed by time in UTC, in order.

    The file is a table of frequency and density, NDBC text, or, with the `formats` extra, output
    of SWAN, WAVEWATCH III or ERA5. A table without dates gives one spectrum, at NaT. Directions
    are integrated out, and no tail is added.

    Times with missing densities or no energy are left out, with a warning, and listed in
    `.attrs["missing"]`. `.attrs["notes"]` tells in words how the file was read.

    Args:
        site: which of several stations, grid points ("lat,lon") or table columns to read.
        unit: "Hz" or "rad/s", for a table that does not say.
    """
    _checks.choice("unit", unit, (None, *_RADIANS_PER))
    content, notes = read_bytes(path), list[str]()
    try:
        spectra, stamps, missing = [], [], []
        for time, omega, density in _entries(content, path, site, unit, notes):
            if np.isnan(density).any() or not density.any():
                missing.append(pd.Timestamp(time))
            else:
                spectra.append(Spectrum(omega, density))
                stamps.append(time)
        if not spectra:
            raise ValueError("every spectrum in it is missing or empty")
    except ValueError as error:
        raise ValueError(f"cannot read spectra from {path}: {error}") from None
    series = pd.Series(
        spectra, pd.DatetimeIndex(stamps, name="time"), dtype=object, name="spectrum"
    )
    series = series.sort_index(kind="stable")
    series.attrs = {"missing": sorted(missing), "notes": notes}
    if missing:
        total = len(missing) + len(series)
        warnings.warn(f"{path}: {len(missing)} of {total} spectra are missing", stacklevel=2)
    return series
