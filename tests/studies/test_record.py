import math

import numpy as np
import pandas as pd
import pytest
from building import summary_of

pytestmark = pytest.mark.usefixtures("folder")


def test_a_record_study_removes_a_tide_reports_gaps_and_predicts():
    t = np.arange(14_400) / 4
    level = 100 * (np.sin(2 * math.pi * t / 8 + 0.1) + 20 + 2 * np.sin(t / 7000))
    level[5000:5100] = -9999
    pd.DataFrame({"time (s)": t, "=eta (cm)": level}).to_csv("gauge.csv", index=False)
    row = summary_of(
        kind="record", file="gauge.csv", from_depth=70, to_depth=[5, 9], model="cnoidal"
    ).iloc[0]
    assert list(row[["gaps", "gap_duration", "trend_removed", "label"]]) == [
        1,
        25,
        "slow trend",
        "=eta (cm)",
    ]
    assert list(row[["h13", "hm0", "tz", "peak_period"]]) == pytest.approx(
        [2, 8**0.5, 8, 8], rel=0.02
    )
    assert 443 <= row["waves"] <= 446
    assert row["inshore_h13"] == pytest.approx(2.07, rel=0.02)
