import numpy as np
import pandas as pd
from building import summary_of

from wavelib.io import write_table
from wavelib.io.store import write_csv
from wavelib.pipeline.pages import gallery

NAME = '<img src=x> & "=1"'


def test_a_users_text_stays_text(folder):
    pd.DataFrame({"<img src=x>": np.sin(np.arange(200))}).to_csv("gauge.csv", index=False)
    settings = {"kind": "record", "file": "gauge.csv", "dt": 1, "column": "<img src=x>"}
    write_table(summary_of(**settings), "results/studies/a/summary.parquet")
    write_csv(pd.DataFrame(columns=["paper", "verdict"]), "results/claims.csv")
    page = gallery({}, {"a": {"name": NAME, "settings": settings}}, "wavelib run", "")
    assert page.count("&lt;img src=x&gt; &amp; &#34;=1&#34;") >= 2
    assert "<img src=x>" not in page
