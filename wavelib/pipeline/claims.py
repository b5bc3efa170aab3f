"""A printed number, and how to compute it from stored cases."""

from collections.abc import Callable
from dataclasses import dataclass

from wavelib.pipeline.cases import Case

Result = float | tuple[float, float]
"""A value, or a value and the standard error of its difference from the printed one."""


@dataclass(frozen=True)
class Erratum:
    """A corrected value. `sampled` widens `tolerance` by three of the claim's standard errors."""

    value: float
    tolerance: float
    reason: str
    sampled: bool = False


@dataclass(frozen=True)
class Claim:
    """`compute` takes the cases with these `labels`.

    `tolerance` is the printed number's own precision; three standard errors are added to it.
    """

    text: str
    printed: float
    tolerance: float
    labels: list[str]
    compute: Callable[..., Result]
    note: str = ""
    erratum: Erratum | None = None


def between(
    text: str,
    low: float,
    high: float,
    labels: list[str],
    compute: Callable[..., Result],
    note: str = "",
    erratum: Erratum | None = None,
) -> Claim:
    """A conclusion in words, put as a range."""
    reading = f"The paper's words are read as {low:g} to {high:g}. {note}".strip()
    return Claim(text, (low + high) / 2, (high - low) / 2, labels, compute, reading, erratum)


def summarised(column: str, row: int = 0) -> Callable[[Case], Result]:
    """That column of a case's summary, with its standard error if it has one."""

    def compute(case: Case) -> Result:
        values = case["summary"].iloc[row]
        return values[column], values.get(f"{column}_se", 0.0)

    return compute
