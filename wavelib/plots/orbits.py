"""Asymmetry against the orientation of orbits."""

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
