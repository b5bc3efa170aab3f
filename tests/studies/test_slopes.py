import pytest
from building import summary_of

pytestmark = pytest.mark.usefixtures("folder")
SPECTRUM = {"type": "jonswap", "hs": 3, "tp": 9, "cutoff": 1.8}


def test_a_slopes_study():
    spreadings = [None, {"type": "mitsuyasu", "peak_m": 10}]
    summary = summary_of(
        kind="slopes",
        spectrum=SPECTRUM,
        linkage=0.8,
        level=0.5,
        along=["x", "t"],
        spreading=spreadings,
        samples=300,
    )
    assert (summary["front_q50"] > summary["back_q50"]).all()
    misses = (summary["simulated_front_q50"] - summary["front_q50"]) / summary[
        "simulated_front_q50_se"
    ]
    assert misses.abs().max() < 6
