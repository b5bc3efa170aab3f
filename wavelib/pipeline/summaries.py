"""A study's summary: a row a case."""

from collections import Counter
from collections.abc import Callable, Sequence
from datetime import datetime
from pathlib import Path
from typing import Any

import pandas as pd

from wavelib.io.store import read_table
from wavelib.pipeline.cases import Case
from wavelib.pipeline.settings import Leaf


def parameter_table(cases: Sequence[Case[Any]]) -> pd.DataFrame:
    """A column for each parameter that is set, named without `spectrum.` where that is clear.

    `attrs` holds the `units` of the numeric ones.
    """
    rows, leaves = [], dict[str, Leaf]()
    for case in cases:
        own = {leaf.key: leaf for leaf in case.settings.leaves()}
        leaves |= own
        rows.append({key: _cell(leaf) for key, leaf in own.items()})
    table = pd.DataFrame(rows)
    table = table.loc[:, table.notna().any()]
    short = {name: name.removeprefix("spectrum.") for name in table} | {"spectrum.type": "spectrum"}
    uses = Counter(short.values())
    names = {key: short[key] if uses[short[key]] == 1 else key for key in table}
    units = {names[key]: leaves[key].unit for key in table.select_dtypes("number")}
    table = table.rename(columns=names)
    table.attrs = {"units": units}
    return table


def _cell(leaf: Leaf) -> Any:
    if isinstance(leaf.value, datetime):
        return leaf.value.isoformat()
    return leaf.value if leaf.unit or leaf.value is None else str(leaf.value)


def study_summary(cases: Sequence[Case[Any]]) -> pd.DataFrame:
    """Parameters, statistics with their standard errors, and what each case was warned about.

    `attrs` holds the units, and under `parameters` which `columns` are parameters and which
    of those are `swept`.
    """
    parameters = parameter_table(cases)
    statistics = pd.concat([case["summary"] for case in cases], ignore_index=True)
    summary = parameters.join(statistics).assign(
        warnings=["; ".join(c["warnings"]["message"]) if "warnings" in c else "" for c in cases],
        case=[case.name for case in cases],
    )
    units = dict(parameters.attrs["units"])
    for name, unit in dict.fromkeys(i for c in cases for i in c.tables.units("summary").items()):
        units[name] = unit if units.get(name, unit) == unit else f"{units[name]} or {unit}"
    swept = [name for name in parameters if parameters[name].nunique(dropna=False) > 1]
    settings = {"kind": cases[0].kind, "swept": swept, "columns": list(parameters)}
    summary.attrs = {"units": units, "parameters": settings, "seed": cases[0].seed}
    return summary


def collect(cases: Sequence[Case[Any]]) -> tuple[pd.DataFrame, dict[str, Path]]:
    """The summary, and the files of all features under the names that they get in the study."""
    features = {
        f"{case.name}-{shard:04d}.parquet": path
        for case in cases
        for shard, path in enumerate(case.tables.paths.get("features", []))
    }
    return study_summary(cases), features


def draw(overview: Callable[..., Any], name: str, summary: str, cases: Sequence[Case[Any]]) -> Any:
    return overview(name, read_table(summary), cases)
