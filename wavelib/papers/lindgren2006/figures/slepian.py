"""Slepian waves after an upcrossing: Figures 6 and 7."""

from collections.abc import Sequence

from matplotlib.figure import Figure

from wavelib.papers.lindgren2006.figures.fields import MODELS
from wavelib.papers.lindgren2006.settings import Crossings
from wavelib.pipeline.cases import Case
from wavelib.plots import style


def time_waves(case: Case[Crossings]) -> Figure:
    figure, axes = style.panels(2, sharex=True, sharey=True)
    curves = case["curves"]
    for ax, model, column in zip(axes.flat, MODELS, ("elevation", "w"), strict=True):
        style.bundle(
            ax, style.by_wave(curves, "t", column), color=style.BLUE, linewidth=0.6, label="Waves"
        )
        ax.plot(
            curves.groupby("t")[column].mean(), color="black", linewidth=2.4, label="Their mean"
        )
        ax.set(title=model, ylabel="Height (m)", xmargin=0)
        style.still_water(ax)
    axes[-1, 0].set_xlabel("Time from the particle's upcrossing (s)")
    style.letter(axes.flat)
    style.legend_below(figure)
    return figure


def space_waves(cases: Sequence[Case[Crossings]]) -> Figure:
    figure, axes = style.panels(len(cases), height=1.9, sharex=True, sharey=True)
    for ax, case in zip(axes.flat, cases, strict=True):
        for (model, line), position in zip(MODELS.items(), "xu", strict=True):
            curves = style.by_wave(case["curves"], position, "w")
            style.bundle(ax, curves, label=model, **line | {"linewidth": 0.6})
        count, share = (
            int(case["summary"]["eigenfunctions"][0]),
            case.settings.variance_share,
        )
        title = f"{count or 'No'} eigenfunction{'s' * (count > 1)}"
        ax.set(
            title=title + (f", {100 * share:g} % of the variance" if share else ""),
            ylabel="Height (m)",
            xmargin=0,
        )
        style.still_water(ax)
    axes[-1, 0].set_xlabel("Distance from the upcrossing particle's label (m)")
    style.letter(axes.flat)
    style.legend_below(figure)
    return figure
