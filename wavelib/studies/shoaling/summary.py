"""The summary of a simulated sea inshore."""

import pandas as pd

from wavelib.features import significant_height
from wavelib.pipeline.job import Job, Tables
from wavelib.studies.shoaling import distributions
from wavelib.studies.shoaling.settings import Shoaling


def fit(case: Shoaling, job: Job) -> Tables:
    waves, elevations = job.tables["features"], job.tables["elevations"]
    tables = distributions.distribution_tables({"inshore": elevations}, list(distributions.FITS))
    summary = {
        "offshore_h13": significant_height(waves["from_height"]),
        **distributions.pooled_statistics(waves, elevations),
        "best_distribution": distributions.best_of(tables["distributions"], "inshore"),
    }
    return tables | distributions.height_tables(waves) | {"summary": pd.DataFrame([summary])}
