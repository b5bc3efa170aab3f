"""The overview of a `shoaling` study."""

from collections.abc import Sequence

import pandas as pd
from matplotlib.figure import Figure, SubFigure

from wavelib.pipeline.cases import Case
from wavelib.plots import style
from wavelib.plots.distributions import elevation_fits, histogram
from wavelib.plots.overview import Overview
from wavelib.plots.seas import spectrum_in_hertz
from wavelib.studies import seas
from wavelib.studies.shoaling import distributions, heights
from wavelib.studies.shoaling.elevations import POOLED_BINS
from wavelib.studies.shoaling.settings import Shoaling

MAIN = {
    **seas.MAIN,
    **heights.MAIN,
    "shoaling_coefficient": "Shoaling coefficient",
    "skewness": "Skewness",
    "breaking_share": "Share breaking",
}


def _severity(summary: pd.DataFrame) -> pd.Series:
    if summary["to_depth"].nunique() == 1:
        return summary["h13"].rename("H1/3")
    return (summary["h13"] / summary["to_depth"]).rename("H1/3 over depth")


def _detail(figure: SubFigure, case: Case[Shoaling]) -> None:
    """Histograms are not stored for each of thousands of cases, but made here for two."""
    first, middle, last = figure.subplots(1, 3)
    spectrum_in_hertz(first, case.spectrum.omega, case.spectrum.density)
    first.set_title("Input spectrum")
    tables = distributions.height_tables(case.tables.first_shard("features"))
    histogram(middle, tables, "inshore", [], "height")
    curve = tables["height_densities"]
    middle.plot(curve["height"], curve["rayleigh"], color=style.PURPLE, label="Rayleigh")
    middle.set_title("Heights inshore")
    sites = {"inshore": distributions.pooled(case["elevations"], POOLED_BINS)}
    elevation_fits(
        last, distributions.distribution_tables(sites, list(distributions.FITS)), "inshore"
    )
    style.legend_below(figure)


def draw(summary: pd.DataFrame, cases: Sequence[Case[Shoaling]]) -> Figure:
    """Over time the sea offshore leads, since no swept parameter tells it."""
    shown = ["h13", "skewness", "breaking_share", "hmax", "shoaling_coefficient", "h2_percent"]
    if "time" in summary.attrs["parameters"]["swept"]:
        shown = ["input_hs", "h13", "hmax", "skewness", "breaking_share"]
    return Overview(shown, _severity, _detail)(summary, cases)
