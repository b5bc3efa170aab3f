import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import beyond_range, reference

from wavelib.features import significant_height
from wavelib.fitting import fit_gram_charlier
from wavelib.sea import Spectrum, group_velocity, pierson_moskowitz
from wavelib.shoaling import breaking_height, elevation_samples, profiles, shoal, transfer_spectrum

G = 9.81


@beyond_range
def test_single_waves_match_scalar_root_finding():
    rows = reference("cnoidal_shoaling")
    waves = shoal(
        rows["from_height"], rows["period"], rows["from_depth"], rows["to_depth"], model="cnoidal"
    )
    columns = ["height", "crest", "wavelength"]
    np.testing.assert_allclose(waves[columns], rows[columns], rtol=1e-5)
    assert set(waves["regime"]) == {"cnoidal"}


@given(st.floats(-6, 0.5), st.floats(7.5, 20), st.floats(0.7, 5))
@beyond_range
def test_period_flux_and_mean_level_are_conserved(log_height, period, depth):
    """Measured on the profile: (2.63) by quadrature, and the celerity from the KdV equation."""
    height, points = 10**log_height, 8192
    waves = shoal(height, period, math.inf, depth, model="cnoidal")
    eta, length = profiles(waves, points)[0], waves["wavelength"][0]
    k = 2 * math.pi * np.fft.rfftfreq(points, length / points)
    slope, speed = np.fft.irfft(1j * k * np.fft.rfft(eta)), math.sqrt(G * depth)
    square, cube, steep = np.mean(eta**2), np.mean(eta**3), np.mean(slope**2)
    flux = speed**3 * (square / depth + 5 / 4 * cube / depth**2 - depth / 2 * steep)
    celerity = speed * (1 + (0.75 * cube / depth - depth**2 * steep / 6) / square)
    assert abs(eta.mean()) < 1e-9 * np.ptp(eta)
    assert flux == pytest.approx(
        G * height**2 * group_velocity(2 * math.pi / period, math.inf) / 8, rel=1e-9
    )
    assert length / celerity == pytest.approx(period, rel=1e-9)
    assert [eta.max(), eta.min()] == pytest.approx(
        list(waves.loc[0, ["crest", "trough"]]), rel=1e-9
    )


def test_the_longest_waves_are_solitary():
    """Here 1 - m is below 1e-300."""
    waves = shoal(0.5, 600, 1, 1, model="cnoidal")
    x = waves["wavelength"][0] * (np.arange(20_000) / 20_000 - 0.5)
    hump = 0.5 / np.cosh(np.minimum(np.abs(x) * math.sqrt(3 * 0.5 / 4), 300)) ** 2
    assert profiles(waves, x.size)[0] == pytest.approx(hump - hump.mean(), abs=1e-9)


@pytest.mark.parametrize(
    ("period", "hs", "expected"),
    [
        (8, 1, (1.040, 0.553, 0.599, 0.255)),
        (8, 2, (2.072, 0.830, 1.208, 0.480)),
        (8, 3, (3.108, 0.952, 1.632, 0.672)),
        (10, 1, (1.153, 0.785, 1.086, 0.272)),
        (10, 2, (2.375, 0.987, 1.797, 0.499)),
        (10, 3, (3.666, 1.041, 2.210, 0.692)),
        (12, 1, (1.327, 0.939, 1.576, 0.292)),
        (12, 2, (2.831, 1.044, 2.269, 0.528)),
        (12, 3, (4.460, 1.044, 2.637, 0.730)),
    ],
)
@beyond_range
def test_large_sample_values_of_tables_1_to_3(period, hs, expected):
    heights = hs / 2 * np.sqrt(-2 * np.log1p(-(np.arange(500) + 0.5) / 500))
    waves = shoal(heights, period, 70, 5, model="cnoidal")
    fit = fit_gram_charlier(profiles(waves))
    assert [significant_height(waves["height"]), fit.scale] == pytest.approx(
        expected[::3], rel=0.01
    )
    assert [fit.skewness, fit.excess_kurtosis] == pytest.approx(expected[1:3], abs=0.03)
    assert fit.on_boundary
    if (period, hs) == (12, 3):
        assert waves["breaking"].mean() == pytest.approx(0.2, abs=0.01)


def test_the_transfer_is_linear_down_to_a_tenth_of_the_wavelength_and_jumps_there():
    switch = 0.1 * G * 8**2 / (2 * math.pi)
    waves = shoal(0.5, 8, 70, [switch * 1.0001, switch * 0.9999], model="cnoidal")
    ratio = math.sqrt(
        group_velocity(math.pi / 4, 70) / group_velocity(math.pi / 4, switch * 1.0001)
    )
    assert list(waves["regime"]) == ["linear", "cnoidal"]
    assert waves["height"][0] == pytest.approx(0.5 * ratio)
    assert abs(waves["height"][1] / waves["height"][0] - 1) == pytest.approx(0.12, abs=0.015)


@pytest.mark.parametrize("model", ["linear", "cnoidal", "steady"])
def test_shoaling_there_and_back_changes_nothing(model):
    there = shoal([0, 0.3, 1], 10, 9, 4, model=model)
    assert shoal(there["height"], 10, 4, 9, model=model)["height"].to_numpy() == pytest.approx(
        [0, 0.3, 1]
    )
    assert there["ursell"].to_numpy() == pytest.approx(
        there["height"] * there["wavelength"] ** 2 / 64
    )
    assert shoal([], 10, 9, 4, model=model).columns.equals(there.columns)


@pytest.mark.parametrize("model", ["linear", "cnoidal", "steady"])
@beyond_range
def test_breaking_is_flagged_and_can_limit_the_height(model):
    free, held = (
        shoal([1, 6], 12, 70, 5, model=model, limit_height=limit) for limit in (False, True)
    )
    assert (
        list(free["breaking"]) == list(held["breaking"]) == list(held["limited"]) == [False, True]
    )
    assert held["height"][0] == free["height"][0]
    assert 0.7 * 5 < held["height"][1] <= 0.78 * 5 + 1e-12
    assert np.ptp(profiles(held), axis=1) == pytest.approx(held["height"].to_numpy())


def test_breaking_heights_are_miches_and_mccowans():
    assert breaking_height(8, math.inf) == pytest.approx(0.142 * G * 64 / (2 * math.pi))
    assert breaking_height(20, 2) == pytest.approx(1.56)


def test_samples_are_weighted_by_duration():
    values, weights = elevation_samples(shoal([1, 3], [5, 15], 500, 500, model="linear"))
    assert weights.sum() == pytest.approx(20)
    assert np.average(values**2, weights=weights) == pytest.approx((5 * 1 + 15 * 9) / 20 / 8)


@pytest.mark.parametrize(("hs", "expected"), [(1, 1.32), (2, 2.84)])
def test_case_2_in_the_large_sample(hs, expected):
    omega = 2 * math.pi * np.linspace(0.05, 0.2, 100)
    shape = Spectrum(omega, pierson_moskowitz(hs, 12).at(omega))
    offshore = Spectrum(omega, shape.density * (hs / shape.hs) ** 2)
    inshore = transfer_spectrum(offshore, 70, 5, model="cnoidal")
    assert inshore.hs == pytest.approx(expected, rel=0.01)
    assert 1 / inshore.tp == pytest.approx(0.075, abs=0.0015)
    linear = transfer_spectrum(offshore, 70, 5, model="linear").density
    assert linear == pytest.approx(
        offshore.density * group_velocity(omega, 70) / group_velocity(omega, 5)
    )


@pytest.mark.parametrize(
    ("arguments", "model", "message"),
    [
        ((-1, 8, 70, 5), "linear", "height must be"),
        ((1, 0, 70, 5), "linear", "period must be positive"),
        ((1, 8, 70, math.nan), "linear", "to_depth must be positive"),
        (([1, 2], [8, 9, 10], 70, 5), "linear", "must broadcast"),
        ((1, 8, 70, 5), "stokes", "model must be one of"),
        ((0.1, 100, 70, 1), "steady", "period must be at most"),
    ],
)
def test_errors_name_the_argument(arguments, model, message):
    with pytest.raises(ValueError, match=message):
        shoal(*arguments, model=model)
