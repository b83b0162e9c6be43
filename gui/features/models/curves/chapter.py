"""The analysis report's chapter on the scenario's own run."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from core import NapasError, Scenario, Simulation, Text, simulate
from core.analysis.peaks import peak_of
from core.blocks import Block, Cell, Heading, Sentence, Table
from core.work import Watch
from gui.features.models.curves.figure import show_curves
from gui.language import number, say
from gui.render.captions import label_of, peak_time, ranges_of
from gui.state.calculations import Outcome, bands_of

_MOST_CURVES = 12
_MOST_IN_ONE_PLOT = 6
"""There are no more kinds of dashes, and colour may be lost in print."""
_PEAK_DIGITS, _PEAK_POINTS = 4, 5001
"""A peak lies between output times, and is only as exact as they are close."""

_SPAN = Text(
    "The run goes from time 0 to {until}, by {method}.",
    "Simulasi berjalan dari waktu 0 sampai {until}, dengan {method}.",
)
_RK4 = Text(
    "the fourth-order Runge-Kutta method with a step of {step}",
    "metode Runge-Kutta orde empat berlangkah {step}",
)
_ADAPTIVE = Text("a method that adapts its step", "metode berlangkah adaptif")
_SOME_COMPARTMENTS = Text(
    "{shown} of the {all} groups are drawn.", "Yang digambar {shown} dari {all} kelompok."
)
_TOTAL = Text("{count}, over the whole run: {total}.", "{count}, selama simulasi: {total}.")


def simulation_chapter(outcome: Outcome, watch: Watch) -> Iterator[Block]:
    scenario, model = _for_print(outcome.scenario), outcome.scenario.model
    yield Heading(say(Text("Numerical simulation", "Simulasi numerik")))
    if (run := outcome.simulation) is None:
        yield Sentence(say(outcome.problem))
        return
    method = _RK4.format(step=scenario.step) if scenario.method == "rk4" else _ADAPTIVE
    display = show_curves(scenario, watch)
    caption = [Text("The groups over time.", "Dinamika tiap kelompok terhadap waktu.")]
    if hidden := len(scenario.view.hidden):
        compartments = len(model.compartments)
        caption.append(_SOME_COMPARTMENTS.format(shown=compartments - hidden, all=compartments))
    if found := bands_of.known(scenario):
        caption.append(Text("Bands: {ranges}.", "Pita: {ranges}.").format(ranges=ranges_of(found)))
    yield from display.as_figure(Text.join(caption))
    yield Sentence(say(_SPAN.format(until=scenario.until, method=method)))
    peaks = Text("Each group's peak and end.", "Puncak dan nilai akhir tiap kelompok.")
    yield replace(_peaks(_finer(run, watch)), caption=say(peaks))
    for each in model.counts:
        total = number(float(run.counts[each.name].sum()))
        yield Sentence(say(_TOTAL.format(count=each.label or each.name, total=total)))


def _for_print(scenario: Scenario) -> Scenario:
    view, compartments = scenario.view, scenario.model.compartments
    wanted = [each for each in compartments if each.name not in view.hidden] or list(compartments)
    shown = sorted(wanted, key=lambda each: not each.infected)[:_MOST_CURVES]
    hidden = frozenset(scenario.model.compartment_names) - {each.name for each in shown}
    layout = "panels" if len(shown) > _MOST_IN_ONE_PLOT else view.layout
    return replace(scenario, view=replace(view, hidden=hidden, layout=layout))


def _finer(run: Simulation, watch: Watch) -> Simulation:
    if run.scenario.method != "rk4" and run.scenario.points < _PEAK_POINTS:
        with suppress(NapasError):
            return simulate(run.scenario.with_points(_PEAK_POINTS), watch.cancelled)
    return run


def _peaks(run: Simulation) -> Table:
    header = (
        Text("Group", "Kelompok"),
        Text("Peak", "Puncak"),
        Text("Time of peak", "Waktu puncak"),
        Text("At the end", "Nilai akhir"),
    )
    rows: list[list[Cell]] = []
    for compartment in run.scenario.model.compartments:
        peak, end = peak_of(run, compartment.name), float(run.states[compartment.name][-1])
        rows.append(
            [label_of(compartment), number(peak.value, _PEAK_DIGITS), peak_time(peak, run), end]
        )
    return Table([say(each) for each in header], rows)
