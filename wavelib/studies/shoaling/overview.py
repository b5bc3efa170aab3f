"""The overview of a `shoaling` study."""

import functools
from collections.abc import Sequence
from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from wavelib.pipeline.cases import Case
from wavelib.plots import style
from wavelib.plots.distributions import elevation_fits, histogram
from wavelib.plots.overview import overview
from wavelib.studies.shoaling.settings import Shoaling

_STATISTICS = {
    "h13": "$H_{1/3}$",
    "skewness": "Skewness",
    "breaking_share": "Share of breaking waves",
}


def _detail(figure: Any, case: Case[Shoaling]) -> None:
    left, right = figure.subplots(1, 2)
    histogram(left, case, "inshore", [], "height")
    left.plot(
        "height", "rayleigh", data=case["height_densities"], color=style.PURPLE, label="Rayleigh"
    )
    left.set_title("Heights inshore")
    elevation_fits(right, case, "inshore")
    style.legend_below(figure)


def draw(name: str, summary: pd.DataFrame, cases: Sequence[Case[Shoaling]]) -> Figure:
    return overview(name, summary, _STATISTICS, functools.partial(_detail, case=cases[0]), 2.9)
