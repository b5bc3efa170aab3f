"""The numbers of Lindgren and Prevosto (2021)."""

from collections.abc import Callable, Iterator

import numpy as np

from wavelib.pipeline.cases import Case
from wavelib.pipeline.claims import Claim, Erratum, Result, between, summarised

_DEPTHS = ("inf", "40", "20")


def _peak(low: float, high: float) -> Callable[[Case], float]:
    """Where the crest length density is greatest between those lengths."""

    def compute(case: Case) -> float:
        density = case["crest_lengths"].set_index("length")["density"]
        return density.loc[low:high].idxmax()

    return compute


def _flatness(case: Case) -> float:
    table = case["crest_lengths"]
    short, long = np.interp([30, 50], table["length"], table["density"])
    return long / short


def _small_crest_spread(case: Case) -> float:
    waves = case["features"].query("crest_back_maxima == 0 and crest_front_maxima == 0")
    return waves.query("height < 0.1")["crest_asymmetry"].std() / waves["crest_asymmetry"].std()


def _depth_dependence(*cases: Case) -> float:
    ranges = [
        np.ptp([case["summary"][name][0] for case in cases])
        for name in ("correlation", "tilt_correlation")
    ]
    return ranges[0] / ranges[1]


def _pm_over_j20(pm: Case, j20: Case) -> Result:
    return (
        pm["summary"]["horizontal_velocity_share"] / j20["summary"]["horizontal_velocity_share"]
    )[0]


def _relations() -> Iterator[Claim]:
    for sea in ("J20", "PM"):
        for depth in _DEPTHS:
            where = "deep water" if depth == "inf" else f"{depth} m"
            text = (
                f"{sea}, {where}: asymmetry is strongly related to velocity direction (correlation)"
            )
            yield between(text, 0.5, 1, [f"{sea} h={depth}"], summarised("correlation"))
    labels = [f"J20 h={depth}" for depth in _DEPTHS]
    yield between(
        "J20: depth matters less to the velocity relation than to the tilt relation (ratio of "
        "ranges)",
        0,
        1,
        labels,
        _depth_dependence,
    )
    yield between(
        "Crests under 0.1 m are nearly symmetric (spread of asymmetry over that of all single "
        "crests)",
        0,
        0.5,
        labels[:1],
        _small_crest_spread,
        "The symmetry is a limit that sets in slowly. Lower thresholds were tried: the ratio is "
        "about 0.43 under 0.03 m and 0.3 under 0.01 m.",
    )


def _section8() -> Iterator[Claim]:
    pierson = "Pierson's second-order terms give this for the stated spectrum."
    for sea, elevation, horizontal in (("J20", 0.044, 0.092), ("PM", 0.059, 0.147)):
        labels = [f"{sea} orders"]
        yield Claim(
            f"{sea}: second order adds 5-10 % to the elevation (share of deviation)",
            0.075,
            0.025,
            labels,
            summarised("elevation_share"),
            erratum=Erratum(elevation, 0.001, pierson),
        )
        yield Claim(
            f"{sea}: second order adds 5-10 % to the horizontal velocity (share)",
            0.075,
            0.025,
            labels,
            summarised("horizontal_velocity_share"),
            erratum=Erratum(horizontal, 0.001, pierson),
        )
        yield between(
            f"{sea}: the vertical velocity is hardly affected (share)",
            0,
            0.05,
            labels,
            summarised("vertical_velocity_share"),
        )
        yield between(
            f"{sea}: second order changes the asymmetry-direction correlation little",
            -0.1,
            0.1,
            labels,
            summarised("correlation_change"),
        )
    more = Erratum(1.6, 0.03, "PM has more short waves, and is affected more than J20.")
    yield between(
        "Second order affects PM less than J20 (ratio for horizontal velocity)",
        0,
        1,
        ["PM orders", "J20 orders"],
        _pm_over_j20,
        erratum=more,
    )


_GRID = "Peak of a kernel density; the tolerance allows for its width."


def claims() -> list[Claim]:
    return [
        Claim(
            "J20: mean wavelength between maxima, m",
            40.4,
            0.05,
            ["J20 moments"],
            summarised("maxima_wavelength"),
        ),
        Claim(
            "J20: mean zero-crossing wavelength, m",
            112,
            0.5,
            ["J20 moments"],
            summarised("crossing_wavelength"),
        ),
        Claim(
            "PM: mean wavelength between maxima, m",
            16.1,
            0.05,
            ["PM moments"],
            summarised("maxima_wavelength"),
        ),
        Claim(
            "PM: mean zero-crossing wavelength, m",
            71,
            0.5,
            ["PM moments"],
            summarised("crossing_wavelength"),
            erratum=Erratum(
                59.7, 0.05, "The printed value belongs to a cutoff of 2 rad/s, not the stated 3."
            ),
        ),
        Claim(
            "Figure 5: peak frequency, rad/s",
            0.046,
            5e-4,
            ["shallow maxima"],
            summarised("peak_omega"),
            erratum=Erratum(0.628, 5e-4, "The printed number is the peak wavenumber in rad/m."),
        ),
        Claim(
            "Figure 5: that number as the peak wavenumber at 30 m, rad/m",
            0.046,
            5e-4,
            ["shallow maxima"],
            summarised("peak_wavenumber"),
        ),
        Claim(
            "Airy eccentricity at 30 m",
            1.14,
            0.005,
            ["shallow maxima"],
            summarised("airy_eccentricity"),
        ),
        Claim(
            "Mean eccentricity of the regression orbits at 30 m",
            1.12,
            0.005,
            ["shallow maxima"],
            summarised("eccentricity"),
            "Long over short axis of the ellipse fitted between the orbit's nearest minima.",
        ),
        Claim(
            "J20: first peak of the crest length density, m",
            10,
            2.5,
            ["J20 h=inf"],
            _peak(0, 30),
            "The paper says 'near 10 m'. " + _GRID,
        ),
        Claim(
            "J20: second peak of the crest length density, m",
            40,
            2.5,
            ["J20 h=inf"],
            _peak(30, 150),
            _GRID,
            Erratum(
                73.5,
                2.5,
                "The density has a dip near 36 m, and its peak is near half the peak wavelength.",
            ),
        ),
        between(
            "PM: the crest length density has a sharp peak at short lengths, m",
            0,
            10,
            ["PM h=inf"],
            _peak(0, 150),
        ),
        between(
            "PM: that density is flat from 30 to 50 m (ratio of its ends)",
            2 / 3,
            4 / 3,
            ["PM h=inf"],
            _flatness,
        ),
        *_relations(),
        *_section8(),
    ]
