import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import J20, PM, assert_mean, distance, reference

from wavelib.features import curve_waves, maximum_waves
from wavelib.lagrange import simulate
from wavelib.sea import Sea, jonswap
from wavelib.slepian import crest_density, crossing_model, maximum_model

SEAS = {"PM": PM, "J20": J20, "JT": jonswap(8, 12, 3.3, cutoff=4 * 2 * math.pi / 12)}


@pytest.mark.parametrize("name", SEAS)
def test_the_reference_densities(name):
    rows = reference("crest_density").query("sea == @name")
    found = crest_density(Sea(SEAS[name]), "t" if name == "JT" else "x", rows["value"])
    assert np.abs(found - rows["pdf"]).max() < 0.005 * rows["pdf"].max()


@settings(max_examples=6)
@given(st.floats(1, 10), st.floats(2, 5))
def test_it_is_a_density_whose_mean_is_half_the_mean_period(gamma, cutoff):
    spectrum = jonswap(2, 8, gamma, cutoff=cutoff * 2 * math.pi / 8)
    t = np.linspace(0, 16, 97)
    density = crest_density(Sea(spectrum, spreading=3), "t", t)
    assert np.trapezoid(density, t) == pytest.approx(1, abs=0.01)
    assert np.trapezoid(t * density, t) == pytest.approx(spectrum.tz / 2, rel=0.01)


def test_a_spread_sea_has_the_crests_of_a_simulated_field():
    sea = Sea(jonswap(2, 8, cutoff=1.6), 20, spreading=4, direction=0.5)
    field = simulate(
        sea, t=0, u=1.5 * np.arange(8192), v=200 * np.arange(48), periodic=True, seed=1
    )
    waves = curve_waves(field.u, field.w[0])
    lengths, at = (waves["front_length"] + waves["back_length"]).to_numpy(), np.linspace(0, 90, 46)
    density = crest_density(sea, "x", at)
    below = np.cumsum((density[1:] + density[:-1]) * np.diff(at) / 2)
    assert_mean(lengths[:, None] < at[5::10], below[4::10], slack=0.003)


def test_crests_after_upcrossings_are_those_around_maxima():
    """Lindgren and Prevosto (2021), Remark 7.1. Taking every positive maximum would not do."""
    sea, u = Sea(J20, 30), np.arange(-1, 240.0)
    drawn = crossing_model(sea, "x", u=u).sample(6000, seed=1)
    w = np.pad(drawn.w[:, 0], ((0, 0), (0, 2)), constant_values=(0, 1))
    w[:, 0], w[:, 1], w[:, -2] = -1, 0, -1  # so that each crest begins a whole wave
    x = np.hstack([drawn.x[:, 0], np.tile([300, 301], (6000, 1))])
    after = curve_waves(x, w).groupby("row").first()
    around = maximum_waves(*maximum_model(sea).sample(16_000, seed=2).arrays, hs=4.5)
    crests = around.query("is_crest")
    assert distance(after["crest"], crests["height"]) < 1
    assert distance(after["front_length"] + after["back_length"], crests["crest_length"]) < 1
    ratio = np.log(after["back_length"] / after["front_length"])
    assert distance(ratio, crests["crest_asymmetry"].dropna()) < 1
    assert distance(after["crest"], around.query("height > 0")["height"]) > 1


def test_shapes_limits_and_errors():
    sea = Sea(J20)
    short = crest_density(sea, "x", [[0, 1e-9], [0.01, 0.2]])
    assert short[0, 0] == 0 == crest_density(sea, "x", 0)
    assert short.ravel()[1:] / [1e-9, 0.01, 0.2] == pytest.approx(short[1, 1] / 0.2, rel=0.01)
    for arguments, message in (
        (("y", 1), "along must be"),
        (("x", -1), "at must be"),
        (("x", 1e6), "shorter crests"),
    ):
        with pytest.raises(ValueError, match=message):
            crest_density(sea, *arguments)
