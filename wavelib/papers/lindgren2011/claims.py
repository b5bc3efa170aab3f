"""The conclusions of Lindgren and Lindgren (2011), put as numbers."""

from collections.abc import Callable

import numpy as np

from wavelib.papers.lindgren2011.settings import label
from wavelib.pipeline.cases import Case
from wavelib.pipeline.claims import Claim, Erratum, between

_BY_SPREADING = [label(m, 0.4) for m in (None, 120, 20, 10, 5, 2, 0)]


def _value(case: Case, expression: str) -> float:
    return float(case["summary"].eval(expression)[0])


def _falling(expression: str) -> Callable[..., float]:
    """The share of steps, from each case to the next, in which the expression falls."""
    return lambda *cases: float(np.mean(np.diff([_value(case, expression) for case in cases]) < 0))


def _ratio(expression: str) -> Callable[[Case, Case], float]:
    return lambda first, second: _value(first, expression) / _value(second, expression)


def _area_asymmetry(case: Case, share: float) -> float:
    """Front less back: that quantile of the size of the negative and of the positive slopes."""
    curve = case["curves"].query("sampling == 'area x'")
    negative = np.interp(0, curve["slope"], curve["cdf"])
    shares = [negative * (1 - share), negative + (1 - negative) * share]
    return -float(np.interp(shares, curve["cdf"], curve["slope"]).sum())


_MEDIAN = "(front_q50 + back_q50) / 2"
_SAME = (
    "Under (5), space waves for directions that add up to pi have the same distribution, so the "
    "conclusion does not follow from the printed model."
)


def claims() -> list[Claim]:
    return [
        Claim(
            "Steepness falls with spreading (share of steps from long crests to m = 0)",
            1,
            0,
            _BY_SPREADING,
            _falling(_MEDIAN),
            "Median slopes at crossings of Hs / 4.",
        ),
        Claim(
            "Front-back asymmetry falls with spreading (share of those steps)",
            1,
            0,
            _BY_SPREADING,
            _falling("front_back_ratio"),
            "Median front slope over median back slope.",
        ),
        Claim(
            "Asymmetry grows with the level (share of steps from 0 to Hs / 4 to Hs / 2)",
            1,
            0,
            [label(10, 2, level=level) for level in (2, 1, 0)],
            _falling("front_back_ratio"),
            "m = 10, linkage 2.",
        ),
        between(
            "Area-sampled asymmetry lies in the tails (front less back at the median, over that at "
            "95 %)",
            -0.25,
            0.25,
            [label(20, 2)],
            lambda case: _area_asymmetry(case, 0.5) / _area_asymmetry(case, 0.95),
            "m = 20, linkage 2.",
        ),
        between(
            "That asymmetry is weaker for m = 5 than for m = 20 (ratio at 95 %)",
            0,
            1,
            [label(5, 2), label(20, 2)],
            lambda wide, narrow: _area_asymmetry(wide, 0.95) / _area_asymmetry(narrow, 0.95),
        ),
        between(
            "Linkage does little at direction pi / 2 (median slope at linkage 2 over that at 0)",
            0.95,
            1.05,
            [label(10, 2, 90), label(10, 0, 90)],
            _ratio(_MEDIAN),
        ),
        between(
            "At pi / 2, downcrossings are only slightly steeper than upcrossings (ratio of "
            "medians)",
            1,
            1.25,
            [label(10, 2, 90)],
            lambda case: _value(case, "front_back_ratio"),
            "Linkage 2.",
        ),
        *(
            between(
                f"Wind against the waves gives steeper waves (median slope at {against} degrees "
                f"over {along})",
                1.01,
                2,
                [label(10, 2, against), label(10, 2, along)],
                _ratio(_MEDIAN),
                erratum=Erratum(1, 1e-3, _SAME),
            )
            for against, along in ((180, 0), (135, 45))
        ),
        between(
            "Linkage makes time waves asymmetric (median front over back slope)",
            1.01,
            2,
            [label(10, 0.4, along="t")],
            lambda case: _value(case, "front_back_ratio"),
        ),
        between(
            "Wind against the waves gives steeper time waves (median slope at 180 degrees over 0)",
            1.01,
            2,
            [label(10, 0.4, degrees, along="t") for degrees in (180, 0)],
            _ratio(_MEDIAN),
            erratum=Erratum(1, 1e-3, "In time, up- and downcrossing slopes only change places."),
        ),
    ]
