"""What the Clinic's tables share. Ranges are rounded outwards."""

import math

from core.blocks import Cell
from gui.language import translate


def standing_headings() -> list[str]:
    return [
        translate("Cases", "Cases"),
        translate("Clinic", "Expected from"),
        translate("Clinic", "Expected to"),
        translate("Clinic", "Flag"),
    ]


def flag(verdict: str) -> str:
    return {
        "high": translate("Clinic", "▲ High"),
        "low": translate("Clinic", "▼ Low"),
        "raised": translate("Clinic", "▲ Still high"),
        "lowered": translate("Clinic", "▼ Still low"),
        "silent": translate("Clinic", "▼ No report?"),
        "usual": translate("Clinic", "Usual"),
        "unknown": translate("Clinic", "Too few counts"),
    }[verdict]


def outwards(low: float, high: float) -> list[Cell]:
    return [None, None] if math.isnan(low) else [float(math.floor(low)), float(math.ceil(high))]
