"""The scorecard: each printed number beside ours, with a computed verdict."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import pandas as pd

from wavelib.pipeline.cases import Case
from wavelib.pipeline.claims import Claim


def score(claim: Claim, cases: list[Case[Any]] | None) -> dict[str, Any]:
    """One row. `cases` is None if the run did not make the cases as the paper has them."""
    row = {"claim": claim.text, "printed": claim.printed}
    if cases is None:
        unscored = dict.fromkeys(("computed", "std_error", "tolerance"), math.nan)
        reason = "The config changes this case, or its measured data is not given."
        return row | unscored | {"verdict": "not applicable", "note": reason}
    result = claim.compute(*cases)
    computed, std_error = result if isinstance(result, tuple) else (result, 0.0)
    tolerance = claim.tolerance + 3 * std_error
    verdict, note = "differs", claim.note
    if abs(computed - claim.printed) <= tolerance:
        verdict = "agrees"
    elif (fix := claim.erratum) is not None:
        if abs(computed - fix.value) <= fix.tolerance + 3 * std_error * fix.sampled:
            verdict = "erratum"
        note = f"{note} {fix.reason} Corrected value: {fix.value:g}.".strip()
    numbers = {"computed": float(computed), "std_error": float(std_error), "tolerance": tolerance}
    return row | numbers | {"verdict": verdict, "note": note}


def scorecard(
    claims: Mapping[str, Callable[[], Sequence[Claim]]],
    scored: Mapping[str, Mapping[str, Case[Any]]],
) -> pd.DataFrame:
    """`scored` has each paper's cases by label, as `Plan.scored` gives them."""
    rows = []
    for paper, cases in scored.items():
        for claim in claims[paper]():
            found = [cases[label] for label in claim.labels if label in cases]
            rows.append(
                {"paper": paper} | score(claim, found if len(found) == len(claim.labels) else None)
            )
    return pd.DataFrame(rows)
