"""What the one-page report says."""

from dataclasses import replace
from datetime import date

from PySide6.QtCore import QCoreApplication

from core import InputError, Scenario, Series, Text, __version__
from core.cases.findings import findings_in, summary_of
from core.cases.samples import SIMULATED
from core.clinic.case_finding import case_finding, obstacle_to_finding
from core.clinic.outlook import METHOD_NAMES, Outlook, outlook
from core.clinic.what_if.plan import Plan, plan
from core.forecasting.expected import expected_ranges, latest_standing
from core.scenario.clinic import Clinic
from core.text import excerpt
from core.work import Watch
from gui.clinic import figures, tables
from gui.language import say
from gui.topics.display import Display, Report, Table

_MOST_ROWS, _MOST_DOUBTS = 7, 5


def show_report(scenario: Scenario, series: Series, watch: Watch) -> Display:
    return Display(sheet=[report_of(series, scenario.clinic, watch)])


def report_of(series: Series, clinic: Clinic, watch: Watch) -> Report:
    """A part that cannot be had gives its reason, and the rest is still printed."""
    expected, finding = expected_ranges(series, watch), case_finding(series, clinic)
    ahead, no_forecast = _outlook(series, clinic, watch)
    planned, no_plan = _plan(series, clinic, watch)
    now = [latest_standing(series, watch).sentence]
    now.append(finding.sentence if finding else obstacle_to_finding(clinic))
    coming = [ahead.expectation, ahead.stock] if ahead else []
    sections = {
        QCoreApplication.translate("Clinic", "Our cases"): now,
        QCoreApplication.translate("Clinic", "Forecast and stock"): coming or [no_forecast],
        QCoreApplication.translate("Clinic", "How far to trust the forecast"): (
            [*ahead.notes, ahead.track_record] if ahead else []
        ),
        QCoreApplication.translate("Clinic", "What if"): (
            [Text.join([planned.change, Text.same(".")], ""), *planned.sentences, *planned.warnings]
            if planned
            else [no_plan]
        ),
    }
    doubts = findings_in(series, clinic.population)
    assumed = [_method(ahead), finding.basis if finding else Text()]
    assumed += [planned.basis, *planned.assumption_lines] if planned else []

    history = figures.cases_figure(series, expected, tables.verdicts(series, expected), ink=True)
    drawn = [replace(history, title=QCoreApplication.translate("Clinic", "Our cases"))]
    sheets = {drawn[0].title: tables.cases_table(series, expected)}
    table = None
    if ahead:
        title = QCoreApplication.translate("Clinic", "Forecast")
        drawn.append(replace(figures.forecast_figure(series, ahead.forecast, True), title=title))
        sheets[title] = tables.forecast_table(ahead.forecast)
        table = _for_print(sheets[title])
    if planned:
        sheets[QCoreApplication.translate("Clinic", "What if")] = tables.plan_table(planned)
    return Report(
        title=_title(clinic),
        subtitle=_subtitle(series, clinic),
        sections=[
            (head, [say(each) for each in texts if each])
            for head, texts in sections.items()
            if any(texts)
        ],
        table=table,
        figures=drawn,
        small_print=[
            (
                QCoreApplication.translate("Cases", "Worth checking"),
                [say(each.text) for each in doubts[:_MOST_DOUBTS]],
            ),
            (
                QCoreApplication.translate("Model", "Assumptions"),
                [say(each) for each in assumed if each],
            ),
        ],
        footer=QCoreApplication.translate(
            "Clinic",
            "This report supports planning. It is not for diagnosis or dosing. Made on {date} with "
            "Napas {version}.",
        ).format(date=date.today().isoformat(), version=__version__),
        sheets=sheets,
    )


def _outlook(series: Series, clinic: Clinic, watch: Watch) -> tuple[Outlook | None, Text]:
    try:
        return outlook(series, clinic, watch), Text()
    except InputError as error:
        return None, error.text


def _plan(series: Series, clinic: Clinic, watch: Watch) -> tuple[Plan | None, Text]:
    """Where no target is set, the section is left out."""
    if not clinic.plan.changed:
        return None, Text()
    try:
        return plan(series, clinic, watch), Text()
    except InputError as error:
        return None, error.text


def _title(clinic: Clinic) -> str:
    title = {
        "pneumonia": QCoreApplication.translate("Clinic", "Pneumonia in under-fives"),
        "ari": QCoreApplication.translate("Clinic", "Acute respiratory infection (ISPA)"),
        None: QCoreApplication.translate("Clinic", "Cases and forecast"),
    }[clinic.counted]
    return f"{title}: {excerpt(clinic.name, 60)}" if clinic.name else title


def _subtitle(series: Series, clinic: Clinic) -> str:
    source = ", ".join(filter(None, (excerpt(series.name, 90), excerpt(series.source, 60))))
    parts = [say(summary_of(series)) + (f" ({source})." if source else ".")]
    if clinic.population:
        children = QCoreApplication.translate("Clinic", "{number} under-fives.")
        parts.append(children.format(number=clinic.population))
    return " ".join([say(SIMULATED).upper()] * series.simulated + parts)


def _method(ahead: Outlook | None) -> Text:
    if ahead is None:
        return Text()
    words = QCoreApplication.translate(
        "Clinic",
        "Method: {method}. It takes reporting to go on as it has, and cannot foresee a new "
        "outbreak. A 95% range should hold 19 times in 20.",
    )
    return Text.same(
        f"{words.format(method=say(METHOD_NAMES[ahead.forecast.method]))} {tables.about_medians()}"
    )


def _for_print(table: Table) -> Table:
    """Each range in one cell. A long table keeps its first rows and its total."""
    heading = QCoreApplication.translate("Clinic", "{share}% range")
    rows = [
        [*cells[:2], *(f"{cells[k]} – {cells[k + 1]}" for k in (2, 4, 6))]
        for cells in table.texts()
    ]
    if len(rows) > _MOST_ROWS:
        rows[_MOST_ROWS - 2 : -1] = [["…"] * len(rows[0])]
    return Table([*table.header[:2], *(heading.format(share=s) for s in (50, 80, 95))], rows)
