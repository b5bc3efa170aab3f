"""The numbers of Cervantes (2021)."""

from collections.abc import Callable, Iterator

import numpy as np
import pandas as pd

from wavelib.pipeline.cases import Case
from wavelib.pipeline.claims import Claim, Erratum, Result, between, summarised

# Period, offshore Hs: the printed Hs, gamma1, gamma2, sigma, beta1, beta2.
_PRINTED = {
    (8, 1): (1.05, 0.517, 0.552, 0.249, 0.267, 3.552),
    (8, 2): (2.05, 0.879, 1.379, 0.512, 0.773, 4.379),
    (8, 3): (3.18, 0.983, 1.793, 0.731, 0.966, 4.793),
    (10, 1): (1.17, 0.724, 0.965, 0.250, 0.524, 3.965),
    (10, 2): (2.46, 0.983, 1.793, 0.522, 0.966, 4.793),
    (10, 3): (3.68, 1.034, 2.207, 0.649, 1.069, 5.207),
    (12, 1): (1.32, 0.983, 1.793, 0.328, 0.966, 4.793),
    (12, 2): (2.94, 1.034, 2.207, 0.527, 1.069, 5.207),
    (12, 3): (4.51, 1.034, 2.621, 0.753, 1.069, 5.621),
}
# Large-sample Hs, gamma1, gamma2 and sigma, computed outside this project.
LARGE_SAMPLE = {
    (8, 1): (1.040, 0.553, 0.599, 0.255),
    (8, 2): (2.072, 0.830, 1.208, 0.480),
    (8, 3): (3.108, 0.952, 1.632, 0.672),
    (10, 1): (1.153, 0.785, 1.086, 0.272),
    (10, 2): (2.375, 0.987, 1.797, 0.499),
    (10, 3): (3.666, 1.041, 2.210, 0.692),
    (12, 1): (1.327, 0.939, 1.576, 0.292),
    (12, 2): (2.831, 1.044, 2.269, 0.528),
    (12, 3): (4.460, 1.044, 2.637, 0.730),
}
_STEP1, _STEP2 = 1 / 29, 4 / 29  # the printed shapes are multiples of these
_ALL = [f"T={period} Hs={hs}" for period, hs in _PRINTED]
_ONE_DRAW = "Large-sample value; the standard error is that of one ensemble, as printed."
_COARSE = "The thesis fits one ensemble on a coarse grid, with positivity checked only at the data."


def _inshore(case: Case) -> pd.DataFrame:
    return case["fits"].query("site == 'inshore'").set_index("batch")


def _fitted(expression: str) -> Callable[[Case], Result]:
    def compute(case: Case) -> Result:
        values = _inshore(case).eval(expression)
        return values[0], values[1:].std()

    return compute


def _tables() -> Iterator[Claim]:
    for number, (key, printed) in enumerate(_PRINTED.items()):
        hs, gamma1, gamma2, sigma = LARGE_SAMPLE[key]
        columns = [  # name, our expression, the printed precision, the corrected value and its own
            ("Hs, m", "h13", 0.005, hs, 0.01 * hs),
            ("gamma1", "gamma1", _STEP1, gamma1, 0.03),
            ("gamma2", "gamma2", _STEP2, gamma2, 0.03),
            ("sigma, m", "sigma", 0.0005, sigma, 0.01 * sigma),
            ("beta1", "gamma1 ** 2", 2 * gamma1 * _STEP1, gamma1**2, 0.06 * gamma1),
            ("beta2", "gamma2 + 3", _STEP2, gamma2 + 3, 0.03),
        ]
        for value, (name, expression, precision, *corrected) in zip(printed, columns, strict=True):
            text = f"Table {number // 3 + 1}, offshore Hs {key[1]} m: {name}"
            erratum = Erratum(round(corrected[0], 3), corrected[1], _COARSE)
            yield Claim(
                text, value, precision, [_ALL[number]], _fitted(expression), _ONE_DRAW, erratum
            )


def _rayleigh_share(*cases: Case) -> float:
    return float(np.mean([_inshore(case)["rayleigh_p"][1:] > 0.05 for case in cases]))


def _mean_p_value(case: Case) -> Result:
    p_values = _inshore(case)["rayleigh_p"][1:]
    return p_values.mean(), p_values.sem()


def _height_ratio(*cases: Case) -> float:
    large = (case["fits"].query("batch == 0").set_index("site")["h13"] for case in cases)
    return max(h13["inshore"] / h13["offshore"] for h13 in large)


def _shape_correlation(*cases: Case) -> float:
    return np.corrcoef(
        np.array([_inshore(c).loc[0, ["gamma1", "gamma2"]] for c in cases], float).T
    )[0, 1]


def _large_hm0(case: Case) -> Result:
    return tuple(case["summary"].iloc[0][["hm0_large", "hm0_se"]])


def _peak_shift(case: Case) -> float:
    return case["summary"].eval("inshore_peak_frequency / offshore_peak_frequency")[0]


def _case2() -> Iterator[Claim]:
    reason = "The amplitudes as written (their mean is Hrms) give this in the large sample."
    for hs, printed, corrected in ((1, 1.41, 1.32), (2, 2.77, 2.84)):
        labels = [f"spectrum Hs={hs}"]
        yield Claim(
            f"Case 2, offshore Hs {hs} m: Hs at 5 m, m",
            printed,
            0.005,
            labels,
            _large_hm0,
            _ONE_DRAW,
            Erratum(corrected, 0.01 * corrected, reason),
        )
        yield between(
            f"Case 2, offshore Hs {hs} m: the peak frequency falls slightly (ratio)",
            0.8,
            0.99,
            labels,
            _peak_shift,
        )
    spacing = Erratum(0.0015, 5e-5, "100 frequencies from 0.05 to 0.2 Hz are further apart.")
    yield Claim(
        "Case 2: frequency step, Hz",
        0.001,
        5e-5,
        ["spectrum Hs=1"],
        summarised("frequency_step"),
        erratum=spacing,
    )


def _chapter5() -> Iterator[Claim]:
    reason = (
        "The printed fit is not reproduced. Its sigma is six times the gauge's standard deviation, "
        "0.0151 m, which suggests a grid step and not an estimate."
    )
    for name, printed, precision, corrected, slack in (
        ("gamma1", 0.7105, 1 / 19, 0.25, 0.03),
        ("gamma2", 1.0526, 4 / 19, 0.18, 0.03),
        ("sigma", 0.1, 0.0005, 0.0159, 0.0002),
    ):
        yield Claim(
            f"Chapter 5, modelled at 15 cm: {name}",
            printed,
            precision,
            ["modelled gauges"],
            summarised(f"inshore_{name}"),
            erratum=Erratum(corrected, slack, reason),
        )
    yield between(
        "Chapter 5: the 47 cm gauge is nearly Gaussian (skewness)",
        -0.2,
        0.2,
        ["gauge 0.47"],
        summarised("skewness"),
    )
    yield between(
        "Chapter 5: the 15 cm gauge is clearly skewed (skewness)",
        0.3,
        1.05,
        ["gauge 0.15"],
        summarised("skewness"),
    )


_EXACT = "The exact extreme of the envelope is a little lower."


def claims() -> list[Claim]:
    return [
        Claim(
            "Greatest skewness of a positive Gram-Charlier series",
            1.051,
            5e-4,
            ["region"],
            summarised("gamma1"),
            erratum=Erratum(1.0493, 5e-5, _EXACT),
        ),
        Claim(
            "Excess kurtosis at that skewness",
            2.451,
            5e-4,
            ["region"],
            summarised("gamma2"),
            erratum=Erratum(2.4495, 5e-5, "It is the square root of 6."),
        ),
        Claim(
            "Greatest excess kurtosis of a positive series",
            4,
            5e-4,
            ["region"],
            summarised("greatest_gamma2"),
        ),
        *_tables(),
        Claim(
            "Kolmogorov-Smirnov p-value of Rayleigh heights at 5 m, T = 8 s, Hs 1 m",
            0.7725,
            5e-5,
            _ALL[:1],
            _mean_p_value,
            "Mean over ensembles, allowing for the fitted scale.",
            Erratum(
                0.5,
                0,
                "One p-value is a uniform draw, and too large if the scale is fitted.",
                sampled=True,
            ),
        ),
        between(
            "Heights at 5 m are still Rayleigh (share of ensembles not rejected at 5 %)",
            0.5,
            1,
            _ALL,
            _rayleigh_share,
            "With the fitted scale allowed for, the test does reject many ensembles at T = 12 s.",
        ),
        between(
            "Hs changes little (greatest ratio of inshore to offshore)",
            0.9,
            1.1,
            _ALL,
            _height_ratio,
            erratum=Erratum(
                4.46 / 3, 0.015, "That holds at T = 8 s only, as the thesis's own Table 3 shows."
            ),
        ),
        between(
            "gamma2 rises with gamma1 (correlation over the nine cases)",
            0.5,
            1,
            _ALL,
            _shape_correlation,
            "All nine fits lie on the edge of the positivity region.",
        ),
        *_case2(),
        *_chapter5(),
    ]
