"""Exact distributions of the slope of the Lagrange surface, by Rice's formula.

By (7) of Lindgren and Lindgren (2011) each slope is N / J, where J is the Jacobian of the
horizontal map and N is linear in the derivatives of W. Area sampling weights the Gaussian
derivatives by |J|, and sampling at crossings by |N|. Given the horizontal derivatives, N is
normal and its integral has a closed form. What is left is averaged over fixed Sobol points,
as many as it takes.
"""

import functools
import math
import warnings
from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from wavelib import RangeWarning, _checks
from wavelib._numerics import blocks
from wavelib._sobol import normal_points
from wavelib._types import Array
from wavelib.sea import Sea, W, X, Y
from wavelib.sea.covariances import covariance_matrix

_POINTS = (1 << 12, 1 << 14, 1 << 16, 1 << 18)  # tried in turn
_TOLERANCE = 1e-3
_STEEPEST = 1e12
_ENDS = {None: (-1, 1), "up": (0, 1), "down": (-1, 0)}


def _normal_density(z: Array) -> Array:
    square = z * z
    near = square < 1400  # exp is slow where it underflows
    return np.exp(-0.5 * np.minimum(square, 1400)) * (near / math.sqrt(2 * math.pi))


@dataclass(frozen=True, eq=False)
class SlopeDistribution:
    """Distribution of a signed slope: a weighted mixture of normals with `_mean` and `_spread`.

    `folded_share` is the share of the samples that lie on overturned branches.
    """

    crossing: str | None
    _mean: Array = field(repr=False)
    _spread: Array = field(repr=False)
    _weight: Array = field(repr=False)
    _overturned: Array = field(repr=False)

    def _below(self, slope: Array | float) -> Array:
        """Each component's weight below `slope`; for upcrossings, less its total."""
        z = (slope - self._mean) / self._spread
        if self.crossing is None:
            return special.ndtr(z)
        tail = special.ndtr(-z if self.crossing == "up" else z)
        side = 1 if self.crossing == "up" else -1
        return -self._mean * tail - side * self._spread * _normal_density(z)

    @functools.cached_property
    def _totals(self) -> Array:
        return self._weight * (1 if self.crossing is None else np.abs(self._below(0.0)))

    @property
    def folded_share(self) -> float:
        return float(self._totals[self._overturned].sum() / self._totals.sum())

    def _mix(self, component: Callable[[Array], Array], slope: ArrayLike) -> Array:
        slopes = _checks.numbers("slope", slope)
        _checks.require("slope", slopes, ~np.isnan(slopes), "a number")
        low = 0 if self.crossing == "up" else -_STEEPEST
        column = np.clip(slopes, low, 0 if self.crossing == "down" else _STEEPEST).reshape(-1, 1)
        values = np.empty(slopes.size)
        for block in blocks(slopes.size, 32_768 / self._weight.size):
            values[block] = component(column[block]) @ self._weight
        return values.reshape(slopes.shape) / self._totals.sum()

    def cdf(self, slope: ArrayLike) -> Array:
        below = self._mix(self._below, slope) + (self.crossing == "up")
        return np.clip(below, 0, 1)[()]  # rounding

    def pdf(self, slope: ArrayLike) -> Array:
        def component(at: Array) -> Array:
            density = _normal_density((at - self._mean) / self._spread) / self._spread
            return density if self.crossing is None else density * np.abs(at)

        return self._mix(component, slope)[()]

    @functools.cached_property
    def _coarse_cdf(self) -> tuple[Array, Array]:
        places = np.linspace(*_ENDS[self.crossing], 33)
        grid = np.median(np.hypot(self._mean, self._spread)) * np.sinh(3 * places + 14 * places**7)
        return grid, np.maximum.accumulate(self.cdf(grid))

    def ppf(self, probability: ArrayLike) -> Array:
        """The slope below which `probability` lies."""
        wanted = _checks.probability("probability", probability)
        grid, table = self._coarse_cdf
        cell = np.clip(np.searchsorted(table, wanted), 1, grid.size - 1)
        low, high, slope = grid[cell - 1], grid[cell], np.interp(wanted, table, grid)
        low, high, slope, left = *map(np.ravel, (low, high, slope)), np.arange(wanted.size)
        for _ in range(60):
            miss = self.cdf(slope[left]) - wanted.flat[left]
            left, miss = left[np.abs(miss) >= 1e-12], miss[np.abs(miss) >= 1e-12]
            if not left.size:
                break
            at = slope[left]
            low[left], high[left] = np.where(miss < 0, [at, high[left]], [low[left], at])
            step = at - miss / np.maximum(self.pdf(at), 1e-300)
            inside = (step >= low[left]) & (step <= high[left])
            slope[left] = np.where(inside, step, (low[left] + high[left]) / 2)
        limits = [math.copysign(math.inf, end) if end else 0.0 for end in _ENDS[self.crossing]]
        return np.select([wanted == 0, wanted == 1], limits, slope.reshape(wanted.shape))[()]


def _gradients(
    sea: Sea, in_time: bool, level: float | None, points: int
) -> tuple[Array, Array, Array]:
    """Points of the horizontal derivatives; and W's, as means there and one covariance."""
    horizontal = [X.du, X.dv, Y.dv] + [X.dt, Y.dt] * in_time  # Y.du equals X.dv
    matrix = covariance_matrix(sea, [W, W.du, W.dv, W.dt, *horizontal])
    mean = np.zeros(len(matrix))
    if level is not None:
        gain = matrix[0] / matrix[0, 0]
        mean, matrix = level * gain, matrix - np.outer(gain, matrix[0])
    scale = np.repeat(
        np.sqrt([matrix[4, 4] + matrix[6, 6], np.trace(matrix[7:, 7:])]), [3, 2 * in_time]
    )
    variances, axes = np.linalg.eigh(matrix[4:, 4:] / np.outer(scale, scale))
    kept = np.flatnonzero(variances > 1e-12)[::-1]
    whiten = axes[:, kept] / np.sqrt(variances[kept]) / scale[:, None]
    loading = matrix[:, 4:] @ whiten
    # The integrand jumps where J changes sign. Sobol points do best with that along one axis.
    turn = np.linalg.qr(np.column_stack([loading[4] + loading[6], np.eye(kept.size)]))[0]
    loading = loading @ turn
    values = mean[:, None] + loading @ normal_points(kept.size, points)
    return values[4:], values[1:4], (matrix - loading @ loading.T)[1:4, 1:4]


def _mixture(
    sea: Sea, along: str, level: float | None, crossing: str | None, points: int
) -> SlopeDistribution:
    horizontal, mean, residual = _gradients(sea, along == "t", level, points)
    stretch_x, shear, stretch_y = 1 + horizontal[0], horizontal[1], 1 + horizontal[2]
    jacobian, zero = stretch_x * stretch_y - shear**2, np.zeros(points)
    # The coefficients of W.du, W.dv and W.dt in N.
    for_x, for_y = np.array([stretch_y, -shear, zero]), np.array([-shear, stretch_x, zero])
    if along == "t":
        terms = np.array([zero, zero, jacobian]) - horizontal[3] * for_x - horizontal[4] * for_y
    else:
        terms = for_x if along == "x" else for_y
    variance = np.einsum("ip,ij,jp->p", terms, residual, terms)
    if along != "t" and np.median(variance) < 1e-11 * np.trace(residual[:2, :2]):
        raise ValueError(f"along={along!r} runs along the crests of this sea, where it is flat")
    weight = np.abs(jacobian)
    centre = (terms * mean).sum(axis=0) / jacobian
    return SlopeDistribution(crossing, centre, np.sqrt(variance) / weight, weight, jacobian < 0)


def _standard_error(law: SlopeDistribution) -> float:
    """Of the CDF, from eight runs of the points, each of which is a Sobol net by itself."""
    sizes = np.median(np.hypot(law._mean, law._spread)) * np.array([[0.3], [0.7], [1.2], [2], [4]])
    slopes = {"up": sizes, "down": -sizes, None: np.vstack([-sizes, sizes])}[law.crossing]
    below = (law._below(slopes) * law._weight).reshape(len(slopes), 8, -1).sum(axis=2)
    cdfs = below / law._totals.reshape(8, -1).sum(axis=1)
    return float(cdfs.std(axis=1, ddof=1).max() / math.sqrt(8))


def slope_distribution(
    sea: Sea, along: str, *, level: float | None = None, crossing: str | None = None
) -> SlopeDistribution:
    """The distribution of the surface's signed slope along "x", "y" or "t" (then in m/s).

    Give `level` in metres and `crossing`, "up" or "down", for the slopes at those crossings;
    give neither for slopes at fixed points (area sampling). The result has `.pdf`, `.cdf` and
    `.ppf`. It is deterministic, and its CDF is within 1e-3.

    Where the surface folds, every branch counts once, and a crossing is up or down by the sign
    of its own branch's slope. `elevation` keeps only the highest branch, so the two differ by up
    to about twice `.folded_share`.
    """
    _checks.choice("along", along, ("x", "y", "t"))
    _checks.choice("crossing", crossing, ("up", "down", None))
    if (level is None) != (crossing is None):
        raise ValueError(f"give both level and crossing or neither, got {level=} and {crossing=}")
    level = None if level is None else _checks.finite_number("level", level)
    for points in _POINTS:
        law = _mixture(sea, along, level, crossing, points)
        if (error := 4 * _standard_error(law)) < _TOLERANCE:
            return law
    message = f"the sea is so distorted that this CDF is good only to {error:.1g}"
    warnings.warn(message, RangeWarning, stacklevel=2)
    return law
