"""The scenario's own run."""

from dataclasses import replace

import numpy as np
from PySide6.QtCore import QCoreApplication

from core import Analysis, Simulation, Text, View
from core.analysis.spread import Spread
from core.work import Watch
from gui.language import say
from gui.outcome import Outcome
from gui.plots.captions import SEPARATOR, curve_of, label_of, over_time, ranges_of, subtitle_of
from gui.plots.drawing import MOST_PANELS, Bands, Drawing
from gui.sampled import Shading, shading_of
from gui.topics.display import Display, Table


def drawing_of(
    simulation: Simulation, analysis: Analysis | None, view: View, found: Spread | None = None
) -> Drawing:
    model = simulation.scenario.model
    equilibria = analysis.equilibria if analysis and view.equilibrium_lines else ()
    stable = [each.state for each in equilibria if each.stable]
    curves = [
        replace(
            curve_of(simulation, each.name, label_of(each), index),
            levels=tuple(state[each.name] for state in stable if each.name in state),
            bands=Bands(found.times, found.states[each.name]) if found else None,
        )
        for index, each in enumerate(model.compartments)
        if each.name not in view.hidden
    ]
    title = QCoreApplication.translate("Figure", "Group size")
    if unit := say(model.population_unit):
        title += f" ({unit})"
    if view.log_scale:
        title += ", " + QCoreApplication.translate("Figure", "log scale")
    subtitle = subtitle_of(simulation.scenario, analysis.r0 if analysis else None)
    if found:
        subtitle += SEPARATOR + ranges_of(found)
    return over_time(
        [simulation],
        curves,
        subtitle,
        title,
        in_panels=view.layout == "panels" and 0 < len(curves) <= MOST_PANELS,
        log_scale=view.log_scale,
    )


def show_curves(outcome: Outcome, watch: Watch) -> Display:
    scenario = outcome.scenario
    return shaded_curves(outcome, shading_of(scenario, watch) if scenario.ranges else Shading())


def shaded_curves(outcome: Outcome, shading: Shading) -> Display:
    if outcome.simulation is None:
        return Display(problem=say(outcome.problem))
    columns, found = outcome.run.columns, shading.spread
    return Display(
        drawing_of(outcome.run, outcome.analysis, outcome.scenario.view, found),
        table=Table(list(columns), np.column_stack(list(columns.values())).tolist()),
        problem=say(Text.join(found.warnings) if found else shading.problem),
    )
