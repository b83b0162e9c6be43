"""What the parameters' ranges do: bands, the spread of R0, and which range matters most."""

import numpy as np

from core import NapasError, Scenario, prcc, sobol
from core.analysis.choices import chosen_compartment, output_label
from core.analysis.estimate import Estimate
from core.analysis.sensitivity import Sensitivity
from core.blocks import Answer, Bands, Caution, Cell, Curve, Drawing, Figure, Remark, Span, Table
from core.work import Watch
from gui.language import number, say, say_all, tr
from gui.render.captions import (
    SEPARATOR,
    curve_of,
    label_of,
    over_time,
    ranges_of,
    runs_and_seed,
    subtitle_of,
    title_with_unit,
)
from gui.render.plots.style import BLACK
from gui.state.calculations import analysis_of, bands_of, r0_spread_of, run_of
from gui.widgets.display import Display

_BINS, _MOST_BARS = 30, 20


def show_bands(scenario: Scenario, watch: Watch) -> Display:
    if not scenario.ranges:
        return _ask_for_a_range()
    found = bands_of(scenario, watch)
    compartment = scenario.model.compartment(chosen_compartment(scenario))
    bands = Bands(found.times, found.states[compartment.name])
    median = tr("Median of the runs")
    yours = tr("Your values")
    curves = [
        Curve(median, 0, found.times, bands.median, bands=bands),
        curve_of(run_of(scenario, watch), compartment.name, yours, BLACK),
    ]
    subtitle = subtitle_of(scenario) + SEPARATOR + ranges_of(found)
    remark = tr(
        "At each time, half of the runs lie in the darker band and 95% in the lighter. They show "
        "only the uncertainty of the ranges that you gave."
    )
    drawing = over_time([run_of(scenario, watch)], curves, subtitle, title_with_unit(compartment))
    return Display([Caution(say_all(found.warnings)), Figure(drawing), Remark(remark)])


def show_spread(scenario: Scenario, watch: Watch) -> Display:
    model = scenario.model
    if not scenario.ranges:
        return _ask_for_a_range()
    found, r0 = bands_of(scenario, watch), r0_spread_of(scenario, watch)
    named = [("R₀", r0.quantiles)] if r0 else []
    total = tr("{count}, whole run")
    named += [(total.format(count=say(c.label)), found.totals[c.name]) for c in model.counts]
    if not named:
        raise NapasError(analysis_of(scenario, watch).meaning)
    # More digits would be the luck of the draw.
    rows: list[list[Cell]] = [[name, *(float(f"{v:.4g}") for v in row)] for name, row in named]
    median = tr("Median")
    drawing = None
    if r0 and r0.varies:
        counts, edges = np.histogram(r0.values, _BINS)
        across = np.repeat(edges, 2)
        heights = np.pad(np.repeat(100 * counts / len(r0.values), 2), 1)
        drawing = Drawing(
            title=say(model.label),
            subtitle=subtitle_of(scenario) + SEPARATOR + ranges_of(found),
            across_title="R₀",
            value_title=tr("Share of runs (%)"),
            curves=(Curve("", 0, across, heights, "path"),),
            spans=(Span(1.0, 1.0, "R₀ = 1"),),
        )
    return Display(
        [
            Caution(say_all(found.warnings)),
            Figure(drawing) if drawing else None,
            Table(["", f"{number(2.5)}%", "25%", median, "75%", f"{number(97.5)}%"], rows),
        ]
    )


def show_prcc(scenario: Scenario, watch: Watch) -> Display:
    found = prcc(scenario, watch)
    title = tr("Partial rank correlation with {output}")
    remark = tr(
        "A bar to the right raises it, and one to the left lowers it. Where the line crosses 0, no "
        "steady effect was found; one that rises and then falls shows only in the Sobol indices."
    )
    return _ranking(scenario, found, {"prcc": "PRCC"}, title, remark)


def show_sobol(scenario: Scenario, watch: Watch) -> Display:
    found = sobol(scenario, watch)
    title = tr("Share of the variance of {output}")
    remark = tr(
        "A bar is the share of the uncertainty that a parameter has a part in, together with "
        "others. The longest shows what is most worth measuring better."
    )
    kinds = {"total_order": tr("Total"), "first_order": tr("Alone")}
    return _ranking(scenario, found, kinds, title, remark)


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
    interval = tr("95% interval")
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
        tr("Parameter"),
        tr("From"),
        tr("To"),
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
        [
            Caution(say_all(found.warnings)),
            Figure(drawing),
            Table(header, rows),
            Remark(f"{remark} {say_all(found.notes)}".strip()),
        ]
    )


def _ask_for_a_range() -> Display:
    return Display(
        [
            Answer(
                tr(
                    "Which values are you unsure of? Press ± beside a parameter on the left to "
                    "give it a range."
                )
            )
        ]
    )


def _rounded(estimate: Estimate) -> list[float]:
    return [round(each, 3) + 0.0 for each in estimate]
