"""The shaded bands around a curve."""

from collections.abc import Callable, Iterable, Iterator

import numpy as np
import pyqtgraph as pg
from PySide6.QtGui import QColor, QPainterPath

from core.arrays import Floats
from core.blocks import Curve
from gui.render.plots import style

_OPACITIES = (42, 60, 60)  # Each band is painted over those outside it.

Placer = Callable[[Floats, Floats], tuple[Floats, Floats]]


def band_colour(colour: QColor, depth: int) -> QColor:
    tint = QColor(colour)
    tint.setAlpha(_OPACITIES[depth])
    return tint


def band_shapes(curves: Iterable[Curve], place: Placer) -> Iterator[tuple[QPainterPath, QColor]]:
    """`place` turns values into the painter's coordinates."""
    for curve in curves:
        yield from _shapes_of(curve, place)


def _shapes_of(curve: Curve, place: Placer) -> Iterator[tuple[QPainterPath, QColor]]:
    if (bands := curve.bands) is None:
        return
    known = np.isfinite(bands.quantiles).all(axis=0)
    for start, stop in np.flatnonzero(np.diff(known, prepend=False, append=False)).reshape(-1, 2):
        part = bands.across[start:stop]
        for depth, (low, high) in enumerate(bands.pairs):
            edge = np.append(low[start:stop], high[start:stop][::-1])
            outline = pg.arrayToQPath(*place(np.append(part, part[::-1]), edge), finiteCheck=False)
            yield outline, band_colour(style.curve_colour(curve.style), depth)
