"""From positions on a panel's two scales to its pixels, and back."""

from dataclasses import dataclass
from typing import TypeVar

import numpy as np
from PySide6.QtCore import QPointF, QRectF

from core.arrays import Floats
from core.blocks.drawing import Range
from gui.render.plots.scale import Scale

Position = TypeVar("Position", float, Floats)

WHOLE: Range = (0.0, 1.0)


@dataclass(frozen=True)
class Zoom:
    """The part in view, as positions on the two scales."""

    across_scale: Scale
    scale: Scale
    across: Range = WHOLE
    up: Range = WHOLE

    def positions(self, across: Floats, values: Floats) -> tuple[Floats, Floats]:
        """Kept near the view, because dashing a line far outside takes as long as inside."""
        return (
            _near(self.across_scale.position(across), self.across),
            _near(self.scale.position(values), self.up),
        )


@dataclass(frozen=True)
class Projection:
    zoom: Zoom
    area: QRectF
    """Inside the axes."""

    def x(self, position: Position) -> Position:
        start, end = self.zoom.across
        return self.area.left() + (position - start) / (end - start) * self.area.width()

    def y(self, position: Position) -> Position:
        start, end = self.zoom.up
        return self.area.bottom() - (position - start) / (end - start) * self.area.height()

    def x_of(self, value: float) -> float:
        return self.x(float(self.zoom.across_scale.position(value)))

    def y_of(self, value: float) -> float:
        return self.y(float(self.zoom.scale.position(value)))

    def pixels(self, across: Floats, values: Floats) -> tuple[Floats, Floats]:
        across, up = self.zoom.positions(across, values)
        return self.x(across), self.y(up)

    def values_at(self, point: QPointF) -> tuple[float, float] | None:
        area, zoom = self.area, self.zoom
        if not area.contains(point):
            return None
        across = np.interp(point.x(), (area.left(), area.right()), zoom.across)
        up = np.interp(point.y(), (area.top(), area.bottom()), zoom.up[::-1])
        return zoom.across_scale.value(float(across)), zoom.scale.value(float(up))


def _near(positions: Floats, seen: Range) -> Floats:
    margin = 20 * (seen[1] - seen[0])
    return positions.clip(seen[0] - margin, seen[1] + margin)
