import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from wavelib import RangeWarning
from wavelib.sea import wavenumber
from wavelib.shoaling import breaking_height, cnoidal_velocity, profiles, shoal


def test_a_low_long_wave_is_airys():
    k, omega = wavenumber(2 * math.pi / 20, 4), 2 * math.pi / 20
    phase, z = np.array([[0], [0.125], [0.25], [0.7]]), np.array([-4, -2, -0.01])
    horizontal, vertical = cnoidal_velocity(1e-4, 20, 4, phase=phase, z=z)
    scale = 5e-5 * omega / np.sinh(4 * k)
    assert horizontal == pytest.approx(
        scale * np.cosh(k * (z + 4)) * np.cos(2 * math.pi * phase), abs=2e-3 * scale
    )
    assert vertical == pytest.approx(
        scale * np.sinh(k * (z + 4)) * np.sin(2 * math.pi * phase), abs=2e-3 * scale
    )


def test_the_flow_carries_the_waves_mass_which_the_printed_sign_would_not():
    """Under a steady wave the flux is c times the elevation, and a constant."""
    wave = shoal(0.2, 25, 4, 4, model="cnoidal")
    surface, phase = profiles(wave, 16)[0], np.arange(16) / 16 - 0.5
    z = np.linspace(-4, surface, 201)
    flux = np.trapezoid(cnoidal_velocity(0.2, 25, 4, phase=phase, z=z)[0], z, axis=0)
    left = flux - wave["wavelength"][0] / 25 * surface
    printed = left + math.sqrt(9.81 * 4) * surface**2 / 8
    assert np.ptp(left) < 0.15 * np.ptp(printed)


def test_the_longest_waves_break_as_the_solitary_wave_does():
    """Its height H over the depth solves H - H^2/4 + 3 H^2 ((1 + H)^2 / 2 - 1/3) / 2 = 1 + H/2."""
    solitary = max(np.roots([3 / 4, 3 / 2, 0, 1 / 2, -1]).real)
    assert breaking_height(1e4, 1, criterion="convective") == pytest.approx(solitary, rel=1e-3)


@given(st.floats(0.005, 0.099), st.floats(0.1, 20))
def test_at_the_convective_limit_the_crest_is_as_fast_as_the_wave(share, depth):
    period = math.sqrt(2 * math.pi * depth / share / 9.81)
    height = float(breaking_height(period, depth, criterion="convective"))
    speed = shoal(height, period, depth, depth, model="cnoidal")["wavelength"][0] / period
    assert cnoidal_velocity(height, period, depth)[0] == pytest.approx(speed, rel=1e-6)
    with pytest.warns(RangeWarning, match="this wave breaks"):
        cnoidal_velocity(1.01 * height, period, depth)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: cnoidal_velocity(1, 5, 20), "depth must be under a tenth"),
        (lambda: breaking_height([10, 5], 8, criterion="convective"), "got 8 at index 1"),
        (lambda: cnoidal_velocity(1, 10, 5, phase=0.5, z=0), "z must be from the bed"),
        (lambda: breaking_height(10, 5, criterion="goda"), "criterion must be one of"),
    ],
)
def test_errors(call, message):
    with pytest.raises(ValueError, match=message):
        call()
