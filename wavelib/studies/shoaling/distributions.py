"""Statistics and fits of weighted elevations, shared by the steps for seas and for records."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd

from wavelib import _samples
from wavelib._types import Array
from wavelib.features import significant_height
from wavelib.fitting import (
    Distribution,
    compare_fits,
    fit_gaussian,
    fit_gram_charlier,
    fit_rayleigh,
    fit_sinh_arcsinh,
    fit_tayfun,
    qq_table,
)
from wavelib.pipeline.job import Tables
from wavelib.pipeline.units import by_unit
from wavelib.studies.sampling import stack, with_errors

FITS: dict[str, Callable[..., Distribution]] = {
    "gaussian": fit_gaussian,
    "gram_charlier": fit_gram_charlier,
    "tayfun": fit_tayfun,
    "sinh_arcsinh": fit_sinh_arcsinh,
}
UNITS = by_unit(
    {
        "m": "elevation height h13 hm0 sigma sample theoretical",
        "s": "weight",
        "1/m": "density gaussian gram_charlier tayfun sinh_arcsinh rayleigh",
        "1": """skewness excess_kurtosis gamma1 gamma2 breaking_share probability log_likelihood
            cdf_error q001_error q01_error q99_error q999_error""",
    }
)
_BARS = 50


def unpack(elevations: pd.DataFrame) -> tuple[Array, Array]:
    return elevations["elevation"].to_numpy(), elevations["weight"].to_numpy()


def moments(elevations: pd.DataFrame) -> dict[str, float]:
    z, shares, _, deviation = _samples.standardised(*unpack(elevations))
    return {
        "hm0": 4 * deviation,
        "skewness": float(shares @ z**3),
        "excess_kurtosis": float(shares @ z**4 - 3),
    }


def sea_statistics(waves: pd.DataFrame, elevations: pd.DataFrame) -> dict[str, Any]:
    """Heights, moments and Gram-Charlier parameters of one sea."""
    values, weights = unpack(elevations)
    fit = fit_gram_charlier(values, weights=weights)
    row = {
        "h13": significant_height(waves["height"]),
        **moments(elevations),
        "gamma1": fit.skewness,
        "gamma2": fit.excess_kurtosis,
        "sigma": fit.scale,
        "on_boundary": fit.on_boundary,
    }
    return row | (
        {"breaking_share": float(waves["breaking"].mean())} if "breaking" in waves else {}
    )


def pooled_statistics(waves: pd.DataFrame, elevations: pd.DataFrame) -> dict[str, Any]:
    """`sea_statistics` of all batches together, with standard errors."""
    batches = (
        sea_statistics(rows, elevations[elevations["batch"] == batch])
        for batch, rows in waves.groupby("batch")
        if len(rows) >= 3
    )
    return with_errors(sea_statistics(waves, elevations), batches)


def compared(
    elevations: pd.DataFrame, names: list[str]
) -> tuple[dict[str, Distribution], pd.DataFrame]:
    """The named fits, and how each does; `best` has the highest likelihood, within 1e-4."""
    values, weights = unpack(elevations)
    fits = {name: FITS[name](values, weights=weights) for name in names}
    table = compare_fits(values, fits, weights=weights)
    table["on_boundary"] = [getattr(fit, "on_boundary", False) for fit in fits.values()]
    near_best = table["log_likelihood"] >= table["log_likelihood"].max() - 1e-4
    table["best"] = table.index == near_best.idxmax()  # a tie goes to the simpler one
    return fits, table


def distribution_tables(sites: dict[str, pd.DataFrame], names: list[str]) -> Tables:
    """For each site: its histogram, the named fits' densities and merits, and a Q-Q table."""
    parts: dict[str, dict[str, pd.DataFrame]] = {}
    for site, elevations in sites.items():
        values, weights = unpack(elevations)
        fits, merits = compared(elevations, names)
        low, high = _samples.quantiles(values, weights, [1e-3, 1 - 2e-3])
        width, reach = (high - low) / _BARS, 3.5 * fits["gaussian"].scale
        edges = width * (np.arange(low // width - 1, high // width + 2) + 0.5)  # 0 is a centre
        grid = np.linspace(min(edges[0], -reach), max(edges[-1], reach), 400)
        tables = {
            "histogram": pd.DataFrame(
                {
                    "elevation": (edges[1:] + edges[:-1]) / 2,
                    "density": _samples.histogram(values, weights, edges),
                }
            ),
            "densities": pd.DataFrame(
                {"elevation": grid} | {name: fit.pdf(grid) for name, fit in fits.items()}
            ),
            "quantiles": qq_table(values, fits["gaussian"], weights=weights, points=60),
            "distributions": merits,
        }
        for name, table in tables.items():
            parts.setdefault(name, {})[site] = table
    return {name: stack(tables, "site") for name, tables in parts.items()}


def best_of(distributions: pd.DataFrame, site: str) -> str:
    return str(distributions.query("site == @site and best")["distribution"].iloc[0])


def height_tables(waves: pd.DataFrame) -> Tables:
    bars, curves = {}, {}
    for site, heights in waves.groupby("site")["height"]:
        density, edges = np.histogram(heights, 24, range=(0, heights.max()), density=True)
        grid = np.linspace(0, 1.1 * heights.max(), 200)
        bars[site] = pd.DataFrame({"height": (edges[1:] + edges[:-1]) / 2, "density": density})
        curves[site] = pd.DataFrame({"height": grid, "rayleigh": fit_rayleigh(heights).pdf(grid)})
    return {"height_histogram": stack(bars, "site"), "height_densities": stack(curves, "site")}
