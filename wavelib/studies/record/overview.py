"""The overview of a `record` study."""

from collections.abc import Sequence

import pandas as pd
from matplotlib.figure import Figure, SubFigure

from wavelib.pipeline.cases import Case
from wavelib.plots import seas, style
from wavelib.plots.distributions import elevation_fits
from wavelib.plots.overview import Overview
from wavelib.studies.record.settings import Record
from wavelib.studies.shoaling import heights

MAIN = {
    "waves": "Waves",
    "hm0": "Hm0",
    "peak_period": "Peak period",
    **heights.MAIN,
    "skewness": "Skewness",
    "inshore_h13": "H1/3 inshore",
    "inshore_hmax": "Hmax inshore",
    "shoaling_coefficient": "Shoaling coefficient",
    "inshore_skewness": "Skewness inshore",
    "breaking_share": "Share breaking",
}
_MEASURED = ["h13", "hmax", "skewness", "tz", "peak_period", "h2_percent"]
_PREDICTED = ["inshore_h13", "inshore_skewness", "breaking_share", "inshore_hmax"]


def _at_the_gauge(summary: pd.DataFrame) -> pd.Series:
    return summary["h13"].rename("H1/3")


def _inshore(summary: pd.DataFrame) -> pd.Series:
    return (summary["inshore_h13"] / summary["to_depth"]).rename("H1/3 over depth inshore")


def _detail(figure: SubFigure, case: Case[Record]) -> None:
    sites = [site for site in ("gauge", "inshore") if site in set(case["histogram"]["site"])]
    axes = figure.subplot_mosaic([["record"] * (1 + len(sites)), ["spectrum", *sites]])
    source, spectrum = case["source"].iloc[0], case["estimated_spectrum"]
    seas.record(axes["record"], case["record"]["elevation"].to_numpy(), source["time_step"])
    seas.faults(axes["record"], case["faults"])
    done = f"{source['trend_removed']} removed; gaps: {source['gaps']}; faults: {source['faults']}"
    title = f"{style.literal(source['label'])}: {done}" if source["label"] else done.capitalize()
    axes["record"].set_title(title)
    seas.spectrum_in_hertz(axes["spectrum"], spectrum["omega"], spectrum["spectral_density"])
    axes["spectrum"].set_title("Spectrum")
    for site in sites:
        elevation_fits(axes[site], case, site)
    style.legend_below(figure)


def draw(summary: pd.DataFrame, cases: Sequence[Case[Record]]) -> Figure:
    """What is predicted leads if it is swept, and else what was measured."""
    swept = set(summary.attrs["parameters"]["swept"])
    if "inshore_h13" in summary and swept & {"to_depth", "from_depth", "model", "limit_height"}:
        measured = ["h13", "skewness"] if swept & {"file", "column"} else []
        return Overview(_PREDICTED + measured, _inshore, _detail, 4.0)(summary, cases)
    return Overview(_MEASURED, _at_the_gauge, _detail, 4.0)(summary, cases)
