import math

import numpy as np
import pytest
from support import SWELL, assert_mean, distance

from wavelib.features import crossing_slopes, curve_waves, zero_crossing_waves
from wavelib.lagrange import simulate, slope_distribution, time_wave
from wavelib.sea import Sea, W, X, covariance, jonswap, standard_deviation
from wavelib.slepian import crossing_model, gauge_model

WAVES = 4000


def first_waves(x, w, start):
    """The wave that begins at column `start` of each row, where `w` is on the level."""
    w = w[:, start - 1 :].copy()
    w[:, 0], w[:, 1] = -1, 0
    waves = curve_waves(x[:, start - 1 :], w).groupby("row").first()
    assert len(waves) > 0.998 * len(w)
    return waves


@pytest.mark.parametrize("depth", [math.inf, 16])
def test_space_waves_match_a_long_simulation_unless_the_slope_is_half_normal(depth):
    sea, step = Sea(SWELL, depth), 0.75
    field = simulate(sea, t=0, u=step * np.arange(900_000), seed=1)
    cut = curve_waves(field.x, field.w)
    rising = np.flatnonzero((field.w[0, :-1] < 0) & (field.w[0, 1:] >= 0))
    cut_slopes = np.diff(field.w[0])[rising] / np.diff(field.x[0])[rising]
    model = crossing_model(sea, "x", u=step * np.arange(-1, 560))

    def distances(slope):
        drawn = model.sample(WAVES, seed=2, slope=slope)
        x, w = drawn.x[:, 0], drawn.w[:, 0]
        waves, slopes = first_waves(x, w, 1), (w[:, 2] - w[:, 0]) / (x[:, 2] - x[:, 0])
        return [
            *(distance(waves[n], cut[n]) for n in ("crest", "length")),
            distance(slopes, cut_slopes),
        ]

    assert max(distances(None)) < 1
    half_normal = np.abs(np.random.default_rng(3).normal(0, standard_deviation(sea, W.du), WAVES))
    assert min(distances(half_normal)) > 1


@pytest.mark.parametrize("depth", [math.inf, 16])
def test_gauge_waves_match_a_long_time_wave_unless_the_slope_is_half_normal(depth):
    sea, dt = Sea(SWELL, depth), 0.15
    record = time_wave(sea, duration=50_000, dt=dt, seed=1)
    cut, cut_slopes = zero_crossing_waves(record, dt), crossing_slopes(record, dt)
    t = dt * np.arange(-1, 140)
    drawn = gauge_model(sea, t=t).sample(WAVES, seed=2)
    assert np.abs(drawn.elevation[:, 1]).max() < 1e-6

    def distances(chosen):
        waves = first_waves(t[None], drawn.elevation[chosen], 1)
        pairs = [(waves["crest"], cut["crest"]), (waves["length"], cut["period"])]
        return [
            distance(*pair) for pair in [*pairs, (drawn.slope[chosen], cut_slopes[cut_slopes > 0])]
        ]

    assert max(distances(slice(None))) < 1
    # Dividing out the slope's weight turns its Rayleigh law into the half-normal one.
    weights = 1 / np.maximum(drawn.slope, 0.1)
    assert (
        min(distances(np.random.default_rng(3).choice(WAVES, WAVES, p=weights / weights.sum()))) > 1
    )


def test_gauge_slopes_have_the_exact_distribution_at_any_level():
    sea, shares = Sea(SWELL, 20, linkage=0.4), np.array([0.1, 0.5, 0.9])
    drawn = gauge_model(sea, t=[-0.001, 0.001], level=2.5).sample(20_000, seed=1)
    assert_mean(
        drawn.slope[:, None] < slope_distribution(sea, "t", level=2.5, crossing="up").ppf(shares),
        shares,
        slack=1e-3,
    )
    assert np.median(np.abs(np.diff(drawn.elevation)[:, 0] / 0.002 / drawn.slope - 1)) < 1e-3


def test_the_full_space_time_model_matches_crossings_by_one_particle():
    sea, t, u = Sea(SWELL, 32), np.arange(13) / 2, np.arange(-16, 17.0)
    drawn = crossing_model(sea, "t", t=t, u=u, level=1).sample(WAVES, seed=1)
    field = simulate(sea, t=np.arange(300_000) / 10, u=[0, 10], seed=2)
    at = np.flatnonzero(np.diff((field.w[:-60, 0] > 1).astype(int)) > 0)
    at += np.abs(field.w[at, 0] - 1) > np.abs(field.w[at + 1, 0] - 1)
    assert distance(drawn.w[:, 6, 26], field.w[at + 30, 1]) < 1
    assert distance(drawn.x[:, 8, 16], field.x[at + 40, 0]) < 1
    assert drawn.elevation().shape == (WAVES, 13)


def test_the_residual_has_the_covariance_of_theorem_2():
    sea, u = Sea(SWELL, 32, linkage=0.4), np.array([7.0, 30.0])
    drawn = crossing_model(sea, "x", t=2, u=u).sample(100_000, seed=1, slope=0.1)
    w, x = drawn.w[:, 0, 0], drawn.x[:, 0, 1] - u[1]
    given = [(f, standard_deviation(sea, f) ** 2) for f in (W, W.du)]
    exact = covariance(sea, W, X, u=23) - sum(
        covariance(sea, f, W, t=2, u=7) * covariance(sea, f, X, t=2, u=30) / v for f, v in given
    )
    assert_mean(x, 0.1 * covariance(sea, W.du, X, t=2, u=30) / given[1][1])
    assert_mean((w - w.mean()) * (x - x.mean()), exact)


def test_truncation():
    sea, u = Sea(SWELL, 32), np.linspace(0, 100, 101)
    assert crossing_model(sea, "x", u=u, variance_share=0.99).eigenfunctions == 12
    for count in (0, 1, 5):
        waves = crossing_model(sea, "x", u=u, eigenfunctions=count).sample(50, seed=0)
        assert np.linalg.matrix_rank(waves.w[:, 0], tol=1e-9) == count + 1
    t = np.arange(1, 600) / 100
    smooth = crossing_model(sea, "t", t=t, eigenfunctions=0).sample(1, seed=0).w[0, :, 0]
    assert t[np.argmax(smooth < 0)] == pytest.approx(4.71, abs=0.011)


def test_a_directional_sea_is_conditioned_along_a_line():
    sea = Sea(jonswap(4, 9, 1.5, cutoff=1.3), 20, spreading=3, direction=0.7)
    drawn = crossing_model(sea, "x", u=[0, 24]).sample(WAVES, seed=1)
    field = simulate(sea, t=0, u=np.arange(2048.0), v=150 * np.arange(128), periodic=True, seed=2)
    row, at = np.nonzero(np.diff((field.w[0, :, :-30] > 0).astype(int)) > 0)
    assert distance(drawn.w[:, 0, 1], field.w[0, row, at + 24 + at % 2]) < 1
    assert distance(drawn.y[:, 0, 0], field.y[0, row, at] - field.v[row]) < 1


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda sea: crossing_model(sea, "y"), "along must be one of"),
        (lambda sea: crossing_model(sea, "x", eigenfunctions=1, variance_share=0.5), "not both"),
        (
            lambda sea: crossing_model(sea, "x", u=[0, 1], variance_share=2),
            "variance_share must be",
        ),
        (lambda sea: crossing_model(sea, "x").sample(0, seed=0), "waves must be a whole number"),
        (
            lambda sea: crossing_model(sea, "t", u=np.arange(4) / 99).sample(9, seed=0).elevation(),
            "u must be wider",
        ),
    ],
)
def test_errors_name_the_argument(call, message):
    with pytest.raises(ValueError, match=message):
        call(Sea(SWELL))
