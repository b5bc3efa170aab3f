"""Asymmetry against the orientation of orbits."""

import math

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

ASYMMETRY = r"Asymmetry $\Lambda$"
DIRECTION = r"Velocity direction $\theta_v$ (rad)"


def cloud(ax: Axes, waves: pd.DataFrame, x: str, y: str, colour: str, alpha: float = 0.3) -> None:
    ax.plot(
        waves[x],
        waves[y],
        ".",
        color=colour,
        markersize=2.5,
        markeredgewidth=0,
        alpha=alpha,
        rasterized=True,
    )


def tilts(ax: Axes, waves: pd.DataFrame, colour: str, alpha: float = 0.3) -> None:
    """Asymmetry against tilt. The axis is cut where tilts are rarer: upright, or level."""
    first = -math.pi / 2 if np.cos(2 * waves["tilt"]).mean() >= 0 else 0.0
    turned = waves.assign(tilt=(waves["tilt"] - first) % math.pi + first)
    cloud(ax, turned, "tilt", "asymmetry", colour, alpha)
    names = ["−π/2", "−π/4", "0", "π/4", "π/2", "3π/4", "π"][0 if first else 2 :][:5]
    ax.set_xticks(first + math.pi / 4 * np.arange(5), names)
    ax.set_xlim(first, first + math.pi)
