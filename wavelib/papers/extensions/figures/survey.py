"""Where Gram-Charlier stops serving."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from wavelib.papers.extensions.settings import Survey
from wavelib.pipeline.cases import Case
from wavelib.plots import style
from wavelib.plots.distributions import FITS

_TINTS = {
    "gaussian": "#E3E7EA",
    "gram_charlier": "#F3C1A0",
    "tayfun": "#A6DECD",
    "sinh_arcsinh": "#A5CDE8",
}
_REACH = 3.0


def _grid(rows: pd.DataFrame, column: str) -> pd.DataFrame:
    return rows.pivot(index="hs", columns="depth", values=column).sort_index(
        axis=1, ascending=False
    )


def _annotate(ax: Axes, rows: pd.DataFrame, *, on_colour_scale: bool) -> None:
    errors, bounded = _grid(rows, "q999_error"), _grid(rows, "on_boundary").to_numpy()
    for (row, column), error in np.ndenumerate(errors.to_numpy()):
        text = f"{round(error, 1) + 0.0:.1f}" + "*" * bool(on_colour_scale and bounded[row, column])
        colour = "white" if on_colour_scale and abs(error) > 0.6 * _REACH else "black"
        ax.text(
            column,
            row,
            text.replace("-", "−"),
            ha="center",
            va="center",
            fontsize=6.3,
            color=colour,
        )
    ax.set_xticks(range(errors.shape[1]), [f"{depth:g}" for depth in errors.columns])
    ax.set_yticks(range(errors.shape[0]), [f"{hs:g}" for hs in errors.index])
    ax.spines[:].set_visible(False)
    ax.tick_params(length=0)


def best_distribution(case: Case[Survey]) -> Figure:
    periods = case["distributions"].groupby("period")
    figure, axes = style.panels(3, len(periods), height=1.7, width=8.2, sharex=True, sharey=True)
    cells = {"origin": "lower", "aspect": "auto", "interpolation": "nearest"}
    tints = ListedColormap(list(_TINTS.values()))
    for (*upper, lower), (period, rows) in zip(axes.T, periods, strict=True):
        nearest = rows["q999_error"].abs().groupby([rows["hs"], rows["depth"]]).idxmin()
        winners = {"Best likelihood": rows[rows["best"]], "Best tail": rows.loc[nearest]}
        for ax, (title, best) in zip(upper, winners.items(), strict=True):
            index = _grid(best, "distribution").map(list(_TINTS).index)
            ax.imshow(index, cmap=tints, vmin=-0.5, vmax=3.5, **cells)
            _annotate(ax, best, on_colour_scale=False)
            ax.set_title(f"{title}, T = {period:g} s")
        series = rows[rows["distribution"] == "gram_charlier"]
        image = lower.imshow(
            _grid(series, "q999_error"), cmap="PuOr", vmin=-_REACH, vmax=_REACH, **cells
        )
        _annotate(lower, series, on_colour_scale=True)
        lower.set(title=f"Gram-Charlier, T = {period:g} s", xlabel="Depth (m)")
    for ax in axes[:, 0]:
        ax.set_ylabel("Offshore $H_s$ (m)")
    figure.colorbar(image, ax=axes[-1], label="Error (deviations)", extend="min", pad=0.02)
    patches = [Patch(color=tint, label=FITS[name]["label"]) for name, tint in _TINTS.items()]
    title = "Numbers: error of the 99.9 % quantile in standard deviations; * fit on the boundary"
    figure.legend(handles=patches, loc="outside lower center", ncols=4, title=title)
    return figure
