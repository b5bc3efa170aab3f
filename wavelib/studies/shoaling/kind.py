"""The `shoaling` study."""

from wavelib.pipeline.kinds import StudyKind
from wavelib.studies.shoaling import distributions, elevations, inshore, offshore, overview, summary
from wavelib.studies.shoaling.settings import Shoaling

KIND = StudyKind(
    "shoaling",
    Shoaling,
    inshore.UNITS | distributions.UNITS | {"offshore_h13": "m"},
    ensemble=offshore.ensemble,
    shoaling=inshore.shoaling,
    features=elevations.features,
    fit=summary.fit,
    samples=lambda case: case.samples,
    seconds=lambda case: 0.3 + case.samples / 10_000,
    question="what does this sea become at that depth?",
    overview=overview.draw,
)
