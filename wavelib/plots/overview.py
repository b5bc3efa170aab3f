"""The overview of a study: its statistics over the sweep, and one case in detail."""

import re
import textwrap
from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from wavelib.plots import style

_LINES = 8


def _with_unit(label: str, unit: str | None) -> str:
    return label if unit in (None, "1") else f"{label} ({unit})"


def _value(value: Any) -> str:
    return "none" if pd.isna(value) else f"{value:g}" if isinstance(value, float) else str(value)


def _setting(row: pd.Series, names: list[str]) -> str:
    return style.literal(", ".join(f"{name} = {_value(row[name])}" for name in names))


def _positions(ax: Axes, values: pd.Series) -> pd.Series:
    """Finite numbers stand at their values, and anything else in its order."""
    if pd.api.types.is_float_dtype(values) or pd.api.types.is_integer_dtype(values):
        if np.isfinite(values).all():
            return values
        names = list(values.drop_duplicates().sort_values().map(_value))
    else:
        names = list(values.map(_value).drop_duplicates())
    shown = range(0, len(names), 1 + len(names) // 7)
    # Of a file its name is enough, and of a time its month, day and minute.
    short = [re.sub(r".*/|^\d{4}-(?=\d\d-\d\dT)|(?<=T\d\d:\d\d):00$", "", name) for name in names]
    short = short if len(set(short)) == len(names) else names
    long = max(map(len, short)) > 6
    labels = [
        style.literal(short[i] if len(short[i]) < 20 else f"...{short[i][-17:]}") for i in shown
    ]
    ax.set_xticks(shown, labels, rotation=35 * long, ha="right" if long else "center")
    ax.margins(x=0.15)
    return values.map(_value).map(names.index)


def _sweep(figure: Any, summary: pd.DataFrame, statistics: dict[str, str]) -> None:
    """Each statistic against the parameter with the most values, a line for each of the rest."""
    units, swept = summary.attrs["units"], summary.attrs["parameters"]["swept"]
    across, *others = sorted(swept, key=lambda name: -summary[name].nunique(dropna=False))
    lines = (
        [rows for _, rows in summary.groupby(others, dropna=False, sort=False)]
        if others
        else [summary]
    )
    few = len(lines) <= _LINES
    shades = summary[others[0]].map(_value).drop_duplicates().tolist() if not few else []
    for ax, (name, label) in zip(
        figure.subplots(1, len(statistics)), statistics.items(), strict=True
    ):
        x = _positions(ax, summary[across])
        for index, rows in enumerate(lines):
            order = x[rows.index].sort_values().index
            if few:
                errors = summary.loc[order, f"{name}_se"] if f"{name}_se" in summary else None
                colour, key = style.COLOURS[index], _setting(rows.iloc[0], others)
                ax.errorbar(
                    x[order],
                    summary.loc[order, name],
                    errors,
                    color=colour,
                    marker="os^Dv<>p"[index],
                    capsize=2,
                    label=key,
                )
            else:
                shade = shades.index(_value(rows[others[0]].iloc[0]))
                named = shade % (1 + len(shades) // _LINES) == 0
                key = _setting(rows.iloc[0], others[:1]) if named else "_"
                ax.plot(
                    x[order],
                    summary.loc[order, name],
                    ".-",
                    linewidth=0.6,
                    color=style.ordered_colours(len(shades))[shade],
                    label=key,
                )
        ax.set(
            xlabel=style.literal(_with_unit(across, units.get(across))),
            ylabel=_with_unit(label, units.get(name)),
        )
    if others:
        style.legend_below(figure, columns=4 if len(others) == 1 or not few else 2)


def overview(
    name: str,
    summary: pd.DataFrame,
    statistics: dict[str, str],
    detail: Callable[[Any], None],
    height: float,
) -> Figure:
    """`statistics` over the sweep, above the `detail` of the first case, `height` inches tall."""
    swept = summary.attrs["parameters"]["swept"]
    heights = [2.8, height] if swept else [height]
    figure = Figure(figsize=(style.WIDTH, sum(heights) + 0.3), layout="constrained")
    figure.suptitle("\n".join(textwrap.wrap(style.literal(name), 80)), weight="bold")
    parts = figure.subfigures(len(heights), height_ratios=heights, squeeze=False)[:, 0]
    if swept:
        _sweep(parts[0], summary, statistics)
        parts[1].suptitle(f"First case: {_setting(summary.iloc[0], swept)}", fontsize="medium")
    detail(parts[-1])
    return figure
