"""A case: one fully resolved set of parameters, and the tables that its stages stored."""

import functools
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

import pandas as pd

from wavelib.pipeline.digests import digest
from wavelib.pipeline.folders import Stored
from wavelib.pipeline.sea_settings import SpectrumSettings
from wavelib.pipeline.settings import Settings

S_co = TypeVar("S_co", bound=Settings, covariant=True)


def spectrum_name(spectrum: SpectrumSettings) -> str:
    return f"{spectrum.type}-{digest(spectrum.plain())}"


@dataclass(frozen=True, eq=False)
class Case(Generic[S_co]):
    """Its name, and so its folder, follows from its kind, its settings and the seed alone.

    `case["name"]` is a stored table. A case holds no step, so whoever is handed one imports none.
    """

    kind: str
    settings: S_co
    seed: int
    stages: tuple[str, ...]
    shards: int

    @functools.cached_property
    def parameters(self) -> dict[str, Any]:
        return self.settings.plain()

    @functools.cached_property
    def name(self) -> str:
        return f"{self.kind}-{digest([self.kind, self.parameters, self.seed])}"

    @property
    def spectrum(self) -> SpectrumSettings | None:
        """What the spectrum stage tabulates for it, and for every case with the same."""
        return getattr(self.settings, "spectrum", None)

    @functools.cached_property
    def spectrum_folder(self) -> str | None:
        return f"results/spectra/{spectrum_name(self.spectrum)}" if self.spectrum else None

    def folder(self, stage: str, shard: int | None) -> str:
        return f"results/cases/{self.name}/{stage}" + ("" if shard is None else f"-{shard}")

    def folders(self, *, before: str | None = None, shard: int | None = None) -> list[str]:
        """Its results, up to a stage, for one shard or for all."""
        found = [self.spectrum_folder] if self.spectrum_folder else []
        for stage in self.stages:
            if stage == before:
                break
            shards = [None] if stage == "fit" else range(self.shards) if shard is None else [shard]
            found += [self.folder(stage, index) for index in shards]
        return found

    @functools.cached_property
    def tables(self) -> Stored:
        return Stored(self.folders())

    def __contains__(self, name: str) -> bool:
        return name in self.tables

    def __getitem__(self, name: str) -> pd.DataFrame:
        return self.tables[name]
