"""Elevation samples of shoaled waves."""

import numpy as np
import pandas as pd

from wavelib import _samples
from wavelib.pipeline.job import Job, Tables
from wavelib.pipeline.settings import Settings
from wavelib.shoaling import elevation_samples

BINS = 2048


def elevations_of(waves: pd.DataFrame, points: int = 100, weighted: bool = True) -> pd.DataFrame:
    """For each sea, its elevations as weighted bin centroids.

    Weights are durations; without `weighted` each wave counts alike, as in Cervantes (2021).
    """
    seas = []
    for (site, batch), sea in waves.groupby(["site", "batch"], sort=False):
        values, weights = elevation_samples(sea, points)
        if not weighted:
            weights = np.full(weights.size, weights.mean())
        values, weights = _samples.compress(values, weights, BINS)
        seas.append(
            pd.DataFrame({"site": site, "batch": batch, "elevation": values, "weight": weights})
        )
    return pd.concat(seas, ignore_index=True)


def features(case: Settings, job: Job) -> Tables:
    waves = job.tables["shoaled"]
    return {"features": waves.copy(), "elevations": elevations_of(waves)}
