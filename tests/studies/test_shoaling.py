import math

import pytest
from building import summary_of

pytestmark = pytest.mark.usefixtures("folder")
PARTS = {
    "swell": {"type": "ochi_hubble", "hs": 1, "tp": 14, "shape": 3},
    "sea": {"type": "file", "path": "flat.csv"},
}
OTHERS = [
    {"type": "torsethaugen", "hs": 2, "tp": 12},
    {"type": "tma", "hs": 2, "tp": 8, "depth": 30},
    {"type": "fully_developed", "wind": 9},
    {"type": "sum", "parts": PARTS},
]


def test_a_shoaling_study_over_kinds_of_spectra(folder):
    (folder / "flat.csv").write_text("f (Hz),S\n0.1,1\n0.2,1\n")
    summary = summary_of(
        kind="shoaling",
        spectrum=OTHERS,
        to_depth=1000,
        from_depth=1000,
        model="linear",
        samples=1000,
    )
    assert summary["h13"].to_numpy() == pytest.approx(summary["offshore_h13"])
    assert summary["h13"][3] == pytest.approx(0.95 * math.hypot(1, 4 * 0.1**0.5), rel=0.1)
    assert summary["skewness"].abs().max() < 1e-6
