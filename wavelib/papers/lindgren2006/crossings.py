"""Slepian waves after an upcrossing (Section 4.3)."""

import math
from typing import Any

import numpy as np
import pandas as pd

from wavelib._types import Array
from wavelib.papers.lindgren2006.settings import Crossings
from wavelib.pipeline.job import Job, Tables
from wavelib.sea import X, standard_deviation
from wavelib.sea.state import resolving_steps
from wavelib.slepian import crossing_model
from wavelib.slepian.conditioning import window
from wavelib.studies.sampling import by_wave


def _first_downcrossing(grid: Array, w: Array) -> float:
    """Where `w`, which starts at an upcrossing, first turns negative; NaN if it does not."""
    after = np.flatnonzero((w[1:-1] > 0) & (w[2:] <= 0)) + 1
    return float(np.interp(0, -w[after[0] :][:2], grid[after[0] :][:2])) if after.size else math.nan


def ensemble(case: Crossings, job: Job) -> Tables:
    sea = case.sea(job.spectrum)
    cut: dict[str, Any] = {
        "eigenfunctions": case.eigenfunctions,
        "variance_share": case.variance_share,
    }
    if case.along == "x":
        grid = np.linspace(0, case.extent, 201)
        model = crossing_model(sea, "x", u=grid, **cut)
        waves = model.sample(case.waves, seed=job.rng)
        gaussian = waves.w[:, 0]
        curves = by_wave("u", grid, x=waves.x[:, 0], w=gaussian)
    else:
        grid = case.extent * np.arange(-30, 151) / 150
        u = window(8 * standard_deviation(sea, X), resolving_steps(sea, 0.9)[1])
        model = crossing_model(sea, "t", t=grid, u=u, **cut)
        waves = model.sample(case.waves, seed=job.rng)
        gaussian = waves.w[:, :, u.size // 2]
        curves = by_wave("t", grid, elevation=waves.elevation(), w=gaussian)
    summary = {
        "eigenfunctions": model.eigenfunctions,
        "first_downcrossing": _first_downcrossing(
            grid[grid >= 0], gaussian.mean(axis=0)[grid >= 0]
        ),
    }
    table = pd.DataFrame([summary])
    table.attrs["units"] = {"first_downcrossing": "m" if case.along == "x" else "s"}
    return {"curves": curves, "summary": table}
