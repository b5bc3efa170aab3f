"""Spectra and records, in the units that engineers read."""

import math
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from wavelib._types import Array
from wavelib.plots import style


def spectrum_in_hertz(ax: Axes, omega: Array, density: Array, label: str = "_") -> None:
    """Up to the frequency below which 99.5 % of the variance lies."""
    omega, density = np.asarray(omega), np.asarray(density)
    below = np.cumsum(density * np.gradient(omega))
    shown = slice(int(np.searchsorted(below, 0.995 * below[-1])) + 2)
    ax.plot(omega[shown] / (2 * math.pi), 2 * math.pi * density[shown], label=label)
    ax.set(xlabel="Frequency (Hz)", ylabel="Spectral density (m²/Hz)")
    ax.set_xlim(0, max(ax.dataLim.x1, 0))
    ax.set_ylim(0, 1.05 * ax.dataLim.y1)


def record(ax: Axes, elevation: Array, dt: float) -> None:
    """A long one is drawn as the band between its extremes. Gaps stay empty."""
    elevation, span = np.asarray(elevation), 1 + len(elevation) // 2000
    if span == 1:
        ax.plot(dt * np.arange(elevation.size), elevation, color=style.BLUE, linewidth=0.6)
    else:
        starts = np.arange(0, elevation.size, span)
        low, high = (extreme.reduceat(elevation, starts) for extreme in (np.fmin, np.fmax))
        ax.fill_between(dt * starts, low, high, color=style.BLUE, linewidth=0.4, rasterized=True)
    ax.set(xlabel="Time (s)", ylabel="Elevation (m)", xlim=(0, dt * elevation.size))


def faults(ax: Axes, table: pd.DataFrame) -> None:
    """A band over each fault of a record, which shows however short it is."""
    if len(table):
        spans, across = table[["start", "duration"]].to_numpy(), ax.get_xaxis_transform()
        look: dict[str, Any] = {"color": style.RED, "alpha": 0.35, "linewidth": 1.2}
        ax.broken_barh(spans, (0, 1), transform=across, label="Sensor fault", **look)
