"""The overview of a `asymmetry` study."""

import functools
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from wavelib.pipeline.cases import Case
from wavelib.plots import style
from wavelib.plots.orbits import ASYMMETRY, DIRECTION, cloud
from wavelib.plots.overview import overview
from wavelib.studies.asymmetry.settings import Asymmetry

_STATISTICS = {
    "major_share": "Share of major waves",
    "asymmetry_std": "Spread of asymmetry",
    "correlation": "Correlation with direction",
}


def _detail(figure: Any, case: Case[Asymmetry]) -> None:
    left, right = figure.subplots(1, 2, sharey=True)
    waves = case["features"].query("major")[:10_000]
    alpha = float(np.clip(30 / np.sqrt(len(waves) + 1), 0.3, 1))
    cloud(left, waves, "velocity_direction", "asymmetry", style.BLUE, alpha)
    cloud(right, waves, "tilt", "asymmetry", style.BLUE, alpha)
    left.set(xlabel=DIRECTION, ylabel=ASYMMETRY, title=f"{len(waves):,} major waves")
    right.set_xlabel("Tilt of the fitted ellipse (rad)")


def draw(name: str, summary: pd.DataFrame, cases: Sequence[Case[Asymmetry]]) -> Figure:
    return overview(name, summary, _STATISTICS, functools.partial(_detail, case=cases[0]), 2.6)
