"""A line cut into short pieces. Qt smooths a long, wavy one up to eight times more slowly."""

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtGui import QPen, QPolygonF

from core.arrays import Floats

_POINTS = 12
_OVERLAP_PIXELS = 0.8  # Ends that only touched would leave a pale seam.


def pieces_of(x: Floats, y: Floats, pen: QPen) -> list[tuple[QPolygonF, QPen]]:
    """Each with a pen whose dashes go on from the piece before."""
    if len(x) < 2:
        return []
    length = np.append(0.0, np.hypot(x[1:] - x[:-1], y[1:] - y[:-1]).cumsum())
    # Each begins just before the point where the last one ended, so it draws that corner.
    firsts = np.arange(0, len(x) - 1, _POINTS)
    starts = np.maximum(length[firsts + 1] - _OVERLAP_PIXELS, length[firsts]) * (firsts > 0)
    size = _POINTS + 2
    places = (firsts[:, None] + np.arange(size)).ravel()
    places = places[places < len(x)]
    in_a_row = pg.functions.create_qpolygonf(len(places))
    for column, values in zip(pg.functions.ndarray_from_qpolygonf(in_a_row).T, (x, y), strict=True):
        column[:] = values[places]
        column[::size] = np.interp(starts, length, values)
    is_dashed, width, pieces = pen.style() != Qt.PenStyle.SolidLine, pen.widthF(), []
    for index, start in enumerate(starts.tolist()):
        if is_dashed:
            pen = QPen(pen)
            pen.setDashOffset(start / width)
        pieces.append((in_a_row.mid(index * size, size), pen))
    return pieces
