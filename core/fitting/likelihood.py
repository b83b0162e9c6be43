"""How counts scatter around what the model expects.

Each likelihood is written as residuals whose squares add up to a function of it, so that a
least-squares optimiser can maximise it. The size of the scatter is set to its best value at every
call. Its own slope is zero there, so the residuals' slopes may leave it out.
"""

import math
from typing import NamedTuple

import numpy as np

from core.arrays import Floats
from core.scenario.fit_settings import Likelihood

LEVEL = 0.95
_LEAST_MEAN = 1e-9  # A case where none is expected would otherwise be infinitely unlikely.
_LEAST_SIZE, _NEARLY_POISSON = 1e-3, 1e3
_SOLVER_NOISE = 1e-6


class Terms(NamedTuple):
    residuals: Floats
    """One for each count."""
    slopes: Floats
    """Of each residual by its mean."""
    rest: float
    """What the squared residuals leave out."""
    score: float
    """Minus twice the log-likelihood."""
    scatter: float
    """The negative binomial's size k, which is infinite for Poisson; or the standard deviation."""


class Errors:
    def __init__(self, kind: Likelihood, counts: Floats, unknowns: int) -> None:
        self.kind, self.counts = kind, counts
        self.freedom = len(counts) - unknowns
        self.fitted = unknowns + (kind != "poisson")
        """The number of estimates, with the scatter."""

    @property
    def threshold(self) -> float:
        """How far the score rises at the ends of an interval.

        With an estimated scatter this is the F test's limit, exact for a linear model with normal
        errors. The usual 3.84 covers too seldom in a short series.
        """
        from scipy.special import chdtri

        if self.kind == "poisson":
            return float(chdtri(1, 1 - LEVEL))
        return len(self.counts) * math.log1p(self._student((1 + LEVEL) / 2) ** 2 / self.freedom)

    def terms(self, means: Floats) -> Terms:
        if self.kind == "normal":
            return self._normal(means)
        floored = np.maximum(means, _LEAST_MEAN)
        size = self._best_size(floored) if self.kind == "negbin" else math.inf
        residuals = _deviance_residuals(self.counts, floored, size)
        gap, variances = self.counts - floored, floored + floored**2 / size
        is_close = np.abs(residuals) < 1e-4
        slopes = np.where(is_close, -(variances**-0.5), -gap / variances / (residuals + is_close))
        rest = max(-2 * _saturated(self.counts, size), 0.0)
        score = float(residuals @ residuals) + rest
        return Terms(residuals, slopes * (means > _LEAST_MEAN), rest, score, size)

    def rough_scores(self, rows: Floats) -> Floats:
        """Enough to rank trial values, one for each row of means."""
        if self.kind == "normal":
            misses = rows - self.counts
        else:
            size = 5.0 if self.kind == "negbin" else math.inf
            misses = _deviance_residuals(self.counts, np.maximum(rows, _LEAST_MEAN), size)
        return np.asarray((misses**2).sum(axis=1))

    def variances(self, means: Floats, scatter: float) -> Floats:
        """Of a new count, allowing for the scatter that the fit has used up."""
        unbiased = len(self.counts) / self.freedom
        if self.kind == "normal":
            return np.full_like(means, unbiased * scatter**2)
        floored = np.maximum(means, _LEAST_MEAN)
        return np.asarray(floored + unbiased * floored**2 / scatter)

    def quantiles(self, levels: Floats, means: Floats, variances: Floats) -> Floats:
        """A row for each level. No count is below 0."""
        from scipy.special import nbdtrik

        if self.kind == "normal":
            reach = np.array([[self._student(level)] for level in levels])
            return np.asarray(np.maximum(means + reach * np.sqrt(variances), 0.0))
        floored = np.maximum(means, _LEAST_MEAN)
        excess = np.maximum(variances / floored - 1, 1e-6)
        return np.asarray(np.ceil(nbdtrik(levels[:, None], floored / excess, 1 / (1 + excess))))

    def _student(self, level: float) -> float:
        from scipy.special import stdtrit

        return float(stdtrit(self.freedom, level))

    def _normal(self, means: Floats) -> Terms:
        counts = self.counts
        unit = math.sqrt(counts @ counts / len(counts))
        # A series made by the model itself must not be fitted down to the solver's rounding.
        rest = len(counts) * _SOLVER_NOISE**2
        residuals = (counts - means) / unit
        variance = (float(residuals @ residuals) + rest) / len(counts)
        score = len(counts) * (math.log(2 * math.pi * variance * unit**2) + 1)
        slopes = np.full_like(means, -1 / unit)
        return Terms(residuals, slopes, rest, score, unit * math.sqrt(variance))

    def _best_size(self, means: Floats) -> float:
        from scipy.optimize import brentq
        from scipy.special import digamma

        counts = self.counts

        def slope(log_size: float) -> float:
            size = math.exp(log_size)
            each = digamma(counts + size) - digamma(size) - np.log1p(means / size)
            return size * float((each + (means - counts) / (means + size)).sum())

        low, high = math.log(_LEAST_SIZE), math.log(_NEARLY_POISSON * max(counts.max(), 1.0))
        if not slope(high) < 0:
            return math.inf
        return math.exp(brentq(slope, low, high, xtol=1e-6)) if slope(low) > 0 else _LEAST_SIZE


def _deviance_residuals(counts: Floats, means: Floats, size: float) -> Floats:
    from scipy.special import xlogy

    gap = counts - means
    if math.isinf(size):
        other = gap
    else:
        other = (counts + size) * np.log1p(np.maximum(gap / (means + size), 1e-16 - 1))
    halves = xlogy(counts, counts / means) - other
    return np.asarray(np.sign(gap) * np.sqrt(2 * np.maximum(halves, 0.0)))


def _saturated(counts: Floats, size: float) -> float:
    """The log-likelihood where every mean is its count. The gamma function admits fractions."""
    from scipy.special import gammaln, xlogy

    shared = xlogy(counts, counts) - gammaln(counts + 1)
    if math.isinf(size):
        return float((shared - counts).sum())
    own = gammaln(counts + size) - gammaln(size) - counts * np.log(counts + size)
    return float((shared + own - size * np.log1p(counts / size)).sum())
