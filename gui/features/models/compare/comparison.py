"""Pinned scenarios beside the present one."""

from dataclasses import replace

from core import Scenario, limits, simulate
from core.analysis.choices import chosen_compartment
from core.analysis.comparison import Summary, differing_values, summarise
from core.blocks import Cell, Figure, Remark, Table
from core.scenario.study import Pin
from core.text import excerpt
from core.work import Watch
from gui.language import number, say, tr
from gui.render.captions import (
    curve_of,
    interventions_of,
    label_of,
    over_time,
    peak_headings,
    peak_time,
    setting,
    title_with_unit,
)
from gui.state.cache import cached
from gui.state.calculations import run_of
from gui.widgets.display import Display


# So that moving a slider runs only the present scenario.
@cached("run", most=2 * limits.CURVES)
def _pinned_summary(scenario: Scenario, watch: Watch) -> Summary:
    return summarise(simulate(scenario, watch.cancelled))


def letter_of(index: int) -> str:
    return chr(ord("A") + index)


def show_comparison(scenario: Scenario, watch: Watch) -> Display:
    model = scenario.model
    pins = list(scenario.study.pins)
    if not pins and scenario.interventions:
        name = tr("Without the interventions")
        pins = [Pin(replace(scenario.bare, interventions=()), name)]
    pinned = [replace(pin.scenario, until=scenario.until) for pin in pins]
    summaries = [_pinned_summary(each, watch) for each in watch.each(pinned)]
    summaries.append(summarise(run_of(scenario, watch)))
    scenarios = [each.simulation.scenario for each in summaries]
    differing = differing_values(scenarios)
    heads = [*map(letter_of, range(len(pins))), tr("Now")]
    names = [*(pin.name for pin in pins), ""]
    # The first value or two tell curves apart; the table has the rest.
    told = differing[:2]
    compartment = model.compartment(chosen_compartment(scenario))
    curves = []
    for index, (head, name, summary) in enumerate(zip(heads, names, summaries, strict=True)):
        parts = [setting(scenarios[index], each) for each in told]
        parts += ["…"] * (len(differing) > len(told))
        parts += [interventions_of(scenarios[index])] * (
            len({s.interventions for s in scenarios}) > 1
        )
        about = excerpt(name or "; ".join(filter(None, parts)), 60)
        label = f"{head}: {about}" if about else head
        curves.append(curve_of(summary.simulation, compartment.name, label, index))
    runs = [each.simulation for each in summaries]
    subtitle = tr("Scenarios compared")
    if pins and not model.counts:
        remark = tr("For totals and cases averted, edit the model and add a row under Counts.")
    elif pins:
        remark = tr(
            "All run to time {until}. Counts are totals over that time, and what is averted is "
            "measured against A; a negative number means more than in A."
        ).format(until=number(scenario.until))
    else:
        remark = tr("Pin this scenario, then change a value or the preset to compare the two.")
    return Display(
        [
            Figure(over_time(runs, curves, subtitle, title_with_unit(compartment))),
            Table(
                ["", *heads], _inputs(scenarios, differing) + _results(summaries, compartment.name)
            ),
            Remark(remark),
        ]
    )


def _inputs(scenarios: list[Scenario], differing: list[str]) -> list[list[Cell]]:
    model = scenarios[0].model
    at_start = tr("{group} at the start")
    rows: list[list[Cell]] = []
    for name in differing:
        label = label_of(model.quantity(name))
        label = label if name in model.parameter_names else at_start.format(group=label)
        rows.append([label, *(each.value(name) for each in scenarios)])
    if len({each.interventions for each in scenarios}) > 1:
        heading = tr("Interventions")
        rows.append([heading, *map(interventions_of, scenarios)])
    names = {"auto": tr("Automatic"), "lsoda": "LSODA"}
    methods = [names.get(each.method, f"RK4, {number(each.step)}") for each in scenarios]
    if len(set(methods)) > 1:
        rows.append([tr("Method"), *methods])
    return rows


def _results(summaries: list[Summary], compartment: str) -> list[list[Cell]]:
    model, first = summaries[0].simulation.scenario.model, summaries[0]
    peaks = [each.peak(compartment) for each in summaries]
    value, time = peak_headings(model.compartment(compartment).symbol)
    rows: list[list[Cell]] = [
        ["R₀", *(each.r0 for each in summaries)],
        [value, *(peak.value for peak in peaks)],
        [time, *(peak_time(peak, first.simulation) for peak in peaks)],
    ]
    averted = tr("{count} averted")
    for count in model.counts:
        rows.append([say(count.label), *(each.totals[count.name] for each in summaries)])
        if saved := [each.outcomes_averted(first)[count.name] for each in summaries[1:]]:
            rows.append([averted.format(count=say(count.label)), None, *saved])
    return rows
