"""Leaving out points that would not change the picture. Wide, smooth lines are slow to draw."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from core.arrays import Floats, Mask

_TOLERANCE_PIXELS = 0.1

_Pixels = NDArray[np.inexact[Any]]


def points_that_matter(across: Floats, heights: _Pixels) -> Mask:
    """Dense where the curve bends, and keeping each peak.

    For a path, `across` is the length so far and each height is a point, as a complex number.
    """
    keep = np.ones(len(heights), dtype=bool)
    if len(heights) > 3:
        # A chord of width w strays by about w² / 8 times the second derivative.
        widths = np.maximum(across[1:] - across[:-1], 1e-12)
        slopes = (heights[1:] - heights[:-1]) / widths
        bends = np.abs(slopes[1:] - slopes[:-1]) * (widths[1:] + widths[:-1]) / 2
        needed = np.floor(np.sqrt(bends / (8 * _TOLERANCE_PIXELS)).cumsum())
        keep[1], keep[2:-1] = needed[0] > 0, needed[1:] > needed[:-1]
        # A slight corner between two long straight stretches escapes that estimate.
        while (strays := _strays(across, heights, keep)).any():
            keep |= strays
    return keep


def _strays(across: Floats, heights: _Pixels, keep: Mask) -> Mask:
    """The worst point of each chord that strays too far."""
    error = np.abs(np.interp(across, across[keep], heights[keep]) - heights)
    worst = np.maximum.reduceat(error, np.flatnonzero(keep))[np.cumsum(keep) - 1]
    return np.asarray((error == worst) & (error > 3 * _TOLERANCE_PIXELS) & ~keep)
