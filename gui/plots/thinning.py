"""Leaving out points that would not change the picture. Wide, smooth lines are slow to draw."""

import numpy as np

from core.arrays import Floats, Mask

_TOLERANCE_PIXELS = 0.1


def points_that_matter(heights: Floats) -> Mask:
    """For evenly spaced heights in pixels: dense where the curve bends, and keeping each peak."""
    keep = np.ones(len(heights), dtype=bool)
    if len(heights) > 3:
        # A chord over k points strays by about k² / 8 times the second difference.
        need = np.sqrt(np.abs(np.diff(heights, 2)) / (8 * _TOLERANCE_PIXELS))
        keep[1:-1] = np.diff(np.floor(np.cumsum(need)), prepend=0) > 0
        # A slight corner between two long straight stretches escapes that estimate.
        index = np.arange(len(heights))
        while (strays := _strays(heights, index, keep)).any():
            keep |= strays
    return keep


def _strays(heights: Floats, index: np.ndarray, keep: Mask) -> Mask:
    """The worst point of each chord that strays too far."""
    error = np.abs(np.interp(index, index[keep], heights[keep]) - heights)
    worst = np.maximum.reduceat(error, index[keep])[np.cumsum(keep) - 1]
    return np.asarray((error == worst) & (error > 3 * _TOLERANCE_PIXELS))
