"""The Clinic's tables, for the screen and for a workbook. Ranges are rounded outwards."""

import math
from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import QCoreApplication

from core import Series
from core.arrays import Floats
from core.clinic.district import DistrictRow
from core.clinic.what_if.plan import Plan
from core.forecasting.forecast import LEVELS, Forecast
from core.series.period import UNIT_NAMES
from gui.language import say
from gui.topics.display import Cell, Table

_ZERO_IS_ODD_FROM = 5


def verdicts(series: Series, expected: Floats) -> dict[int, str]:
    """Of the periods that are outside their range, by position."""
    low, high = np.floor(expected[:, 0]), np.ceil(expected[:, -1])
    sides = {"low": series.used < low, "high": series.used > high}
    return {int(row): side for side, mask in sides.items() for row in np.flatnonzero(mask)}


def cases_table(series: Series, expected: Floats) -> Table:
    """The latest period first."""
    outside, counts = verdicts(series, expected), series.used.tolist()
    order = range(len(counts))[::-1]
    rows: list[list[Cell]] = [
        [
            str(series.periods[k]),
            counts[k],
            *_outwards(expected[k, 0], expected[k, -1]),
            _flag(outside[k]) if k in outside else "",
        ]
        for k in order
    ]
    header = [say(UNIT_NAMES[series.unit][0]).capitalize(), *_standing_headings()]
    return Table(header, rows, frozenset(row for row, k in enumerate(order) if k in outside))


def forecast_table(ahead: Forecast) -> Table:
    rows = [
        [str(period), *_ranges(quantiles)]
        for period, quantiles in zip(ahead.periods, ahead.quantiles.tolist(), strict=True)
    ]
    if len(rows) > 1:
        total = QCoreApplication.translate("Clinic", "Total")
        rows.append([total, *_ranges([ahead.total(level) for level in LEVELS])])
    low = QCoreApplication.translate("Clinic", "{share}%: from")
    high = QCoreApplication.translate("Clinic", "{share}%: to")
    header = [
        say(UNIT_NAMES[ahead.periods[0].unit][0]).capitalize(),
        QCoreApplication.translate("Clinic", "Forecast"),
        *(end.format(share=share) for share in (50, 80, 95) for end in (low, high)),
    ]
    return Table(header, rows)


def about_medians() -> str:
    return QCoreApplication.translate(
        "Clinic",
        "The real count is as likely to be above a forecast as below it. The total is forecast on "
        "its own, so it is not the sum of the rows.",
    )


def plan_table(found: Plan) -> Table:
    low = QCoreApplication.translate("Clinic", "{share}%: from").format(share=95)
    high = QCoreApplication.translate("Clinic", "{share}%: to").format(share=95)
    header = [
        QCoreApplication.translate("Clinic", "Years from now"),
        *(QCoreApplication.translate("Clinic", "Cases averted so far"), low, high),
        *(QCoreApplication.translate("Clinic", "Deaths averted so far"), low, high),
    ]
    totals = found.averted_cases_over_time, found.averted_deaths_over_time
    rows = [
        [month / 12, *(float(f"{each[row, column]:.3g}") for each in totals for row in (2, 0, 4))]
        for column, month in enumerate(found.months.tolist())
        if month and month % 12 == 0
    ]
    return Table(header, rows)


def district_table(rows: Sequence[DistrictRow]) -> Table:
    header = [
        QCoreApplication.translate("Clinic", "Facility"),
        QCoreApplication.translate("Clinic", "Latest"),
        *_standing_headings(),
        QCoreApplication.translate("Clinic", "Forecast for"),
        QCoreApplication.translate("Clinic", "Forecast"),
        QCoreApplication.translate("Clinic", "{share}%: from").format(share=95),
        QCoreApplication.translate("Clinic", "{share}%: to").format(share=95),
    ]
    marked = (k for k, row in enumerate(rows) if row.standing.verdict not in ("usual", "unknown"))
    return Table(header, [*map(_district_cells, rows)], frozenset(marked))


def _district_cells(row: DistrictRow) -> list[Cell]:
    now, ahead = row.standing, row.forecast
    is_silent = now.count == 0 and now.low >= _ZERO_IS_ODD_FROM
    cells: list[Cell] = [row.name, str(now.period or ""), now.count]
    cells += [*_outwards(now.low, now.high), _flag("silent" if is_silent else now.verdict)]
    if ahead is None:
        return [*cells, None, None, None, None]
    span = " – ".join(dict.fromkeys(map(str, (ahead.periods[0], ahead.periods[-1]))))
    total = float(round(ahead.total(0.5)))
    return [*cells, span, total, *_outwards(ahead.total(0.025), ahead.total(0.975))]


def _standing_headings() -> list[str]:
    return [
        QCoreApplication.translate("Cases", "Cases"),
        QCoreApplication.translate("Clinic", "Expected from"),
        QCoreApplication.translate("Clinic", "Expected to"),
        QCoreApplication.translate("Clinic", "Flag"),
    ]


def _flag(verdict: str) -> str:
    return {
        "high": QCoreApplication.translate("Clinic", "▲ High"),
        "low": QCoreApplication.translate("Clinic", "▼ Low"),
        "raised": QCoreApplication.translate("Clinic", "▲ Still high"),
        "lowered": QCoreApplication.translate("Clinic", "▼ Still low"),
        "silent": QCoreApplication.translate("Clinic", "▼ No report?"),
        "usual": QCoreApplication.translate("Clinic", "Usual"),
        "unknown": QCoreApplication.translate("Clinic", "Too few counts"),
    }[verdict]


def _ranges(quantiles: Sequence[float]) -> list[Cell]:
    """The median, then the ends of the 50%, 80% and 95% ranges."""
    ends = (end for k in (2, 1, 0) for end in _outwards(quantiles[k], quantiles[-1 - k]))
    return [float(round(quantiles[3])), *ends]


def _outwards(low: float, high: float) -> list[Cell]:
    return [None, None] if math.isnan(low) else [float(math.floor(low)), float(math.ceil(high))]
