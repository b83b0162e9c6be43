"""The Cases tab, which shows the scenario's counts. The modules here bring them in."""

from core import Scenario, Text
from core.blocks import Answer, Caution, Figure, Remark, Table
from core.cases.findings import findings_in, summary_of
from core.cases.samples import SIMULATED
from core.work import Watch
from gui.language import say, tr
from gui.render.series_figure import series_drawing
from gui.widgets.display import Display
from gui.widgets.page import Page, Tab


def tab() -> Tab:
    page = Page("cases", "", show_cases, follows_values=False)
    return Tab(tr("Ca&ses"), [page])


def show_cases(scenario: Scenario, _: Watch) -> Display:
    if (series := scenario.cases) is None:
        return Display(
            [
                Answer(
                    tr(
                        "Bring in your own counts: open a spreadsheet or drop it on this window, "
                        "paste cells copied from Excel, or type them."
                    )
                )
            ]
        )
    findings = findings_in(series)
    drawing, heading = series_drawing(series, findings), say(summary_of(series))
    rows = list(zip(map(str, series.periods), series.used.tolist(), strict=True))
    return Display(
        [
            Caution(say(SIMULATED) if series.simulated else ""),
            Answer(f"{series.name}: {heading}." if series.name else f"{heading}."),
            Figure(drawing),
            Table([drawing.across_title, drawing.value_title], rows),
            Remark(say(Text.join(finding.text for finding in findings))),
        ]
    )
