"""One regular wave up a plane beach."""

import numpy as np
import pandas as pd

from wavelib.io.columns import read_columns
from wavelib.io.files import read_bytes
from wavelib.papers.extensions.settings import MeasuredWave
from wavelib.pipeline.job import Job, Tables
from wavelib.shoaling import shoal
from wavelib.studies.sampling import stack


def shoaling(case: MeasuredWave, job: Job) -> Tables:
    """One wave at many depths; also at those of measured heights, if a file gives some."""

    def by_model(depths: np.ndarray) -> pd.DataFrame:
        journey = (case.height, case.period, case.from_depth, depths)
        return stack(
            {m: shoal(*journey, model=m) for m in ("linear", "cnoidal", "steady")}, "model"
        )

    columns = ["model", "depth", "height", "crest", "breaking"]
    summary = by_model(np.linspace(case.from_depth, case.to_depth, 16))[columns]
    if case.file:
        distance, height = (c.numbers() for c in read_columns(read_bytes(case.file), case.file)[:2])
        depths = case.from_depth - distance / case.slope
        summary = by_model(depths[depths >= case.to_depth])[columns]
        summary["measured_height"] = np.tile(height[depths >= case.to_depth], 3)
        summary["relative_error"] = summary["height"] / summary["measured_height"] - 1
    return {
        "shoaled": by_model(np.linspace(case.from_depth, case.to_depth, 400)),
        "summary": summary,
    }
