"""Spectra from wave models (SWAN, WAVEWATCH III, ERA5), read by wavespectra."""

import math
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from wavelib import _limits
from wavelib.io.files import PathLike, decode
from wavelib.io.ndbc import Entry

NETCDF_MARKS = (b"CDF\x01", b"CDF\x02", b"CDF\x05", b"\x89HDF")


def _at_site(density: Any, site: str | int | None) -> Any:
    """Pick one place. Stations go by their number in the file, grid points by "lat,lon"."""
    places = [name for name in density.dims if name not in ("time", "freq", "dir")]
    coordinates = [density[name].values for name in places]
    names = {
        ",".join(f"{axis[i]:g}" for axis, i in zip(coordinates, index, strict=True)): index
        for index in np.ndindex(*map(len, coordinates))
    }
    wanted = next(iter(names)) if site is None and len(names) == 1 else str(site).replace(" ", "")
    if wanted not in names:
        listed = "; ".join(list(names)[:8]) + ("; ..." if len(names) > 8 else "")
        raise ValueError(
            f"it has {len(names)} sites ({','.join(places)}), so site must be one of {listed}, "
            f"got {site!r}"
        )
    return density.isel(dict(zip(places, names[wanted], strict=True)))


def _entries(dataset: Any, site: str | int | None) -> list[Entry]:
    density = _at_site(dataset["efth"], site)
    _limits.within("the number of densities", density.size, _limits.GRID_POINTS, "split the file")
    if "dir" in density.dims:
        density = density.sum("dir", skipna=False) * float(density.spec.dd)
    if "time" not in density.dims:
        density = density.expand_dims(time=[np.datetime64("NaT", "ns")])
    omega = 2 * math.pi * density["freq"].values.astype(float)
    rows = density.transpose("time", "freq").values.astype(float) / (2 * math.pi)
    # A model's densities stand for bins, and the outer halves of the end bins count too.
    omega = np.concatenate(
        [
            [max(1.5 * omega[0] - omega[1] / 2, omega[0] / 2)],
            omega,
            [1.5 * omega[-1] - omega[-2] / 2],
        ]
    )
    rows = np.pad(rows, ((0, 0), (1, 1)), mode="edge")
    stamps = pd.DatetimeIndex(density["time"].values).round("s")
    return [(stamp, omega, row) for stamp, row in zip(stamps, rows, strict=True)]


def read_model_output(content: bytes, path: PathLike, site: str | int | None) -> list[Entry]:
    try:
        import netCDF4  # noqa: F401
        import wavespectra
        import xarray
    except ImportError:
        raise ImportError(
            f"{path} is SWAN or netCDF output, which needs an extra: pip install 'wavelib[formats]'"
        ) from None
    is_netcdf = content.startswith(NETCDF_MARKS)
    with tempfile.TemporaryDirectory() as folder:  # the readers want a plain, unpacked file
        plain = Path(folder, "spectra.nc" if is_netcdf else "spectra.spec")
        plain.write_bytes(content if is_netcdf else decode(content, path).lstrip().encode())
        try:
            if not is_netcdf:
                return _entries(wavespectra.read_swan(str(plain)), site)
            with xarray.open_dataset(plain) as dataset:
                if "d2fd" not in dataset:  # ERA5 has a reader of its own
                    return _entries(wavespectra.read_dataset(dataset), site)
            with wavespectra.read_era5(str(plain)) as converted:
                return _entries(converted, site)
        except (OSError, KeyError, IndexError, TypeError, AttributeError) as error:
            raise ValueError(f"it is damaged, or holds no wave spectra ({error!r})") from None
