"""One run of the workflow: the folder with its schedule and its batches' receipts."""

import atexit
import os
import shutil
import uuid
from dataclasses import dataclass
from pathlib import Path

from wavelib.pipeline.tasks import Schedule

VARIABLE = "WAVELIB_RUN"
"""The environment variable through which a job on a cluster finds its run."""


def stamp_path(rule: str, name: str) -> str:
    """The file that holds the digest of all that a product was made from."""
    return f"results/stamps/{rule}/{name}.txt"


def has_stamp(rule: str, name: str, digest: str) -> bool:
    path = Path(stamp_path(rule, name))
    return path.is_file() and path.read_text() == digest


@dataclass(frozen=True)
class Run:
    folder: str

    @classmethod
    def begin(cls) -> "Run":
        """A new run, whose folder goes when this process ends."""
        folder = os.environ[VARIABLE] = f".snakemake/wavelib/{uuid.uuid4().hex[:12]}"
        Path(folder).mkdir(parents=True)
        atexit.register((run := cls(folder))._remove, Path(folder).resolve())
        return run

    @staticmethod
    def _remove(folder: Path) -> None:
        shutil.rmtree(folder, ignore_errors=True)

    def keep(self) -> None:
        """For jobs that will outlive this process."""
        atexit.unregister(self._remove)

    @classmethod
    def current(cls) -> "Run":
        return cls(os.environ[VARIABLE])

    @property
    def schedule_path(self) -> str:
        return f"{self.folder}/schedule.pickle"

    def receipt(self, stage: str, batch: str) -> str:
        """The file that a batch writes last."""
        return f"{self.folder}/{stage}/{batch}.json"


class JoinedRun:
    """What a job on a cluster has in place of a `Session`: the schedule that the session saved.

    So a file or a config that changes while jobs wait in a queue does not change what they do.
    """

    def __init__(self) -> None:
        self.run = Run.current()
        self.schedule = Schedule.load(Path(self.run.schedule_path))
        self.papers = self.schedule.papers
