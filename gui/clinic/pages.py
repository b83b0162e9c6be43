"""What each of the Clinic's pages shows."""

from collections import Counter
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QCoreApplication

from core import Scenario, Series, Text
from core.cases.findings import findings_in
from core.clinic.case_finding import case_finding, obstacle_to_finding
from core.clinic.district import copied, district
from core.clinic.facilities import facilities_of, with_facility
from core.clinic.outlook import METHOD_NAMES, outlook
from core.clinic.what_if.plan import plan
from core.forecasting.expected import expected_ranges, latest_standing
from core.work import Watch
from gui.clinic import figures, tables
from gui.language import say
from gui.topics.display import Display, Suggestion

OUR_CASES = "our-cases"


def show_our_cases(scenario: Scenario, series: Series, watch: Watch) -> Display:
    clinic, expected = scenario.clinic, expected_ranges(series, watch)
    found = case_finding(series, clinic)
    finding = Text.join([found.sentence, found.basis]) if found else obstacle_to_finding(clinic)
    method = QCoreApplication.translate(
        "Clinic",
        "Each expected range comes from the counts before it. About 1 count in 20 falls outside by "
        "chance.",
    )
    doubts = Text.join(each.text for each in findings_in(series, clinic.population))
    return Display(
        figures.cases_figure(series, expected, tables.verdicts(series, expected)),
        table=tables.cases_table(series, expected),
        answer=say(latest_standing(series, watch).sentence),
        explanation=say(finding),
        remark=f"{method} {say(doubts)}".strip(),
    )


def show_forecast(scenario: Scenario, series: Series, watch: Watch) -> Display:
    found, suggestion = outlook(series, scenario.clinic, watch), None
    if found.record and (better := found.record.better) != found.forecast.method:
        label = QCoreApplication.translate("Clinic", "Use the one that did better: {method}")
        suggestion = Suggestion(
            label.format(method=say(METHOD_NAMES[better])),
            partial(Scenario.with_clinic, method=better),
        )
    return Display(
        figures.forecast_figure(series, found.forecast),
        table=tables.forecast_table(found.forecast),
        answer=say(Text.join([found.expectation, found.stock])),
        explanation="\n".join(f"• {say(each)}" for each in (*found.notes, found.track_record)),
        remark=tables.about_medians(),
        suggestion=suggestion,
    )


def show_what_if(scenario: Scenario, series: Series, watch: Watch) -> Display:
    found = plan(series, scenario.clinic, watch)
    first, *others = found.sentences
    return Display(
        figures.averted_figure(found),
        answer=say(first),
        explanation=say(Text.join(others)),
        remark=say(found.basis),
        notes=[*map(say, found.notes)],
        problem=say(Text.join(found.warnings)),
        numbers=tables.plan_table(found),
    )


def show_district(scenario: Scenario, series: Series, watch: Watch) -> Display:
    facilities = facilities_of(scenario.counts)
    rows = district(facilities, scenario.clinic.horizon, watch)
    if not rows:
        return Display(
            answer=QCoreApplication.translate("Clinic", "These counts are of one facility."),
            explanation=QCoreApplication.translate(
                "Clinic",
                "Open a spreadsheet that lists several, and this page shows each one's latest "
                "count and forecast. As you open it, you can say which column names them.",
            ),
        )

    def opened(row: int, now: Scenario) -> Scenario:
        return replace(now.with_counts(with_facility(now.counts, rows[row].name)), page=OUR_CASES)

    verdicts = Counter(row.standing.verdict for row in rows)
    answer = QCoreApplication.translate(
        "Clinic", "Of {all} facilities, {high} are above their expected range and {low} below it."
    ).format(
        all=len(rows),
        high=verdicts["high"] + verdicts["raised"],
        low=verdicts["low"] + verdicts["lowered"],
    )
    by_chance = QCoreApplication.translate(
        "Clinic", "By chance alone, about 1 in 20 would be outside."
    )
    remark = QCoreApplication.translate(
        "Clinic",
        "Double-click a row, or press Enter, to open that facility. Click a heading, or press "
        "Space, to sort.",
    )
    table = replace(tables.district_table(rows), opens=opened)
    explanation = f"{by_chance} {say(copied(facilities))}".strip()
    return Display(table=table, answer=answer, explanation=explanation, remark=remark)
