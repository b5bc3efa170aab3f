import math

import numpy as np
import pytest
from scipy import integrate
from support import STORM, SWELL, beyond_range, reference

from wavelib import sea
from wavelib.sea import Sea, W, X, Y, covariance, standard_deviation

FIELDS = {"w": W, "x": X, "wu": W.du, "xu": X.du, "wt": W.dt}


def wafo_jonswap(gamma):
    """WAFO scales to Hs what lies below six peak frequencies, 0.07 % less than the whole."""
    below = sea.jonswap(7, 11, gamma, cutoff=6 * 2 * math.pi / 11).hs
    return sea.jonswap(7 * 7 / below, 11, gamma, cutoff=3)


@pytest.mark.parametrize(
    ("key", "rows"), list(reference("covariances").groupby(["spectrum", "depth_m", "alpha"]))
)
@beyond_range
def test_covariances_match_wafo(key, rows):
    spectrum = wafo_jonswap(2.385298) if key[0] == "JONSWAP" else STORM
    state = Sea(spectrum, key[1], linkage=key[2], gravity=9.8062938668)
    for column in rows.columns[5:]:
        first, second = (
            FIELDS[n] for n in (column[2:].split("_") if "_" in column[2:] else column[2:])
        )
        scale = standard_deviation(state, first) * standard_deviation(state, second)
        found = covariance(state, first, second, t=rows["t_s"], u=rows["u_m"])
        assert found == pytest.approx(rows[column].to_numpy(), abs=1e-4 * scale)


def test_long_lags_match_plain_integration():
    omega = np.linspace(0.15, 3, 400_001)
    phase = sea.wavenumber(omega, 20) * 3000 - omega * 400
    exact = np.trapezoid(np.cos(phase) * SWELL.at(omega), omega)
    assert covariance(Sea(SWELL, 20), W, W, t=400, u=3000) == pytest.approx(exact, abs=1e-5)


@pytest.mark.parametrize(("axis", "step"), [("t", 1e-3), ("u", 1e-2), ("v", 1e-2)])
def test_derivatives_are_derivatives_of_the_covariance(axis, step):
    state, lags = (
        Sea(STORM, 32, linkage=1, spreading=3, direction=0.4),
        {"t": 1.0, "u": 9.0, "v": 5.0},
    )
    ends = covariance(state, W, Y, **lags | {axis: lags[axis] + np.array([-step, step])})
    exact = covariance(state, W, getattr(Y, f"d{axis}"), **lags)
    assert np.diff(ends)[0] / (2 * step) == pytest.approx(exact, rel=1e-5)


def test_the_transfer_function_is_the_printed_one():
    """Lindgren and Lindgren (2011), (5)."""
    omega, angle = 0.7, np.array([0.3, 2.0, -2.8])
    state, c, s = Sea(STORM, 32, linkage=0.8), np.cos(angle), np.sin(angle)
    gain = 1j / math.tanh(32 * sea.wavenumber(omega, 32))
    along = 0.8 / omega**2 * c**2 * np.abs(c) + gain * c
    across = 0.8 / omega**2 * c**2 * s * np.sign(c) + gain * s
    assert sea.transfer_function(state, X, omega, angle) == pytest.approx(along)
    assert sea.transfer_function(state, Y, omega, angle) == pytest.approx(across)


def test_waves_that_travel_either_way_or_both():
    right, left, both = (
        Sea(SWELL, 16, **way)
        for way in ({}, {"direction": math.pi}, {"spreading": sea.TwoWay(0.3)})
    )
    forward, backward = (covariance(state, W, X, t=2, u=20) for state in (right, left))
    assert backward == pytest.approx(-covariance(right, W, X, t=2, u=-20))
    assert covariance(both, W, X, t=2, u=20) == pytest.approx(0.7 * forward + 0.3 * backward)
    assert covariance(Sea(SWELL, spreading=sea.TwoWay(0.5)), W, X, t=2) == pytest.approx(
        0, abs=1e-12
    )


@pytest.mark.parametrize("m", [0, 0.5, 2, 120, 1e5])
def test_cosine_spreading_splits_the_slope_variance_as_its_moments_say(m):
    """The mean of cos(2 theta) is m (m - 1) / ((m + 1) (m + 2))."""
    along, across = (standard_deviation(Sea(STORM, spreading=m), f) ** 2 for f in (W.du, W.dv))
    assert along + across == pytest.approx(standard_deviation(Sea(STORM), W.du) ** 2)
    assert (along - across) / (along + across) == pytest.approx(
        m * (m - 1) / (m + 1) / (m + 2), abs=2e-4
    )


def test_a_table_of_mitsuyasus_spreading_gives_the_same_sea():
    formula = sea.MitsuyasuSpreading(10, 11)
    omega, angle = np.geomspace(0.2, 2.5, 200), np.linspace(-math.pi, math.pi, 120, endpoint=False)
    table = sea.TabulatedSpreading(omega, angle, 7 * formula.density(omega[:, None], angle))
    assert formula.density(4 * math.pi / 11, 0.5) == pytest.approx(
        sea.CosineSpreading(10 / 2**2.5).density(1, 0.5)
    )
    for spreading in (formula, table):
        assert integrate.simpson(
            spreading.density(0.9, turn := np.linspace(0, 2 * math.pi, 2001)), x=turn
        ) == pytest.approx(1, abs=1e-4)
    exact, tabulated = (
        covariance(Sea(STORM, spreading=s, direction=1), W, Y, t=1, u=30, v=10)
        for s in (formula, table)
    )
    assert tabulated == pytest.approx(exact, rel=2e-3)
