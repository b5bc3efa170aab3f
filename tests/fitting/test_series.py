"""Edgeworth's series, and the thesis's grid."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.polynomial.hermite_e import hermeval
from support import beyond_range

from wavelib.fitting import Edgeworth, fit_edgeworth, fit_gaussian, fit_gram_charlier
from wavelib.shoaling import elevation_samples, shoal

Z = np.linspace(-14, 14, 14_001)


@given(st.floats(-0.8, 0.8).map(lambda s: round(s, 2)), st.floats(-0.5, 4.5))
def test_edgeworth_is_accepted_where_it_is_a_density_with_its_own_moments(skewness, kurtosis):
    wide = np.sinh(np.linspace(-8, 8, 40_001))
    least = hermeval(wide, [1, 0, 0, skewness / 6, kurtosis / 24, 0, skewness**2 / 72]).min()
    if least < -1e-3:
        with pytest.raises(ValueError, match="to stay positive"):
            Edgeworth(skewness=skewness, excess_kurtosis=kurtosis)
    elif least > 1e-3:
        law = Edgeworth(skewness=skewness, excess_kurtosis=kurtosis)
        moments = [np.trapezoid(Z**n * law.pdf(Z), Z) for n in range(5)]
        assert moments == pytest.approx([1, 0, 1, skewness, kurtosis + 3], abs=1e-8)
        assert law.cdf(1.0) == pytest.approx(np.trapezoid(law.pdf(Z[:7501]), Z[:7501]), abs=1e-6)


def test_the_fit_recovers_a_series_and_stops_at_the_edge():
    law = Edgeworth(loc=2, scale=0.5, skewness=-0.4, excess_kurtosis=0.9)
    fit = fit_edgeworth(2 + Z / 2, weights=law.pdf(2 + Z / 2))
    assert [fit.loc, fit.scale, fit.skewness, fit.excess_kurtosis] == pytest.approx(
        [2, 0.5, -0.4, 0.9], abs=2e-3
    )
    assert not fit.on_boundary
    skewed = np.random.default_rng(1).gamma(2, size=5000)
    fit = fit_edgeworth(skewed)
    assert fit.on_boundary
    assert 0.5 < fit.skewness < 0.686
    assert fit.log_likelihood(skewed) > fit_gaussian(skewed).log_likelihood(skewed)


@pytest.mark.parametrize(
    ("period", "hs", "printed"),
    [
        (8, 1, (0.517, 0.552)),
        (8, 2, (0.879, 1.379)),
        (10, 2, (0.983, 1.793)),
        (10, 3, (1.034, 2.207)),
    ],
)
@beyond_range
def test_the_grid_holds_the_thesiss_printed_fits_and_lands_within_two_steps(period, hs, printed):
    steps = np.array([1.5, 4]) / 29
    assert np.round(printed / steps) * steps == pytest.approx(printed, abs=6e-4)
    heights = hs / 2 * np.sqrt(-2 * np.log1p(-(np.arange(100) + 0.5) / 100))
    fit = fit_gram_charlier(
        elevation_samples(shoal(heights, period, 70, 5, model="cnoidal"), 40)[0], method="grid"
    )
    found = np.array([fit.skewness, fit.excess_kurtosis]) / steps
    assert found == pytest.approx(np.round(found))
    assert found == pytest.approx(printed / steps, abs=2.01)
