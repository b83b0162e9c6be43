"""Finding the most likely values: a wide look, then descents from several starts."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from core.arrays import Floats, Mask
from core.errors import SolveError, refuse
from core.fitting.expectation import EXACT, ROUGH, Expectation
from core.fitting.likelihood import Errors
from core.work import Watch

_TRIALS_AN_UNKNOWN, _TRIALS_AT_ONCE = 64, 64
_FEWEST_STARTS = 6
_EVALUATIONS = 150
_INSIDE, _ON_BOUND, _APART = 1e-9, 1e-3, 0.02

Pull = Callable[[Floats], tuple[float, Floats]]
"""One more residual at a position, with its slopes."""


class Point(NamedTuple):
    position: Floats
    score: float
    """Minus twice the log-likelihood."""
    pressure: Floats
    """The score's slopes, with any pull. They vanish unless a bound holds the point back."""
    settled: bool


class Search:
    def __init__(self, expectation: Expectation, errors: Errors, used: Mask, watch: Watch) -> None:
        self.expectation, self.errors, self._used, self._watch = expectation, errors, used, watch

    def optima(self, seed: int, watch: Watch) -> list[Point]:
        """The best first."""
        expectation = self.expectation
        own = np.array([each.position(each.guess) for each in expectation.unknowns])
        # Wild values make a model stiff, and one such run costs as much as hundreds of others. So
        # the wide look leaves them out, unless the user's own values are of that kind.
        expectation.care = ROUGH._replace(native_only=True)
        if not np.isfinite(expectation.over(own[None])).any():
            expectation.care = ROUGH
        starts = [own, *self._starts(seed, watch.part(0, 0.2))]
        found = [self.descend(start) for start in watch.part(0.2, 0.8).each(starts)]
        expectation.care = EXACT
        kept: list[Point] = []
        for point in sorted(filter(None, found), key=lambda point: point.score):
            is_good = not kept or point.score < kept[0].score + 2 * self.errors.threshold
            gaps = (expectation.near(point.position, k.position) - k.position for k in kept)
            if is_good and all(np.abs(gap).max() > _APART for gap in gaps):
                kept.append(point)
        if points := [*filter(None, (self.polished(each.position) for each in kept))]:
            return sorted(points, key=lambda point: point.score)
        if failure := expectation.last_failure:
            raise SolveError(failure.text)
        raise refuse(
            "The model gives no counts at any value tried. Give the groups starting values above "
            "0.",
            "Model tidak menghasilkan angka pada semua nilai yang dicoba. Beri kelompok nilai awal "
            "di atas 0.",
        )

    def polished(self, start: Floats) -> Point | None:
        """The optimiser stays a hair inside the bounds. This goes onto them, if the model can."""
        if (point := self.descend(start)) is None:
            return None
        position = self.expectation.near(point.position)
        for bounds in (self.expectation.lowest, self.expectation.highest):
            position = np.where(np.abs(position - bounds) < _ON_BOUND, bounds, position)
        score = self._residuals(position, None, 1.0)[2]
        is_as_good = score < point.score + 1e-4
        if is_as_good:
            return point._replace(position=position, score=score)
        return point._replace(position=self.expectation.near(point.position))

    def covariance(self, position: Floats) -> Floats:
        """Of the positions, from the curvature there. A flat direction gets a variance of 1."""
        means, slopes = (each[self._used] for each in self.expectation.with_slopes(position))
        variances = self.errors.variances(means, self.errors.terms(means).scatter)
        _, sizes, axes = np.linalg.svd(slopes / np.sqrt(variances)[:, None], full_matrices=False)
        return np.asarray(axes.T / (1 + sizes**2) @ axes)

    def descend(self, start: Floats, pull: Pull | None = None, scale: float = 1.0) -> Point | None:
        """None where the model cannot be run at `start`. `scale` multiplies the residuals."""
        from scipy.optimize import least_squares

        last: dict[bytes, tuple[Floats, Floats, float]] = {}

        def at(position: Floats) -> tuple[Floats, Floats, float]:
            if (key := position.tobytes()) not in last:
                last.clear()
                last[key] = self._residuals(position, pull, scale)
            return last[key]

        def residuals(move: Floats) -> Floats:
            return at(start + move)[0]

        def slopes(move: Floats) -> Floats:
            return at(start + move)[1]

        low, high = self.expectation.lowest, self.expectation.highest
        margin = _INSIDE * (high - low)
        start = start.clip(low + margin, high - margin)
        if not np.isfinite(at(start)[0]).all():
            return None
        # Measured from the start, SciPy's first trust radius is 1, whatever the values' sizes.
        found = least_squares(
            residuals,
            np.zeros_like(start),
            slopes,
            bounds=(low - start, high - start),
            ftol=1e-11 if self.expectation.care == EXACT and not pull else 1e-8,
            xtol=1e-10,
            gtol=1e-12,
            max_nfev=_EVALUATIONS,
        )
        position = start + found.x
        return Point(position, at(position)[2], 2 * found.grad, found.status > 0)

    def score_scale(self, position: Floats) -> float:
        """The factor that makes the squared residuals rise as the score does, near `position`."""
        if self.errors.kind != "normal":
            return 1.0
        terms = self.errors.terms(self.expectation.over(position[None])[0, self._used])
        return float(-1 / (terms.slopes[0] * terms.scatter))

    def _residuals(
        self, position: Floats, pull: Pull | None, scale: float
    ) -> tuple[Floats, Floats, float]:
        self._watch.check()
        means, slopes = (each[self._used] for each in self.expectation.with_slopes(position))
        residuals, matrix = np.zeros(len(means) + 2), np.zeros((len(means) + 2, len(position)))
        if not np.isfinite(means).all():
            return residuals + np.nan, matrix, math.inf
        terms = self.errors.terms(means)
        residuals[:-2], residuals[-2] = scale * terms.residuals, scale * math.sqrt(terms.rest)
        matrix[:-2] = scale * terms.slopes[:, None] * slopes
        if pull:
            residuals[-1], matrix[-1] = pull(position)
        return residuals, matrix, terms.score

    def _starts(self, seed: int, watch: Watch) -> list[Floats]:
        """The best of a Latin hypercube, and a few more of its better half."""
        unknowns, random = self.expectation.unknowns, np.random.default_rng(seed)
        count = _TRIALS_AN_UNKNOWN * len(unknowns)
        trials = np.column_stack(
            [u.spread((random.permutation(count) + random.random(count)) / count) for u in unknowns]
        )
        scores = np.concatenate(
            [
                self.errors.rough_scores(self.expectation.over(part)[:, self._used])
                for part in watch.each(np.split(trials, count // _TRIALS_AT_ONCE))
            ]
        )
        ranked = np.argsort(scores, kind="stable")[: np.isfinite(scores).sum()]
        best = _FEWEST_STARTS + len(unknowns) // 2
        # The best trials can all lie in one valley.
        others = ranked[best : len(ranked) // 2]
        chosen = [*ranked[:best], *random.permutation(others)[: 1 + len(unknowns) // 2]]
        return list(trials[chosen])
