"""The summary of a gauge record, and of the waves predicted from it."""

import math

import numpy as np
import pandas as pd

from wavelib import _samples
from wavelib._types import Array
from wavelib.features import elevation_statistics, estimate_spectrum
from wavelib.pipeline.job import Job, Tables
from wavelib.pipeline.settings import Settings
from wavelib.studies.sampling import with_errors
from wavelib.studies.shoaling import distributions


def _compressed(record: Array) -> pd.DataFrame:
    values = record[~np.isnan(record)]
    values, weights = _samples.compress(values, np.ones(values.size), 4096)
    return pd.DataFrame({"elevation": values, "weight": weights})


def fit(case: Settings, job: Job) -> Tables:
    source, waves = job.tables["source"].iloc[0].to_dict(), job.tables["crossing_waves"]
    record, dt = job.tables["record"]["elevation"].to_numpy(), source["time_step"]

    def statistics(some: pd.DataFrame, samples: Array) -> dict[str, float]:
        return {
            **distributions.sea_statistics(some, _compressed(samples)),
            "tz": float(some["period"].mean()),
            "asymmetry": elevation_statistics(samples).asymmetry,
        }

    starts = (waves.groupby("batch")["start"].min() / dt).astype(int)
    pieces = zip(waves.groupby("batch"), np.split(record, starts[1:]), strict=True)
    omega, density = estimate_spectrum(record, dt)
    sites = {"gauge": _compressed(record)}
    summary = {
        "waves": len(waves),
        **with_errors(
            statistics(waves, record), (statistics(rows, piece) for (_, rows), piece in pieces)
        ),
        "highest": waves["height"].max(),
        "peak_period": 2 * math.pi / omega[1 + np.argmax(density[1:])],
        **source,
    }
    if "elevations" in job.tables:
        sites |= dict(list(job.tables["elevations"].groupby("site")))
        inshore = distributions.pooled_statistics(
            job.tables["shoaled"].query("site == 'inshore'"), sites["inshore"]
        )
        summary |= {
            key if "breaking" in key else f"inshore_{key}": value for key, value in inshore.items()
        }
    tables = distributions.distribution_tables(sites, list(distributions.FITS))
    summary["best_distribution"] = distributions.best_of(tables["distributions"], "gauge")
    return tables | {
        "summary": pd.DataFrame([summary]),
        "estimated_spectrum": pd.DataFrame({"omega": omega, "spectral_density": density}),
    }
