"""The analysis report's chapter on what moves R0."""

from collections.abc import Iterator
from dataclasses import replace

from core import Scenario, Text
from core.analysis.choices import usual_span
from core.blocks import Block, Figure, Heading, Remark, Sentence
from core.work import Watch
from gui.features.models.explore.sweep_pages import (
    show_bifurcation,
    show_elasticities,
    show_thresholds,
)
from gui.language import say
from gui.render.captions import label_of
from gui.state.calculations import Outcome
from gui.widgets.display import Display
from gui.widgets.page import attempt

_MOST_COMPARTMENTS_TO_BIFURCATE = 12
_NEEDS_R0 = Text(
    "There is no R0, so there are no thresholds or elasticities.",
    "R0 tidak ada, sehingga nilai ambang dan indeks sensitivitas juga tidak ada.",
)


def sensitivity_chapter(outcome: Outcome, watch: Watch) -> Iterator[Block]:
    model = outcome.scenario.model
    if not model.parameters:
        return
    yield Heading(say(Text("Thresholds and sensitivity", "Nilai ambang dan analisis sensitivitas")))
    if outcome.analysis is None or outcome.analysis.r0 is None:
        yield Sentence(say(_NEEDS_R0))
        return
    thresholds = attempt(show_thresholds, outcome.scenario, watch.part(0, 0.5))
    caption = Text("Thresholds: where R0 is 1.", "Nilai ambang: saat R0 bernilai 1.")
    yield from thresholds.as_table(caption)
    elasticities = attempt(show_elasticities, outcome.scenario, watch.part(0.5, 0.1))
    caption = Text(
        "Elasticities: the change of R0, in %, for 1% more of each parameter.",
        "Indeks sensitivitas (elastisitas): perubahan R0, dalam %, jika parameter naik 1%.",
    )
    yield from Display([elasticities.table]).as_table(caption)
    if drawing := elasticities.drawing:
        bars = tuple(bar for bar in drawing.bars if bar[1])
        figure = Figure(replace(drawing, bars=bars)) if bars else None
        shown = Display([figure, Remark(elasticities.words(Remark))])
        caption = Text("What moves R0 most.", "Parameter yang paling memengaruhi R0.")
        yield from shown.as_figure(caption)
    yield Sentence(elasticities.problem)
    if len(model.compartments) <= _MOST_COMPARTMENTS_TO_BIFURCATE:
        yield from _bifurcation(outcome.scenario, thresholds, watch.part(0.6, 0.4))


def _bifurcation(scenario: Scenario, thresholds: Display, watch: Watch) -> Iterator[Block]:
    if name := scenario.study.parameter or _crossing_parameter(scenario, thresholds):
        span = scenario.study.span if scenario.study.parameter else None
        varied = scenario.with_study(parameter=name, span=span)
        caption = Text("Bifurcation diagram: {name}.", "Diagram bifurkasi: {name}.")
        label = label_of(scenario.model.parameter(name))
        display = attempt(show_bifurcation, varied, watch)
        # With no endemic branch, as in a closed population, it would be a line along 0.
        if display.drawing and any(curve.values.any() for curve in display.drawing.curves):
            yield from display.as_figure(caption.format(name=label))


def _crossing_parameter(scenario: Scenario, thresholds: Display) -> str | None:
    """One that takes R0 through 1 within its usual range, and a lever if there is one."""
    rows = thresholds.table.rows if thresholds.table else ()
    crossing = []
    for parameter, (_, _, value, _) in zip(scenario.model.parameters, rows, strict=False):
        low, high = usual_span(scenario, parameter.name)
        if isinstance(value, float) and low < value < high:
            crossing.append(parameter)
    return max(crossing, key=lambda each: each.lever).name if crossing else None
