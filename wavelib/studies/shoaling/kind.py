"""The `shoaling` study."""

from wavelib.pipeline.kinds import StudyKind
from wavelib.studies import seas
from wavelib.studies.shoaling import (
    distributions,
    elevations,
    heights,
    inshore,
    offshore,
    overview,
    summary,
)
from wavelib.studies.shoaling.settings import Shoaling

KIND = StudyKind(
    "shoaling",
    Shoaling,
    inshore.UNITS | distributions.UNITS | heights.UNITS | seas.UNITS | {"offshore_h13": "m"},
    ensemble=offshore.ensemble,
    shoaling=inshore.as_features,
    features=elevations.of_features,
    fit=summary.fit,
    samples=lambda case: case.samples,
    seconds=lambda case: 0.12 + case.samples / 30_000,
    question="what does this sea become at that depth?",
    main=overview.MAIN,
    overview=overview.draw,
)
