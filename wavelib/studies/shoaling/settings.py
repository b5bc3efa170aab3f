"""One case of a `shoaling` study."""

import math
from typing import Literal

from wavelib.pipeline.sea_settings import SpectrumSettings
from wavelib.pipeline.settings import Count, Depth, Settings, setting

Model = Literal["linear", "cnoidal", "steady"]


class Inshore(Settings):
    """How waves are carried to another depth."""

    model: Model = setting("steady", "the theory that carries each wave inshore")
    limit_height: bool = setting(
        False, "hold breaking waves at the breaking height", label="Heights limited"
    )


class Shoaling(Inshore):
    spectrum: SpectrumSettings = setting(..., "the spectrum at from_depth")
    from_depth: Depth = setting(
        math.inf, "depth at which the spectrum holds, m", label="Depth offshore", unit="m"
    )
    to_depth: Depth = setting(..., "depth inshore, m", label="Depth inshore", unit="m")
    samples: Count = setting(10_000, "zero-crossing waves to simulate", label="Waves", ge=30)
