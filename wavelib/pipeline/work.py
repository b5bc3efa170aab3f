"""Running steps: a piece of work is one stage of one shard of one case, and a job does a batch."""

import sys
import warnings
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import pandas as pd

from wavelib.pipeline.folders import Stored, Tables, is_current, stamp_for, write_folder
from wavelib.pipeline.job import Job
from wavelib.pipeline.settings import Settings
from wavelib.pipeline.units import Units, units_of


@dataclass(frozen=True, eq=False)
class Work:
    """`step` reads the folders `earlier` and the user's `files`, and its tables go to `folder`.

    `digest` covers all that those tables depend on, and `files` has the digest of each file.
    """

    name: str
    step: Callable[[Any, Job], Tables]
    settings: Settings
    units: Units
    earlier: list[str]
    files: Mapping[str, str]
    folder: str
    digest: str
    seed: int | None = None
    shard: int = 0
    samples: int = 0

    @property
    def is_done(self) -> bool:
        return is_current(self.folder, self.digest)

    def compute(self) -> Tables:
        """The step's tables, with their units. Its warnings go to the log and into a table."""
        job = Job(self.name, Stored(self.earlier), self.seed, self.shard, self.samples)
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", UserWarning)
            tables = self.step(self.settings, job)
        if messages := list(dict.fromkeys(str(warning.message) for warning in caught)):
            print(*(f"{self.name}: {message}" for message in messages), sep="\n", file=sys.stderr)
            tables["warnings"] = pd.DataFrame({"message": messages})
        if "features" in tables:
            names = pd.Categorical([self.name]).repeat(len(tables["features"]))
            tables["features"].insert(0, "case", names)
        for table in tables.values():
            table.attrs["units"] = units_of(table, self.units)
        return tables

    def store(self, tables: Tables) -> None:
        for table in tables.values():
            table.attrs["stamp"] = stamp_for(self.digest, tables)
        write_folder(tables, self.folder, parameters=self.settings.plain(), seed=self.seed)


def run_batch(batch: Iterable[Work], forced: bool = False) -> None:
    """What an earlier try of this job finished is kept, unless the job is `forced`."""
    for work in batch:
        if forced or not work.is_done:
            work.store(work.compute())
