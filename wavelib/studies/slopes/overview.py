"""The overview of a `slopes` study."""

import functools
from collections.abc import Sequence
from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from wavelib.pipeline.cases import Case
from wavelib.plots import style
from wavelib.plots.overview import overview
from wavelib.plots.slopes import absolute_cdf
from wavelib.studies.slopes.settings import Slopes

_STATISTICS = {
    "front_q50": "Median front slope",
    "back_q50": "Median back slope",
    "front_back_ratio": "Front over back",
}


def _detail(figure: Any, case: Case[Slopes]) -> None:
    left, right = figure.subplots(1, 2)
    unit = "m/s" if case.settings.along == "t" else "m/m"
    for crossing, colour in (("up", style.BLUE), ("down", style.RED)):
        absolute_cdf(left, case, crossing, color=colour, label=f"{crossing.capitalize()}crossings")
    areas = case["curves"][case["curves"]["sampling"].str.startswith("area")].groupby("sampling")
    for (sampling, curve), colour in zip(areas, (style.GREEN, style.PURPLE), strict=False):
        right.plot(
            curve["slope"], curve["pdf"], color=colour, label=f"Fixed points, along {sampling[-1]}"
        )
    left.set(xlabel=f"Absolute slope ({unit})", ylabel="Probability")
    right.set(xlabel=f"Slope ({unit})", ylabel="Density")
    style.legend_below(figure)


def draw(name: str, summary: pd.DataFrame, cases: Sequence[Case[Slopes]]) -> Figure:
    return overview(name, summary, _STATISTICS, functools.partial(_detail, case=cases[0]), 2.8)
