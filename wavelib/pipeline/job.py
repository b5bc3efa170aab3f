"""What a step is given beside its settings."""

import functools
import hashlib
import json
from dataclasses import dataclass

import numpy as np

from wavelib.pipeline.cases import spectrum_from
from wavelib.pipeline.folders import Stored, Tables
from wavelib.pipeline.settings import Settings
from wavelib.sea import Spectrum

__all__ = ["Job", "Tables"]


@dataclass(frozen=True, eq=False)
class Job:
    """One stage of one shard of the case `name`, with the `tables` that its earlier stages stored.

    `samples` is the shard's part of the case's.
    """

    name: str
    settings: Settings
    tables: Stored
    seed: int | None = None
    shard: int = 0
    samples: int = 0

    def stream(self, *key: object) -> np.random.Generator:
        """Random numbers that depend on the seed and on `key` alone."""
        text = json.dumps([self.seed, *key], sort_keys=True)
        return np.random.default_rng(int.from_bytes(hashlib.sha256(text.encode()).digest()))

    @functools.cached_property
    def rng(self) -> np.random.Generator:
        """Random numbers that no other case has."""
        return self.stream(self.name, self.shard)

    @functools.cached_property
    def spectrum(self) -> Spectrum:
        return spectrum_from(self.settings, self.tables)
