"""What the Clinic's tables share. Ranges are rounded outwards."""

import math

from core.blocks import Cell
from gui.language import tr


def standing_headings() -> list[str]:
    return [tr("Cases"), tr("Expected from"), tr("Expected to"), tr("Flag")]


def flag(verdict: str) -> str:
    return {
        "high": tr("▲ High"),
        "low": tr("▼ Low"),
        "raised": tr("▲ Still high"),
        "lowered": tr("▼ Still low"),
        "silent": tr("▼ No report?"),
        "usual": tr("Usual"),
        "unknown": tr("Too few counts"),
    }[verdict]


def outwards(low: float, high: float) -> list[Cell]:
    return [None, None] if math.isnan(low) else [float(math.floor(low)), float(math.ceil(high))]
