"""The `record` study."""

import os

from wavelib.pipeline.kinds import StudyKind
from wavelib.pipeline.units import by_unit, prefixed
from wavelib.studies.record import gauge, overview, predicted, summary
from wavelib.studies.record.settings import Record
from wavelib.studies.shoaling import distributions, heights, inshore

_SHOALED = inshore.UNITS | distributions.UNITS | heights.UNITS
_OWN = by_unit(
    {
        "m": "highest mean_level trend_range",
        "s": """start crest_at trough_at front_period back_period duration gap_duration time_step
            fault_duration peak_period""",
        "m/s": "front_slope back_slope",
        "rad/s": "omega",
        "m^2 s/rad": "spectral_density",
        "1": "waves gaps faults samples asymmetry",
    }
)
KIND = StudyKind(
    "record",
    Record,
    _SHOALED | prefixed("inshore_", _SHOALED) | _OWN,
    ensemble=gauge.ensemble,
    shoaling=inshore.shoaling,
    features=predicted.features,
    fit=summary.fit,
    skips=lambda case: ["shoaling", "features"] if case.to_depth is None else [],
    seconds=lambda case: 0.5 + os.path.getsize(case.file) / 4e6,
    question="what is in this record, and what is it inshore?",
    main=overview.MAIN,
    overview=overview.draw,
)
