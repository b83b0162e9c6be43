"""The size of an exported figure, for the dialog and the command alike."""

from dataclasses import replace

from core import limits
from core.model.quantity import Quantity
from core.text import Text

WIDTH = Quantity(
    name="width",
    default=1800.0,
    label=Text("Width in pixels", "Lebar dalam piksel"),
    kind="headcount",
    minimum=float(limits.SMALLEST_IMAGE_SIDE),
    maximum=float(limits.LARGEST_IMAGE_SIDE),
)
HEIGHT = replace(
    WIDTH, name="height", default=1200.0, label=Text("Height in pixels", "Tinggi dalam piksel")
)
