"""One case of a `record` study."""

from typing import Literal, Self

from pydantic import model_validator

from wavelib.pipeline.settings import Depth, File, Positive, Whole, setting
from wavelib.studies.shoaling.settings import Inshore

TREND_WIDTH = 150


class Record(Inshore):
    file: File = setting(..., "a file that read_record reads, or a pattern such as `wg*.csv`")
    dt: Positive | None = setting(
        None, "time between samples, s, if the file has no times", label="Time step", unit="s"
    )
    unit: Literal["m", "cm", "mm", "ft", "in"] | None = setting(None, "if the file omits it")
    column: Whole | str | None = setting(
        None, "the elevation's heading, or its position from 0", unit=None
    )
    trend_width: Positive | None = setting(
        TREND_WIDTH,
        "width of the smoother that finds a tide, s; null removes only the mean",
        unit="s",
    )
    from_depth: Depth | None = setting(
        None, "depth at the gauge, m", label="Depth at the gauge", unit="m"
    )
    to_depth: Depth | None = setting(
        None, "depth at which to predict the waves, m", label="Depth inshore", unit="m"
    )

    @model_validator(mode="after")
    def _two_depths_or_none(self) -> Self:
        if (self.from_depth is None) != (self.to_depth is None):
            raise ValueError("needs both from_depth and to_depth, or neither")
        return self
