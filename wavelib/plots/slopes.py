"""Distributions of slopes."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from wavelib.plots.style import Tables


def sampled(case: Tables, table: str, sampling: str) -> pd.DataFrame:
    return case[table][case[table]["sampling"] == sampling]


def absolute_cdf(ax: Axes, case: Tables, crossing: str, *, dots: bool = True, **line: Any) -> None:
    """The exact CDF of the slope's size, with simulated quantiles if there are any."""
    curve = sampled(case, "curves", crossing)
    ax.plot(curve["slope"].abs(), curve["cdf"] if crossing == "up" else 1 - curve["cdf"], **line)
    if dots and "features" in case and len(slopes := sampled(case, "features", crossing)):
        shares = np.linspace(0.1, 0.9, 5)
        ax.plot(
            slopes["slope"].abs().quantile(shares), shares, "o", color=line["color"], markersize=3
        )
