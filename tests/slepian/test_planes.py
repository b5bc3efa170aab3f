"""Slepian models of directional seas, on the plane and at a gauge."""

import numpy as np
import pytest
from scipy.interpolate import CubicSpline
from support import assert_mean, distance

from wavelib.lagrange import elevation, simulate, slope_distribution
from wavelib.sea import Sea, W, X, Y, covariance, jonswap, standard_deviation
from wavelib.slepian import crossing_model, gauge_model

SPECTRUM = jonswap(5, 9, 2, cutoff=1.3)
SEA = Sea(SPECTRUM, 20, linkage=0.4, spreading=3, direction=0.6)


@pytest.mark.parametrize("cut", [{}, {"variance_share": 1}])
def test_the_plane_has_the_regression_and_the_residual_of_theorem_2(cut):
    model = crossing_model(SEA, "x", t=[0, 2], u=[0, 9, 25], v=[-30, 0, 12], level=1, **cut)
    drawn = model.sample(3000, seed=1, slope=0.1)
    assert drawn.w.shape == drawn.y.shape == (3000, 2, 3, 3)
    assert drawn.w[:, 0, 1, 0] == pytest.approx(1)
    given = [(f, standard_deviation(SEA, f) ** 2, value) for f, value in ((W, 1), (W.du, 0.1))]
    here, there = {"t": 2, "u": 9, "v": 12}, {"t": 0, "u": 25, "v": -30}
    w, x, y = drawn.w[:, 1, 2, 1], drawn.x[:, 1, 2, 1] - 9, drawn.y[:, 0, 0, 2] + 30
    for values, field, at in ((w, W, here), (x, X, here), (y, Y, there)):
        assert_mean(values, sum(covariance(SEA, f, field, **at) * a / v for f, v, a in given))
    exact = covariance(SEA, W, Y, t=-2, u=16, v=-42) - sum(
        covariance(SEA, f, W, **here) * covariance(SEA, f, Y, **there) / v for f, v, _ in given
    )
    assert_mean((w - w.mean()) * (y - y.mean()), exact)


def test_order_0_on_the_plane_is_that_on_the_line_and_gives_time_waves():
    labels, t = np.arange(-12, 13.0), np.arange(6.0)
    planar = Sea(SPECTRUM, 20)
    line, plane = (
        crossing_model(planar, "t", t=t, u=labels, eigenfunctions=0, **v).sample(2, seed=1)
        for v in ({}, {"v": labels})
    )
    assert plane.w[:, :, 3] == pytest.approx(line.w, abs=1e-4)
    assert plane.elevation(1, 2) == pytest.approx(line.elevation(1), abs=1e-3)
    with pytest.raises(ValueError, match="must be wider"):
        plane.elevation(0, 50)
    with pytest.raises(ValueError, match="only if it is cut"):
        _ = crossing_model(SEA, "t", v=labels).eigenvalues


def test_a_gauge_in_a_spread_sea_matches_gauges_in_a_simulated_field():
    dt, level, labels = 0.4, 1.0, 5.0 * np.arange(256)
    t, cut = np.array([-2, -0.01, 0, 0.01, 1.5, 4, 7]), []
    field = simulate(SEA, t=dt * np.arange(200), u=labels, v=labels, periodic=True, seed=1)
    for record in elevation(field, labels[::16], labels[::16]).reshape(200, -1).T:
        spline = CubicSpline(field.t, record)
        times = spline.solve(level, extrapolate=False)
        cut += [spline(at + t) for at in times if spline(at, 1) > 0 and 3 < at < 72]
    cut = np.array(cut)
    drawn = gauge_model(SEA, t=t, level=level).sample(2500, seed=2)
    assert drawn.elevation[:, 2] == pytest.approx(level, abs=1e-4)
    assert max(distance(drawn.elevation[:, n], cut[:, n]) for n in (0, 4, 5, 6)) < 1
    assert (drawn.elevation[:, 3] - drawn.elevation[:, 1]) / 0.02 == pytest.approx(
        drawn.slope, abs=5e-3
    )
    shares = np.array([0.1, 0.5, 0.9])
    quantiles = slope_distribution(SEA, "t", level=level, crossing="up").ppf(shares)
    assert_mean(drawn.slope[:, None] < quantiles, shares, slack=1e-3)
    floating = crossing_model(SEA, "t", t=t, level=level).sample(2500, seed=3)
    assert distance(floating.slope, drawn.slope) > 1  # a particle's crossings are not the gauge's


def test_long_crests_give_the_same_gauge_from_any_direction():
    t = [1.0, 3, 6]
    along, oblique = (
        gauge_model(Sea(SPECTRUM, 12, direction=angle), t=t).sample(3000, seed=seed).elevation
        for seed, angle in enumerate((0, 1))
    )
    assert max(map(distance, along.T, oblique.T)) < 1
