"""What the studies of a given spectrum share."""

import numpy as np

from wavelib.pipeline.job import Job
from wavelib.pipeline.sea_settings import Measured
from wavelib.sea import Spectrum

UNITS = {"input_hs": "m", "input_tp": "s"}
MAIN = {"input_hs": "Input Hs", "input_tp": "Input Tp"}


def input_sea(spectrum: Spectrum) -> dict[str, float]:
    return {"input_hs": spectrum.hs, "input_tp": spectrum.tp}


def common_random_numbers(job: Job) -> np.random.Generator:
    """The same for all cases of a sweep, so that a curve over a parameter is smooth.

    Only measured seas differ. Each hour has waves of its own, or one draw's error would run
    through a whole year, and the year's highest wave would be that of a single sample.
    """
    measured = (part for _, part in job.settings.nested() if isinstance(part, Measured))
    seas = [sea.model_dump(mode="json", include={"path", "time", "site"}) for sea in measured]
    return job.stream(seas, job.shard)
