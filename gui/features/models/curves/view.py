"""The live plot with its controls and legend."""

from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtWidgets import QCheckBox, QHBoxLayout, QToolButton, QVBoxLayout

from core import Analysis, Simulation, View
from core.analysis.spread import Spread
from core.blocks.drawing import MOST_PANELS
from gui.features.models.curves.figure import display_of, drawing_of
from gui.features.models.curves.legend import Legend
from gui.state.calculations import Outcome, run_of
from gui.state.document import Document
from gui.state.job import Job
from gui.state.results import Results
from gui.widgets.display import Display
from gui.widgets.page import Tab, TabView
from gui.widgets.plain import FAINT_STYLE, plain_label, tab_through, tooltip


class CurvesView(TabView):
    def __init__(self, tab: Tab, document: Document, results: Results) -> None:
        super().__init__(tab, document)
        self._results = results
        self.job = Job[Simulation](self)
        """The run alone, so that the lines need not wait for the analysis."""
        self.legend = Legend()
        self._drawn: tuple[Simulation, Analysis | None, View, Spread | None] | None = None
        self.caption = plain_label(style=FAINT_STYLE)
        self.caption.setContentsMargins(8, 0, 8, 0)
        self.caption.hide()
        self.panels = QCheckBox(self.tr("Separate panels"))
        about_panels = self.tr("One panel for each group, with its own scale, for up to {most}.")
        self.panels.setToolTip(tooltip(about_panels.format(most=MOST_PANELS)))
        self.log_scale = QCheckBox(self.tr("Log scale"))
        self.log_scale.setToolTip(
            tooltip(self.tr("Shows small and large groups together. Zero lies below the axis."))
        )
        self.levels = QCheckBox(self.tr("Equilibrium lines"))
        self.levels.setToolTip(
            tooltip(self.tr("Thin dashed lines at each stable equilibrium, if there is one."))
        )
        closer = _button("+", self.tr("Zoom in (or turn the wheel on the plot)"))
        farther = _button("−", self.tr("Zoom out"))
        self.reset_zoom = _button(self.tr("Reset zoom"), self.tr("Or double-click the plot"))

        controls = QHBoxLayout()
        controls.setContentsMargins(8, 4, 6, 4)
        controls.setSpacing(4)
        for box in (self.panels, self.log_scale, self.levels):
            controls.addWidget(box)
        controls.addStretch()
        for button in (closer, farther, self.reset_zoom):
            controls.addWidget(button)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addLayout(controls)
        layout.addWidget(self.plot, 1)
        layout.addWidget(self.caption)
        layout.addWidget(self.legend)

        tab_through(self.reset_zoom, self.plot, self.legend)

        for box in (self.panels, self.log_scale, self.levels):
            box.clicked.connect(self._take_boxes)
        self.legend.hidden_changed.connect(self._hide)
        closer.clicked.connect(self.plot.zoom_in)
        farther.clicked.connect(self.plot.zoom_out)
        self.reset_zoom.clicked.connect(self.plot.chart.reset_zoom)
        self.plot.chart.zoomed.connect(self._show_controls)
        document.changed.connect(self._show_controls)
        for change in (
            document.changed,
            self.job.changed,
            results.job.changed,
            results.bands.changed,
        ):
            change.connect(self.refresh_if_seen)
        self._show_controls()

    def current_display(self) -> Display | None:
        results, outcome = self._results, self._results.outcome
        has_bands = results.bands.is_current or not results.bands.is_wanted
        if not (outcome and results.job.is_current and self.job.is_current and has_bands):
            return None
        viewed = replace(outcome, scenario=self.document.scenario)
        return display_of(viewed, results.spread, results.bands_problem)

    def refresh(self) -> None:
        scenario, results = self.document.scenario, self._results
        inputs = scenario.inputs_of("run")
        self.job.request(self.document.quickest(partial(run_of, inputs)), inputs, scenario.model)
        run, analysis, is_lagging = self.job.result, None, self.job.is_lagging
        if (
            scenario.view.equilibrium_lines
        ):  # They come from the analysis, so the plot waits for it.
            outcome = results.outcome or Outcome(scenario)
            run, analysis, is_lagging = outcome.simulation, outcome.analysis, results.job.is_lagging
        if run and self._drawn != (drawn := (run, analysis, scenario.view, results.spread)):
            self.plot.show_drawing(drawing_of(*drawn))
            self._drawn = drawn
        self._show_caption()
        # Another model's curves would be misread under this one's legend.
        blank = self._drawn is None or self._drawn[0].scenario.model != scenario.model
        self.plot.set_dimmed(blank or is_lagging or run is None, blank)
        self.reset_zoom.setEnabled(bool(self.plot.chart.zooms))
        self.refreshed.emit()

    def _show_caption(self) -> None:
        if found := self._results.spread:
            text = self.tr("Lines: your values. Bands: 50% (darker) and 95% of {runs} runs.")
            self.caption.setText(text.format(runs=found.runs))
        elif self._results.bands_problem:
            self.caption.setText(self.tr("There are no bands; the reason is above."))
        else:
            self.caption.setText(self.tr("Calculating the bands…"))
        self.caption.setVisible(self._results.bands.is_wanted)

    def _show_controls(self) -> None:
        model, view = self.document.scenario.model, self.document.scenario.view
        self.panels.setChecked(view.layout == "panels")
        self.panels.setEnabled(len(model.compartments) - len(view.hidden) <= MOST_PANELS)
        self.log_scale.setChecked(view.log_scale)
        self.levels.setChecked(view.equilibrium_lines)
        self.legend.show_model(model, view.hidden)
        self.reset_zoom.setEnabled(bool(self.plot.chart.zooms))

    def _take_boxes(self) -> None:
        self._change_view(
            layout="panels" if self.panels.isChecked() else "together",
            log_scale=self.log_scale.isChecked(),
            equilibrium_lines=self.levels.isChecked(),
        )

    def _hide(self, hidden: frozenset[str]) -> None:
        self._change_view(hidden=hidden)

    def _change_view(self, **changes: Any) -> None:
        scenario = self.document.scenario
        self.document.edit(replace(scenario, view=replace(scenario.view, **changes)))


def _button(text: str, hint: str) -> QToolButton:
    button = QToolButton()
    button.setText(text)
    button.setToolTip(hint)
    button.setMinimumWidth(max(28, button.sizeHint().width()))
    return button
