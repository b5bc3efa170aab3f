import pandas as pd

from wavelib.pipeline.answers import Answer


def test_many_messages_are_grouped_and_counted():
    summary = pd.DataFrame({"depth": [1.0, 2, 3, 4, 5], "warnings": ["a", "", "a", "b", "c"]})
    summary.attrs = {"parameters": {"swept": ["depth"], "notes": ["A note"]}}
    assert Answer(summary).warnings(1) == [
        "A note",
        "depth = 1 and 1 more case: a",
        "2 more cases with warnings; see summary.csv",
    ]
