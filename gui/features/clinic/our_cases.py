"""Our cases: whether the latest count is unusual, and case finding."""

from dataclasses import replace

import numpy as np

from core import Clinic, Series, Text, expected_ranges, latest_standing
from core.arrays import Floats
from core.blocks import Answer, Cell, Curve, Drawing, Explanation, Figure, Remark, Table
from core.cases.findings import findings_in
from core.clinic.case_finding import case_finding, obstacle_to_finding
from core.series.period import UNIT_NAMES
from core.work import Watch
from gui.features.clinic.figure_parts import BLUE, DASHED, RECENT, RED, counts_drawing, flat_bands
from gui.features.clinic.tab import clinic_tab
from gui.features.clinic.table_parts import flag, outwards, standing_headings
from gui.language import say, tr
from gui.render.plots.style import BLACK
from gui.widgets.display import Display
from gui.widgets.page import Tab

OUR_CASES = "our-cases"


def tab() -> Tab:
    return clinic_tab(OUR_CASES, tr("&1  Our cases"), show_our_cases)


def show_our_cases(series: Series, clinic: Clinic, watch: Watch) -> Display:
    expected = expected_ranges(series, watch)
    found = case_finding(series, clinic)
    finding = Text.join([found.sentence, found.basis]) if found else obstacle_to_finding(clinic)
    method = tr(
        "Each expected range comes from the counts before it. About 1 count in 20 falls outside by "
        "chance."
    )
    doubts = Text.join(each.text for each in findings_in(series, clinic.population))
    return Display(
        [
            Answer(say(latest_standing(series, watch).sentence)),
            Explanation(say(finding)),
            Figure(cases_figure(series, expected, verdicts(series, expected))),
            cases_table(series, expected),
            Remark(f"{method} {say(doubts)}".strip()),
        ]
    )


def cases_figure(
    series: Series, expected: Floats, unusual: dict[int, str], ink: bool = False
) -> Drawing:
    """`expected` has the seven quantiles of each period. In ink, only the latest years."""
    first = max(len(series.periods) - 2 * RECENT[series.unit], 0) if ink else 0
    drawing = counts_drawing(series, first)
    across, used = np.arange(len(series.periods) - first, dtype=np.float64), series.used[first:]
    caption = tr("Expected range ({share}%)")
    band = flat_bands(across, expected[first:, [0, 3, 6]], caption, (95,))
    label = tr("Expected")
    curves = [
        Curve(
            label, BLACK if ink else BLUE, across, band.median[::2], "line", DASHED, (), band, 0.4
        )
    ] * bool(np.isfinite(band.median).any())
    curves += drawing.curves
    if rows := [row - first for row in unusual if row >= first]:
        label = tr("Outside the range")
        curves.append(Curve(label, BLACK if ink else RED, across[rows], used[rows], "rings"))
    # Room for a ring round the highest count.
    top = float(np.nanmax(np.append(used, band.quantiles), initial=1))
    return replace(drawing, curves=tuple(curves), value_range=(-0.05 * top, 1.1 * top))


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
            *outwards(expected[k, 0], expected[k, -1]),
            flag(outside[k]) if k in outside else "",
        ]
        for k in order
    ]
    header = [say(UNIT_NAMES[series.unit][0]).capitalize(), *standing_headings()]
    return Table(header, rows, frozenset(row for row, k in enumerate(order) if k in outside))
