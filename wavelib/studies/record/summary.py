"""The summary of a gauge record, and of the waves predicted from it."""

from typing import Any

import numpy as np
import pandas as pd

from wavelib import _samples
from wavelib._types import Array
from wavelib.features import elevation_statistics, estimate_spectrum
from wavelib.fitting import GramCharlier, fit_gram_charlier
from wavelib.pipeline.job import Job, Tables
from wavelib.pipeline.settings import Settings
from wavelib.sea import Spectrum
from wavelib.studies.sampling import with_errors
from wavelib.studies.shoaling import distributions, heights
from wavelib.studies.shoaling.distributions import unpack


def _compressed(record: Array) -> pd.DataFrame:
    values = record[~np.isnan(record)]
    values, weights = _samples.compress(values, np.ones(values.size), 4096)
    return pd.DataFrame({"elevation": values, "weight": weights})


def _series(elevations: pd.DataFrame) -> GramCharlier:
    values, weights = unpack(elevations)
    return fit_gram_charlier(values, weights=weights)


def fit(case: Settings, job: Job) -> Tables:
    source, waves = job.tables["source"].iloc[0].to_dict(), job.tables["crossing_waves"]
    record, dt = job.tables["record"]["elevation"].to_numpy(), source["time_step"]

    def statistics(some: pd.DataFrame, samples: Array, shape: dict[str, Any]) -> dict[str, Any]:
        sizes = heights.height_statistics(some["height"].to_numpy(), some["period"].to_numpy())
        return sizes | shape | {"asymmetry": elevation_statistics(samples).asymmetry}

    sites = {"gauge": _compressed(record)}
    series = _series(sites["gauge"])
    starts = (waves.groupby("batch")["start"].min() / dt).astype(int)
    batches = (
        statistics(rows, piece, distributions.batch_shape(*unpack(_compressed(piece)), series))
        for (_, rows), piece in zip(
            waves.groupby("batch"), np.split(record, starts[1:]), strict=True
        )
    )
    whole = statistics(
        waves, record, distributions.shape_statistics(*unpack(sites["gauge"]), series)
    )
    omega, density = estimate_spectrum(record, dt)
    summary = {
        "waves": len(waves),
        **with_errors(whole, batches),
        **heights.highest_wave(waves["height"].to_numpy(), waves["period"].to_numpy()),
        "highest": waves["height"].max(),
        "peak_period": Spectrum(omega, density).tp,
        **source,
    }
    if "elevations" in job.tables:
        sites |= dict(list(job.tables["elevations"].groupby("site")))
        shoaled = job.tables["shoaled"].query("site == 'inshore'")
        inshore = distributions.inshore_statistics(
            shoaled, sites["inshore"], _series(sites["inshore"])
        )
        summary |= {
            key if key.startswith(("breaking", "shoaling")) else f"inshore_{key}": value
            for key, value in inshore.items()
        }
    tables = distributions.distribution_tables(sites, list(distributions.FITS))
    summary["best_distribution"] = distributions.best_of(tables["distributions"], "gauge")
    return tables | {
        "summary": pd.DataFrame([summary]),
        "estimated_spectrum": pd.DataFrame({"omega": omega, "spectral_density": density}),
    }
