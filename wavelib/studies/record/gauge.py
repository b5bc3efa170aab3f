"""Gauge records, and the waves in them."""

import warnings

import numpy as np
import pandas as pd

from wavelib import io
from wavelib.features import slow_trend, zero_crossing_waves
from wavelib.pipeline.job import Job, Tables
from wavelib.studies.record.settings import Record
from wavelib.studies.sampling import batch_numbers, stack


def analysed(
    record: io.Record,
    name: str,
    trend_width: float | None,
    from_depth: float | None,
    to_depth: float | None,
) -> Tables:
    """The record with its mean or its tide removed, what was done to it, and its waves."""
    level = np.full(record.elevation.size, np.nanmean(record.elevation))
    if trend_width:
        level = slow_trend(record.elevation, record.dt, width=trend_width)
    elevation, gaps = record.elevation - level, record.gaps
    waves = zero_crossing_waves(elevation, record.dt)
    if len(waves) < 5:
        raise ValueError(f"{name} holds {len(waves)} complete waves; a study needs 5")
    waves["batch"] = batch_numbers(len(waves), least=10)
    present = level[~np.isnan(elevation)]
    source = {
        "label": record.label,
        "time_step": record.dt,
        "duration": elevation.size * record.dt,
        "gaps": len(gaps),
        "gap_duration": float(gaps["duration"].sum()),
        "trend_removed": "slow trend" if np.ptp(present) else "mean",
        "mean_level": float(present.mean()),
        "trend_range": float(np.ptp(present)),
    }
    if len(gaps):
        warnings.warn(f"gaps take {source['gap_duration']:g} s of the record", stacklevel=1)
    tables = {
        "source": pd.DataFrame([source]),
        "record": pd.DataFrame({"elevation": elevation}),
        "gaps": gaps,
        "crossing_waves": waves,
    }
    if to_depth is None:
        return tables | {"features": waves.copy()}
    trips = {
        site: waves[["batch", "start", "height", "period"]].assign(
            from_depth=from_depth, to_depth=depth
        )
        for site, depth in (("offshore", from_depth), ("inshore", to_depth))
    }
    return tables | {"waves": stack(trips, "site")}


def ensemble(case: Record, job: Job) -> Tables:
    record = io.read_record(case.file, dt=case.dt, unit=case.unit, column=case.column)
    return analysed(record, case.file, case.trend_width, case.from_depth, case.to_depth)
