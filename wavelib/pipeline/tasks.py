"""What each job of a run is to do. A job on a cluster loads this, and plans nothing itself."""

import functools
import pickle
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any


class Order:
    """A function with its arguments, sealed so that only the job that calls it imports it."""

    def __init__(self, call: functools.partial[Any]) -> None:
        self._name = f"{call.func.__module__}.{call.func.__qualname__}"
        self._sealed = pickle.dumps(call)

    def __repr__(self) -> str:
        return self._name

    def run(self) -> Any:
        call: Callable[[], Any] = pickle.loads(self._sealed)
        return call()


@dataclass(frozen=True)
class Task:
    """One job. The sizes are those of its largest case, and `seconds` a guess at all its work."""

    order: Order
    inputs: list[str]
    outputs: list[str] = field(default_factory=list)
    digest: str = ""
    caption: str = ""
    input_megabytes: float = 0.0
    shards: int = 1
    seconds: float = 0.0


@dataclass
class Schedule:
    """The tasks of a run by rule and by name, and what each target or pending folder needs."""

    papers: list[str]
    tasks: dict[str, dict[str, Task]] = field(default_factory=dict)
    targets: dict[str, list[str]] = field(default_factory=dict)
    folders: dict[str, list[str]] = field(default_factory=dict)

    def task(self, rule: str, name: str) -> Task:
        tasks = self.tasks.get(rule, {})
        if name not in tasks:
            group = name.rpartition("/")[0]
            near = [other for other in tasks if other.rpartition("/")[0] == group]
            raise ValueError(f"the config has no {rule} {name!r}, only {near}")
        return tasks[name]

    def folder_inputs(self, folder: str) -> list[str]:
        if folder not in self.folders and not Path(folder).is_dir():
            raise ValueError(f"no case of the config has the folder {folder}")
        return self.folders.get(folder, [])

    def save(self, path: Path) -> None:
        path.write_bytes(pickle.dumps(self))

    @staticmethod
    def load(path: Path) -> "Schedule":
        return pickle.loads(path.read_bytes())
