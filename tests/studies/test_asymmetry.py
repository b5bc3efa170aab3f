import math

import pytest
from building import built_study, summary_of

pytestmark = pytest.mark.usefixtures("folder")
SPECTRUM = {"type": "jonswap", "hs": 3, "tp": 9, "cutoff": 1.8}


def test_an_asymmetry_study_flags_too_few_major_waves():
    summary = summary_of(
        kind="asymmetry", spectrum=SPECTRUM, depth=[20, math.inf], above=[None, 4], samples=300
    )
    assert list(summary["warnings"].str.contains("too few")) == [True, False] * 2
    assert (summary.query("above == 4")["major_share"] > 0.9).all()


def test_near_depths_draw_nearly_the_same_maxima():
    study, _ = built_study(kind="asymmetry", spectrum=SPECTRUM, depth=[20, 21], samples=5000)
    first, second = (case["features"] for case in study.cases)
    assert first["height"].corr(second["height"]) > 0.99
    assert first["asymmetry"].corr(second["asymmetry"]) > 0.5
