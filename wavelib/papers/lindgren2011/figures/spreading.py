"""Directional spectra: Figure 2."""

import numpy as np
from matplotlib.figure import Figure

from wavelib.papers.lindgren2011.settings import Spreadings
from wavelib.pipeline.cases import Case
from wavelib.plots import style


def directional(case: Case[Spreadings]) -> Figure:
    spectra = case["spectra"].groupby("spreading", sort=False)
    figure, axes = style.wrapped(len(spectra), 3, height=2.3, subplot_kw={"projection": "polar"})
    for ax, (m, rows) in zip(axes, spectra, strict=True):
        grid = rows.pivot(index="omega", columns="direction", values="directional_density")
        share = grid / grid.to_numpy().max()
        filled = ax.contourf(grid.columns, grid.index, share, np.linspace(0, 1, 11), cmap="Blues")
        ax.set_xticks(np.arange(4) * np.pi / 2, ["0", "π/2", "π", "−π/2"])
        ax.set(title=f"m = {m:g}", xlim=(0, 2 * np.pi), rlabel_position=170)
        ax.set_yticks(np.round(grid.index.max() * np.array([1 / 3, 2 / 3]), 1))
        ax.tick_params(pad=0, labelsize=7.5)
        ax.grid(linewidth=0.4)
    figure.colorbar(filled, ax=axes, shrink=0.6, label="Density over its peak; radius: ω (rad/s)")
    style.letter(axes)
    return figure
