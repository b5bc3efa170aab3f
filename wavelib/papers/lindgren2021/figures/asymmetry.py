"""Asymmetry against orbit orientation: Figures 6, 7 and 10."""

from collections.abc import Sequence

from matplotlib.figure import Figure

from wavelib.pipeline.cases import Case
from wavelib.plots import style
from wavelib.plots.orbits import ASYMMETRY, DIRECTION, cloud
from wavelib.studies.asymmetry.settings import Asymmetry


def orientation(cases: Sequence[Case[Asymmetry]], pairs: Sequence[int]) -> Figure:
    figure, axes = style.panels(len(cases), 2, sharex="col", sharey=True)
    for row, case, count in zip(axes, cases, pairs, strict=False):
        features = case["features"]
        waves = features.loc[
            features["major"], ["asymmetry", "tilt", "velocity_direction"]
        ].dropna()[:count]
        for ax, column in zip(row, ("tilt", "velocity_direction"), strict=True):
            cloud(ax, waves, column, "asymmetry", style.BLUE)
            r = case["summary"]["tilt_correlation" if column == "tilt" else "correlation"][0]
            ax.set_title(
                f"{style.depth_text(case.settings.depth)}, {len(waves):,} waves, r = {r:.2f}"
            )
        row[0].set_ylabel(ASYMMETRY)
    axes[-1, 0].set(
        xlabel=r"Tilt of the fitted ellipse $\theta_e$ (rad)", xlim=(-1.6, 1.6), ylim=(-1.6, 1.6)
    )
    axes[-1, 1].set(xlabel=DIRECTION, xlim=(-0.6, 0.6))
    style.letter(axes.flat)
    return figure


def by_crest_height(case: Case[Asymmetry]) -> Figure:
    figure, ax = style.single(3.6)
    waves = case["features"].query("crest_back_maxima == 0 and crest_front_maxima == 0")
    for label, chosen, colour, alpha in (
        ("All crests", waves, style.SKY, 0.4),
        ("Above 3 m", waves.query("height > 3"), "black", 0.7),
        ("Below 0.1 m", waves.query("height < 0.1"), style.RED, 0.9),
    ):
        cloud(ax, chosen, "velocity_direction", "crest_asymmetry", colour, alpha)
        ax.plot([], [], "o", color=colour, label=label)
    ax.set(xlabel=DIRECTION, ylabel=r"Crest wave asymmetry $\Lambda$", xlim=(-1.6, 1.6))
    style.legend_below(figure)
    return figure
