"""The spectrum stage: a config entry becomes a table."""

import functools
import operator

import pandas as pd

from wavelib.pipeline.job import Job, Tables
from wavelib.pipeline.measured import selected_spectra
from wavelib.pipeline.sea_settings import Measured, SpectrumOnly, SpectrumSettings, Sum
from wavelib.sea import Spectrum, parametric

UNITS = {"omega": "rad/s", "spectral_density": "m^2 s/rad"}


def _build(settings: SpectrumSettings) -> Spectrum:
    if isinstance(settings, Sum):
        return functools.reduce(operator.add, map(_build, settings.parts.values()))
    if isinstance(settings, Measured):
        chosen = selected_spectra(settings)
        total = functools.reduce(operator.add, chosen)
        mean = Spectrum(total.omega, total.density / len(chosen))
        return mean.cut(settings.cutoff) if settings.cutoff else mean
    return getattr(parametric, settings.type)(**settings.model_dump(exclude={"type"}))


def tabulate(case: SpectrumOnly, job: Job) -> Tables:
    spectrum = _build(case.spectrum)
    return {
        "spectrum": pd.DataFrame({"omega": spectrum.omega, "spectral_density": spectrum.density})
    }
