import math

import pytest

from wavelib.pipeline.claims import Claim, Erratum
from wavelib.pipeline.scorecard import score


@pytest.mark.parametrize(
    ("computed", "verdict"),
    [
        (1.1, "agrees"),
        ((1.4, 0.1), "agrees"),
        (2.05, "erratum"),
        (1.4, "differs"),
        (math.nan, "differs"),
    ],
)
def test_verdicts_are_computed(computed, verdict):
    claim = Claim("a", 1, 0.2, [], lambda: computed, erratum=Erratum(2, 0.1, "Because."))
    assert score(claim, [])["verdict"] == verdict
