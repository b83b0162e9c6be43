"""The scenario's own run."""

from dataclasses import replace

import numpy as np
from PySide6.QtCore import QCoreApplication

from core import Analysis, Simulation, View
from core.work import Watch
from gui.language import say
from gui.outcome import Outcome
from gui.plots.captions import curve_of, label_of, over_time, subtitle_of
from gui.plots.drawing import MOST_PANELS, Drawing
from gui.topics.display import Display, Table


def drawing_of(simulation: Simulation, analysis: Analysis | None, view: View) -> Drawing:
    model = simulation.scenario.model
    equilibria = analysis.equilibria if analysis and view.equilibrium_lines else ()
    stable = [each.state for each in equilibria if each.stable]
    curves = [
        replace(
            curve_of(simulation, each.name, label_of(each), index),
            levels=tuple(state[each.name] for state in stable if each.name in state),
        )
        for index, each in enumerate(model.compartments)
        if each.name not in view.hidden
    ]
    title = QCoreApplication.translate("Figure", "Group size")
    if unit := say(model.population_unit):
        title += f" ({unit})"
    if view.log_scale:
        title += ", " + QCoreApplication.translate("Figure", "log scale")
    return over_time(
        [simulation],
        curves,
        subtitle_of(simulation.scenario, analysis.r0 if analysis else None),
        title,
        in_panels=view.layout == "panels" and 0 < len(curves) <= MOST_PANELS,
        log_scale=view.log_scale,
    )


def show_curves(outcome: Outcome, _: Watch) -> Display:
    columns = outcome.run.columns
    return Display(
        drawing_of(outcome.run, outcome.analysis, outcome.scenario.view),
        table=Table(list(columns), np.column_stack(list(columns.values())).tolist()),
    )
