"""The overview of a `record` study."""

import functools
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from wavelib.pipeline.cases import Case
from wavelib.plots import style
from wavelib.plots.distributions import elevation_fits
from wavelib.plots.overview import overview
from wavelib.studies.record.settings import Record

_STATISTICS = {"h13": "$H_{1/3}$", "skewness": "Skewness", "tz": "Mean period"}
_PREDICTED = {
    "inshore_h13": "$H_{1/3}$ inshore",
    "inshore_skewness": "Skewness inshore",
    "breaking_share": "Share of breaking waves",
}


def _detail(figure: Any, case: Case[Record]) -> None:
    sites = [site for site in ("gauge", "inshore") if site in set(case["histogram"]["site"])]
    axes = figure.subplot_mosaic([["record"] * (1 + len(sites)), ["spectrum", *sites]])
    source, elevation = case["source"].iloc[0], case["record"]["elevation"]
    spans = elevation.groupby(np.arange(len(elevation)) // (1 + len(elevation) // 2000))
    t = np.array([index[0] for index in spans.indices.values()]) * source["time_step"]
    axes["record"].fill_between(
        t, spans.min(), spans.max(), color=style.BLUE, linewidth=0.4, rasterized=True
    )
    if len(elevation) < 2000:
        axes["record"].plot(t, elevation, color=style.BLUE, linewidth=0.6)
    done = f"{source['trend_removed']} removed; gaps: {source['gaps']}"
    title = f"{style.literal(source['label'])}: {done}" if source["label"] else done.capitalize()
    axes["record"].set(xlabel="Time (s)", ylabel="Elevation (m)", title=title, xmargin=0)
    spectrum = case["estimated_spectrum"]
    held = (
        spectrum["spectral_density"].cumsum().shift(fill_value=0)
        < 0.995 * spectrum["spectral_density"].sum()
    )
    axes["spectrum"].plot("omega", "spectral_density", data=spectrum[held], label="_")
    axes["spectrum"].set(
        xlabel="Angular frequency (rad/s)", ylabel="Density (m² s/rad)", title="Spectrum"
    )
    for site in sites:
        elevation_fits(axes[site], case, site)
    style.legend_below(figure)


def draw(name: str, summary: pd.DataFrame, cases: Sequence[Case[Record]]) -> Figure:
    swept = set(summary.attrs["parameters"]["swept"])
    inshore = "inshore_h13" in summary and swept & {
        "to_depth",
        "from_depth",
        "model",
        "limit_height",
    }
    statistics = _PREDICTED if inshore else _STATISTICS
    return overview(name, summary, statistics, functools.partial(_detail, case=cases[0]), 4.4)
