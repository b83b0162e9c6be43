"""What the Clinic's tables share. Ranges are rounded outwards."""

import math

from core.blocks import Cell
from core.forecasting.alerts import Judgement
from core.forecasting.expected import Standing
from gui.language import tr

_ZERO_IS_ODD_FROM = 5


def standing_headings() -> list[str]:
    return [tr("Cases"), tr("Expected from"), tr("Expected to"), tr("Flag")]


def flag(judged: Standing | Judgement, count: float) -> str:
    if count == 0 and judged.low >= _ZERO_IS_ODD_FROM:
        return tr("▼ No report?")
    if judged.rule in ("rise", "season"):
        return tr("▲ Raised")
    return {
        "high": tr("▲ High"),
        "low": tr("▼ Low"),
        "raised": tr("▲ Still high"),
        "lowered": tr("▼ Still low"),
        "usual": tr("Usual"),
        "unknown": tr("Too few counts"),
    }[judged.verdict]


def outwards(low: float, high: float) -> list[Cell]:
    return [None, None] if math.isnan(low) else [float(math.floor(low)), float(math.ceil(high))]
