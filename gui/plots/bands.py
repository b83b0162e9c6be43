"""The shaded bands around a curve."""

from collections.abc import Callable, Iterator

import numpy as np
import pyqtgraph as pg
from PySide6.QtGui import QColor, QPainterPath

from core.arrays import Floats
from gui.plots import style
from gui.plots.drawing import Curve

_OPACITIES = (42, 60)  # The inner band is painted over the outer one.

Placer = Callable[[Floats, Floats], tuple[Floats, Floats]]


def band_colour(colour: QColor, inner: bool) -> QColor:
    tint = QColor(colour)
    tint.setAlpha(_OPACITIES[inner])
    return tint


def band_shapes(curve: Curve, place: Placer) -> Iterator[tuple[QPainterPath, QColor]]:
    """`place` turns values into the painter's coordinates."""
    if bands := curve.bands:
        across = np.append(bands.across, bands.across[::-1])
        for inner, (low, high) in enumerate(bands.pairs):
            outline = pg.arrayToQPath(*place(across, np.append(low, high[::-1])), finiteCheck=False)
            yield outline, band_colour(style.curve_colour(curve.style), bool(inner))
