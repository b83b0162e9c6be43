"""What the parameters' ranges do: bands, the spread of R0, and which range matters most."""

from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import QCoreApplication

from core import NapasError, Scenario, Text, prcc, sobol
from core.analysis.choices import chosen_compartment, output_label
from core.analysis.estimate import Estimate
from core.analysis.sensitivity import Sensitivity
from core.work import Watch
from gui.language import number, say
from gui.outcome import Outcome
from gui.plots.captions import (
    SEPARATOR,
    curve_of,
    label_of,
    over_time,
    ranges_of,
    runs_and_seed,
    subtitle_of,
    title_with_unit,
)
from gui.plots.drawing import Bands, Curve, Drawing, Span
from gui.plots.style import BLACK
from gui.sampled import bands_of, r0_spread_of
from gui.topics.display import Cell, Display, Table

_BINS, _MOST_BARS = 30, 20


def show_bands(outcome: Outcome, watch: Watch) -> Display:
    scenario = outcome.scenario
    if not scenario.ranges:
        return _ask_for_a_range()
    found = bands_of(scenario, watch)
    group = scenario.model.compartment(chosen_compartment(scenario))
    bands = Bands(found.times, found.states[group.name])
    median = QCoreApplication.translate("Uncertainty", "Median of the runs")
    yours = QCoreApplication.translate("Uncertainty", "Your values")
    curves = [
        Curve(median, 0, found.times, bands.median, bands=bands),
        curve_of(outcome.run, group.name, yours, BLACK),
    ]
    subtitle = subtitle_of(scenario) + SEPARATOR + ranges_of(found)
    remark = QCoreApplication.translate(
        "Uncertainty",
        "At each time, half of the runs lie in the darker band and 95% in the lighter. They show "
        "only the uncertainty of the ranges that you gave.",
    )
    drawing = over_time([outcome.run], curves, subtitle, title_with_unit(group))
    return Display(drawing, remark=remark, problem=_all(found.warnings))


def show_spread(outcome: Outcome, watch: Watch) -> Display:
    scenario, model = outcome.scenario, outcome.scenario.model
    if not scenario.ranges:
        return _ask_for_a_range()
    found, r0 = bands_of(scenario, watch), r0_spread_of(scenario, watch)
    named = [("R₀", r0.quantiles)] if r0 else []
    total = QCoreApplication.translate("Uncertainty", "{count}, whole run")
    named += [(total.format(count=say(c.label)), found.totals[c.name]) for c in model.counts]
    if not named:
        raise NapasError(outcome.findings.meaning)
    # More digits would be the luck of the draw.
    rows: list[list[Cell]] = [[name, *(float(f"{v:.4g}") for v in row)] for name, row in named]
    median = QCoreApplication.translate("Uncertainty", "Median")
    drawing = None
    if r0 and r0.varies:
        counts, edges = np.histogram(r0.values, _BINS)
        across = np.repeat(edges, 2)
        heights = np.pad(np.repeat(100 * counts / len(r0.values), 2), 1)
        drawing = Drawing(
            title=say(model.label),
            subtitle=subtitle_of(scenario) + SEPARATOR + ranges_of(found),
            across_title="R₀",
            value_title=QCoreApplication.translate("Uncertainty", "Share of runs (%)"),
            curves=(Curve("", 0, across, heights, "path"),),
            spans=(Span(1.0, 1.0, "R₀ = 1"),),
        )
    return Display(
        drawing,
        table=Table(["", f"{number(2.5)}%", "25%", median, "75%", f"{number(97.5)}%"], rows),
        problem=_all(found.warnings),
    )


def show_prcc(outcome: Outcome, watch: Watch) -> Display:
    found = prcc(outcome.scenario, watch)
    title = QCoreApplication.translate("Uncertainty", "Partial rank correlation with {output}")
    remark = QCoreApplication.translate(
        "Uncertainty",
        "A bar to the right raises it, and one to the left lowers it. Where the line crosses 0, no "
        "steady effect was found; one that rises and then falls shows only in the Sobol indices.",
    )
    return _ranking(outcome.scenario, found, {"prcc": "PRCC"}, title, remark)


def show_sobol(outcome: Outcome, watch: Watch) -> Display:
    found = sobol(outcome.scenario, watch)
    title = QCoreApplication.translate("Uncertainty", "Share of the variance of {output}")
    remark = QCoreApplication.translate(
        "Uncertainty",
        "A bar is the share of the uncertainty that a parameter has a part in, together with "
        "others. The longest shows what is most worth measuring better.",
    )
    kinds = {
        "total_order": QCoreApplication.translate("Uncertainty", "Total"),
        "first_order": QCoreApplication.translate("Uncertainty", "Alone"),
    }
    return _ranking(outcome.scenario, found, kinds, title, remark)


def _ranking(
    scenario: Scenario, found: Sensitivity, kinds: dict[str, str], title: str, remark: str
) -> Display:
    """The first kind of index is drawn as bars, and any other as dots."""
    (first, _), *others = kinds.items()
    main = found.indices[first]
    order = sorted(main, key=lambda name: -abs(main[name].value))
    labels = {name: label_of(scenario.model.parameter(name)) for name in order}
    drawn = order[:_MOST_BARS]
    heights = -np.arange(len(drawn), dtype=np.float64)
    whiskers = np.ravel([(main[name].low, main[name].high, np.nan) for name in drawn])
    interval = QCoreApplication.translate("Uncertainty", "95% interval")
    curves = [Curve(interval, BLACK, whiskers, np.repeat(heights, 3), "path", dashes=0)]
    for kind, label in others:
        values = np.array([found.indices[kind][name].value for name in drawn])
        curves.append(Curve(label, BLACK, values, heights, "rings"))
    subtitle = subtitle_of(scenario) + SEPARATOR + runs_and_seed(scenario, found.runs)
    drawing = Drawing(
        title=say(scenario.model.label),
        subtitle=subtitle,
        across_title=title.format(output=say(output_label(scenario, found.output))),
        value_title="",
        bars=tuple((labels[name], main[name].value) for name in drawn),
        curves=tuple(curves),
        spans=(Span(0.0, 0.0, ""),),
    )
    ends = f"{number(2.5)}%", f"{number(97.5)}%"
    header = [
        QCoreApplication.translate("Uncertainty", "Parameter"),
        QCoreApplication.translate("Uncertainty", "From"),
        QCoreApplication.translate("Uncertainty", "To"),
        *(heading for label in kinds.values() for heading in (label, *ends)),
    ]
    rows: list[list[Cell]] = [
        [
            labels[name],
            *found.ranges[name],
            *(cell for kind in kinds for cell in _rounded(found.indices[kind][name])),
        ]
        for name in order
    ]
    return Display(
        drawing,
        table=Table(header, rows),
        remark=f"{remark} {_all(found.notes)}".strip(),
        problem=_all(found.warnings),
    )


def _ask_for_a_range() -> Display:
    return Display(
        answer=QCoreApplication.translate(
            "Uncertainty",
            "Which values are you unsure of? Press ± beside a parameter on the left to give it a "
            "range.",
        )
    )


def _rounded(estimate: Estimate) -> list[float]:
    return [round(each, 3) + 0.0 for each in estimate]


def _all(texts: Sequence[Text]) -> str:
    return say(Text.join(texts))
