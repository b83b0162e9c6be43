"""The way to the equilibria: several starts, the phase plane, the reproduction number."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from core import NapasError, Scenario, Simulation
from core.analysis.choices import chosen_across, chosen_compartment, other_starts
from core.analysis.over_time import effective_reproduction
from core.analysis.sweeps import Member, run_each
from core.blocks import Caution, Cell, Curve, Drawing, Figure, Remark, Table
from core.work import Watch
from gui.language import say, tr
from gui.render.captions import curve_of, over_time, subtitle_of, title_with_unit, warnings_of
from gui.render.plots.style import BLACK
from gui.state.cache import cached
from gui.state.calculations import analysis_of, run_of
from gui.widgets.display import Display


@cached("starts")
def _from_each_start(scenario: Scenario, watch: Watch) -> list[Member]:
    return run_each([scenario.bare, *other_starts(scenario)], watch)


def _runs(scenario: Scenario, watch: Watch) -> tuple[dict[str, Simulation], str]:
    """By label, and what went wrong with any that are missing."""
    found = _from_each_start(scenario, watch)
    numbered = tr("Start {number}")
    labels = [tr("Your starting values")]
    labels += [numbered.format(number=number) for number in range(2, len(found) + 1)]
    members = dict(zip(labels, found, strict=True))
    runs = {label: each.simulation for label, each in members.items() if each.simulation}
    if labels[0] not in runs:
        raise NapasError(members[labels[0]].problem)
    problems = [f"{label}: {say(each.problem)}" for label, each in members.items() if each.problem]
    return runs, " ".join(problems[:1])


def _table(runs: dict[str, Simulation]) -> Table:
    compartments = next(iter(runs.values())).scenario.model.compartments
    rows: list[list[Cell]] = [[label, *run.scenario.initial_vector] for label, run in runs.items()]
    return Table(["", *(f"{each.symbol}(0)" for each in compartments)], rows)


def show_starts(scenario: Scenario, watch: Watch) -> Display:
    runs, problem = _runs(scenario, watch)
    compartment = scenario.model.compartment(chosen_compartment(scenario))
    curves = [
        curve_of(run, compartment.name, label, i) for i, (label, run) in enumerate(runs.items())
    ]
    stable = [each.state for each in analysis_of(scenario, watch).equilibria if each.stable]
    curves[0] = replace(
        curves[0], levels=tuple(s[compartment.name] for s in stable if compartment.name in s)
    )
    subtitle = subtitle_of(scenario, analysis_of(scenario, watch).r0)
    drawing = over_time(list(runs.values()), curves, subtitle, title_with_unit(compartment))
    return Display([Caution(problem), Figure(drawing), _table(runs)])


def show_phase_plane(scenario: Scenario, watch: Watch) -> Display:
    runs, problem = _runs(scenario, watch)
    across, up = chosen_across(scenario), chosen_compartment(scenario)
    curves = []
    for index, (label, run) in enumerate(runs.items()):
        x, y = run.fine_states[across], run.fine_states[up]
        curves += [Curve(label, index, x, y, "path"), Curve("", index, x[:1], y[:1], "dots")]
    for stable, label in (
        (True, tr("Stable equilibrium")),
        (False, tr("Unstable or undecided equilibrium")),
    ):
        states = [
            each.state for each in analysis_of(scenario, watch).equilibria if each.stable == stable
        ]
        if points := [(s[across], s[up]) for s in states if across in s and up in s]:
            x, y = np.array(points).T
            curves.append(Curve(label, BLACK, x, y, "dots" if stable else "rings"))
    drawing = Drawing(
        title=say(scenario.model.label),
        subtitle=subtitle_of(scenario, analysis_of(scenario, watch).r0),
        across_title=title_with_unit(scenario.model.compartment(across)),
        value_title=title_with_unit(scenario.model.compartment(up)),
        curves=tuple(curves),
        warning=warnings_of(runs.values()),
    )
    remark = tr(
        "Each line starts at its coloured dot. Lines can cross, because the other groups differ."
    )
    return Display([Caution(problem), Figure(drawing), Remark(remark)])


def show_effective_number(scenario: Scenario, watch: Watch) -> Display:
    run = run_of(scenario, watch)
    times, numbers = effective_reproduction(run, watch)
    if np.isnan(numbers).all():
        raise NapasError(analysis_of(scenario, watch).meaning)
    title = tr("Effective reproduction number")
    subtitle = subtitle_of(scenario)
    curves: Sequence[Curve] = [Curve(title, 0, times, numbers)]
    remark = tr(
        "How many new cases one case would cause if everything stayed as it is at that time, "
        "interventions included. Above the line at 1 the disease gains ground."
    )
    return Display([Figure(over_time([run], curves, subtitle, title, rule=1.0)), Remark(remark)])
