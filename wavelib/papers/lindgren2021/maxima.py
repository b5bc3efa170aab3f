"""The few Slepian waves that figures draw (Sections 6 and 7)."""

import math

import numpy as np
import pandas as pd

from wavelib.features import maximum_waves
from wavelib.papers.lindgren2021.settings import Maxima
from wavelib.pipeline.job import Job, Tables
from wavelib.pipeline.sea_settings import SeaSettings
from wavelib.sea import X, transfer_function
from wavelib.sea.state import wavenumber_in
from wavelib.slepian import maximum_model, new_wave
from wavelib.studies.asymmetry.maxima import measured
from wavelib.studies.sampling import by_wave, stack

_TYPES = [(back, front) for back in range(3) for front in range(3)]


def of_heights(case: Maxima, job: Job) -> Tables:
    """Waves and orbits at maxima of given heights."""
    model = maximum_model(sea := case.sea(job.spectrum))
    heights = np.repeat(case.heights, case.waves)
    full = model.sample(heights.size, seed=job.rng, height=heights)
    curves, orbits, features = {}, {}, {}
    for part, waves in (("full", full), ("regression", model.regression(full))):
        curves[part] = by_wave("u", model.u, w=waves.w, x=waves.x)
        orbits[part] = by_wave("t", model.t, w=waves.orbit_w, x=waves.orbit_x)
        features[part] = maximum_waves(*waves.arrays, hs=job.spectrum.hs).reset_index(names="wave")
    peak = 2 * math.pi / job.spectrum.tp
    summary = {
        "peak_wavenumber": float(wavenumber_in(sea, peak)),
        "peak_omega": peak,
        "airy_eccentricity": float(abs(transfer_function(sea, X, peak))),
        "eccentricity": features["regression"]["eccentricity"].mean(),
        "eccentricity_se": features["regression"]["eccentricity"].sem(),
    }
    return {
        "curves": stack(curves, "part"),
        "orbits": stack(orbits, "part"),
        "features": stack(features, "part"),
        "new_wave": pd.DataFrame({"u": model.u, "correlation": new_wave(sea, 1.0, u=model.u)}),
        "summary": pd.DataFrame([summary]),
    }


def crest_types(case: SeaSettings, job: Job) -> Tables:
    """The first crest wave drawn of each type, by its counts of other maxima."""
    found: dict[tuple[int, int], pd.DataFrame] = {}
    for waves, features in measured(case.sea(job.spectrum), 100_000, job.rng):
        counts = features[["crest_back_maxima", "crest_front_maxima"]]
        for row, (back, front) in counts.dropna().astype(int).drop_duplicates().iterrows():
            if (back, front) in _TYPES and (back, front) not in found:
                curve = pd.DataFrame({"u": waves.u, "x": waves.x[row], "w": waves.w[row]})
                found[back, front] = curve.assign(crest_back_maxima=back, crest_front_maxima=front)
        if len(found) == len(_TYPES):
            break
    return {"curves": pd.concat(found.values(), ignore_index=True)}
