"""The scenario's series of counts."""

from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import QCoreApplication

from core import Series, Text
from core.cases.findings import Finding, findings_in, summary_of
from core.cases.samples import SIMULATED
from core.series.period import UNIT_NAMES
from core.work import Watch
from gui.language import say
from gui.outcome import Outcome
from gui.plots.drawing import Curve, Drawing
from gui.plots.style import BLACK
from gui.topics.display import Display, Table

_MOST_DOTS = 80
_WARNING = 2


def series_drawing(series: Series, findings: Sequence[Finding]) -> Drawing:
    used, every = series.used, np.array(series.counts, dtype=np.float64)
    across, known = np.arange(len(used), dtype=np.float64), np.isfinite(used)
    # A count between two gaps is on no line.
    alone = known & ~np.append(known[1:], False) & ~np.append(False, known[:-1])
    dotted = known if len(used) <= _MOST_DOTS else alone
    doubted = {period for finding in findings for period in finding.periods}
    flagged = known & np.array([period in doubted for period in series.periods])
    cases = QCoreApplication.translate("Cases", "Cases")
    curves = [Curve(cases, 0, across, used), Curve("", 0, across[dotted], used[dotted], "dots")]
    for label, style, marked in (
        (QCoreApplication.translate("Cases", "Worth checking"), _WARNING, flagged),
        (QCoreApplication.translate("Cases", "Excluded"), BLACK, np.isfinite(every) & ~known),
    ):
        if 0 < marked.sum() <= _MOST_DOTS:
            curves.append(Curve(label, style, across[marked], every[marked], "rings"))
    each = QCoreApplication.translate("Cases", "Cases each {unit}")
    margin = max(0.5, len(used) / 100)
    return Drawing(
        title=series.name or cases,
        subtitle=say(SIMULATED) if series.simulated else series.source,
        across_title=say(UNIT_NAMES[series.unit][0]).capitalize(),
        value_title=each.format(unit=say(UNIT_NAMES[series.unit][0])),
        curves=tuple(curves),
        across_range=(-margin, len(used) - 1 + margin),
        stops=across,
        periods=series.periods,
        rule=0.0,
    )


def show_cases(outcome: Outcome, _: Watch) -> Display:
    if (series := outcome.scenario.cases) is None:
        return Display(
            answer=QCoreApplication.translate(
                "Cases",
                "Bring in your own counts: open a spreadsheet or drop it on this window, paste "
                "cells copied from Excel, or type them.",
            )
        )
    findings = findings_in(series)
    drawing, heading = series_drawing(series, findings), say(summary_of(series))
    rows = list(zip(map(str, series.periods), series.used.tolist(), strict=True))
    return Display(
        drawing,
        table=Table([drawing.across_title, drawing.value_title], rows),
        answer=f"{series.name}: {heading}." if series.name else f"{heading}.",
        problem=say(SIMULATED) if series.simulated else "",
        remark=say(Text.join(finding.text for finding in findings)),
    )
