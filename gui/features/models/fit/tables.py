"""The tables of a fit: its estimates, its residuals, and its rivals by AIC."""

from collections.abc import Sequence

import numpy as np

from core import Fit
from core.blocks import Cell, Table
from core.fitting.result import Estimated
from core.fitting.wording import end_text, peak_row
from core.scenario.fit_records import FitRecord
from core.scenario.fit_settings import REPORTING
from core.text import excerpt
from gui.language import number, say, tr
from gui.render.captions import label_of

DIGITS = 4


def estimates_table(found: Fit) -> Table:
    loose = tr("not determined")
    held = tr("on its bound")
    header = ["", tr("Best value"), tr("95% from"), tr("to"), ""]
    rows: list[list[Cell]] = []
    for each in found.everything_estimated:
        ends = (
            say(end_text(e, DIGITS)) if e is None else _rounded(e) for e in (each.low, each.high)
        )
        remark = loose if not each.determined else held if each.on_bound else ""
        rows.append([estimate_label(each, found), _rounded(each.value), *ends, remark])
        if dates := peak_row(each, found):
            rows.append([*map(say, dates), remark])
    if marked := frozenset(index for index, row in enumerate(rows) if row[-1]):
        return Table(header, rows, marked)
    return Table(header[:-1], [row[:-1] for row in rows])


def residuals_table(found: Fit) -> Table:
    header = [
        tr("Period"),
        tr("Data"),
        tr("Fitted model"),
        f"{number(2.5)}%",
        f"{number(97.5)}%",
        tr("Residual"),
    ]
    columns = np.column_stack([found.expected, found.band[0], found.band[-1]]).tolist()
    rows: list[list[Cell]] = [
        [str(period), count, *map(_rounded, fitted), round(miss, 2)]
        for period, count, fitted, miss in zip(
            found.series.periods, found.series.used.tolist(), columns, found.residuals, strict=True
        )
    ]
    return Table(header, rows)


def aic_table(present: FitRecord, rivals: Sequence[FitRecord]) -> Table:
    header = [tr("Model"), "AIC", "ΔAIC", tr("Warnings"), tr("Estimated")]
    rows: list[list[Cell]] = [
        [
            excerpt(say(each.model), 28),
            round(each.aic, 1),
            round(each.aic - rivals[0].aic, 1),
            each.warnings,
            say(each.choices),
        ]
        for each in rivals
    ]
    return Table(header, rows, frozenset({rivals.index(present)}), wraps=True)


def estimate_label(estimate: Estimated, found: Fit) -> str:
    quantity = estimate.quantity
    if quantity is REPORTING:
        return say(quantity.label)
    at_start = tr("{group} at time 0")
    is_group = quantity.name in found.scenario.initial
    return at_start.format(group=label_of(quantity)) if is_group else label_of(quantity)


def _rounded(value: float) -> float:
    return float(round(value) if abs(value) >= 10**DIGITS else f"{value:.{DIGITS}g}")
