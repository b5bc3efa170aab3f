"""The numbers of Lindgren (2006)."""

from wavelib.pipeline.claims import Claim, summarised

_UNSTATED = (
    "The paper does not state its JONSWAP parameters; gamma = 2.385 and a cutoff of 3 rad/s are "
    "used. The tolerance adds what 0.1 % of Hs changes, the spread between usual normalisations."
)
_FOLDS = (
    ("4 m", 2.96, 0.03),
    ("8 m", 0.034, 0.001),
    ("16 m", 0, 5e-4),
    ("32 m", 0, 5e-4),
    ("deep water", 0, 5e-4),
)


def claims() -> list[Claim]:
    return [
        *(
            Claim(
                f"Table 1: folds per 1000 m in {depth}",
                printed,
                tolerance,
                ["folding"],
                summarised("folds_per_1000_m", row),
                _UNSTATED if printed else "",
            )
            for row, (depth, printed, tolerance) in enumerate(_FOLDS)
        ),
        Claim(
            "Eigenfunctions that hold 99 % of the residual variance",
            12,
            0,
            ["space share"],
            summarised("eigenfunctions"),
            "The paper does not state the interval; this is for 0 to 100 m.",
        ),
        Claim(
            "First downcrossing of the time wave of order 0, s",
            4.5,
            0.25,
            ["time order 0"],
            summarised("first_downcrossing"),
            "The Gaussian wave. The paper says 'around 4.5', read here as to the "
            "nearest half second.",
        ),
    ]
