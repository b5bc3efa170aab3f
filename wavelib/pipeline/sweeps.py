"""A user's study: every list in its settings is swept."""

import itertools
import math
import re
import unicodedata
import warnings
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Literal

from pydantic import TypeAdapter, create_model

from wavelib import _limits
from wavelib.pipeline.cases import Case
from wavelib.pipeline.digests import digest
from wavelib.pipeline.kinds import StudyKind
from wavelib.pipeline.measured import selected_spectra
from wavelib.pipeline.sea_settings import Measured, TimeRange
from wavelib.pipeline.settings import Settings
from wavelib.pipeline.validation import validated


@dataclass(frozen=True, eq=False)
class Study:
    name: str
    folder: str
    kind: StudyKind[Any]
    settings: Mapping[str, Any]
    cases: list[Case[Any]]


def _size(value: Any, key: str) -> int:
    if isinstance(value, dict):
        return math.prod(_size(item, f"{key}.{name}") for name, item in value.items())
    if value == []:
        raise ValueError(f"{key} = []: a swept list needs at least one value")
    return sum(_size(item, key) for item in value) if isinstance(value, list) else 1


def _expand(value: Any) -> Iterator[Any]:
    if isinstance(value, list):
        for item in value:
            yield from _expand(item)
    elif isinstance(value, dict):
        for items in itertools.product(*map(_expand, value.values())):
            yield dict(zip(value, items, strict=True))
    else:
        yield value


def with_times(value: Any, key: str) -> Any:
    """Settings as plain data, in which a range with `each` has become the list of its times.

    It checks that measured spectra exist.
    """
    if isinstance(value, Measured):
        try:
            with warnings.catch_warnings(action="ignore"):  # the spectrum's own job reports them
                times = selected_spectra(value).index
        except (ValueError, ImportError) as error:
            raise ValueError(f"{key}: {error}") from None
        if isinstance(value.time, TimeRange) and value.time.each:
            return value.plain() | {"time": [time.isoformat() for time in times.unique()]}
    if isinstance(value, Settings | dict):
        return {name: with_times(item, f"{key}.{name}") for name, item in dict(value).items()}
    return value


def folder_for(name: str) -> str:
    """The name itself if it is safe in paths and commands, else a safe form of it."""
    unprintable = any(unicodedata.category(letter) in ("Cc", "Cs") for letter in name)
    if unprintable or re.search(r"[/\\]", name) or not name.strip(". ") or len(name) > 100:
        raise ValueError(
            f"studies: {name!r:.120} cannot name a folder; use up to 100 printable characters, "
            "without slashes"
        )
    if re.fullmatch(r"\w([\w .-]*\w)?", name) and len(name.encode()) <= 100:
        return name
    return "-".join([*re.findall(r"[A-Za-z0-9]+", name[:40]), digest(name)[:6]])


def _kind_of(name: str, settings: Any, kinds: Mapping[str, StudyKind[Any]]) -> StudyKind[Any]:
    if not isinstance(settings, dict) or isinstance(settings.get("kind"), list):
        raise ValueError(
            f"studies.{name} = {settings!r:.200}: must hold keys and values, with one kind"
        )
    names: Any = Literal
    tagged = create_model("Study", kind=(names[tuple(kinds)], ...))
    return kinds[validated(TypeAdapter(tagged), settings, "studies", name).kind]


def expand_study(name: str, settings: Any, kinds: Mapping[str, StudyKind[Any]], seed: int) -> Study:
    key, folder, kind = f"studies.{name}", folder_for(name), _kind_of(name, settings, kinds)
    swept = {field: value for field, value in settings.items() if field != "kind"}
    adapter, cases = TypeAdapter(kind.settings), dict[str, Case[Any]]()

    def check_size(more: Any) -> None:
        size = len(cases) + _size(more, key)
        _limits.within(f"{key}: the number of cases", size, _limits.CASES, "sweep fewer values")

    check_size(swept)
    for choice in _expand(swept):
        check_size(timed := with_times(validated(adapter, choice, "studies", name), key))
        for resolved in _expand(timed):
            case = kind.case(validated(adapter, resolved, "studies", name), seed)
            cases.setdefault(case.name, case)  # a value that is listed twice is one case
    return Study(name, folder, kind, settings, list(cases.values()))
