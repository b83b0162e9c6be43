"""The live plot with its controls and legend."""

from dataclasses import replace
from typing import Any

from PySide6.QtWidgets import QCheckBox, QHBoxLayout, QToolButton, QVBoxLayout, QWidget

from core import Simulation, View
from core.analysis.spread import Spread
from gui.document import Document
from gui.pages.page import Page
from gui.plots.drawing import MOST_PANELS
from gui.results import Results
from gui.sampled import Shading
from gui.topics.curves import drawing_of, shaded_curves
from gui.topics.display import Display, Topic
from gui.widgets.legend import Legend
from gui.widgets.plain import FAINT_STYLE, plain_label, tooltip


class CurvesPage(Page):
    def __init__(self, document: Document, results: Results, topics: list[Topic]) -> None:
        super().__init__(document, results, topics)
        self.legend = Legend()
        self._drawn: tuple[Simulation, View, Spread | None] | None = None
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

        QWidget.setTabOrder(self.reset_zoom, self.plot)
        QWidget.setTabOrder(self.plot, self.legend)

        for box in (self.panels, self.log_scale, self.levels):
            box.clicked.connect(self._take_boxes)
        self.legend.hidden_changed.connect(self._hide)
        closer.clicked.connect(self.plot.zoom_in)
        farther.clicked.connect(self.plot.zoom_out)
        self.reset_zoom.clicked.connect(self.plot.chart.reset_zoom)
        self.plot.chart.zoomed.connect(self._show_controls)
        document.changed.connect(self._show_controls)
        results.sampled.changed.connect(self.refresh_if_seen)
        self._show_controls()

    def current_display(self) -> Display | None:
        basis = self.results.basis("run")
        sampled = self.results.sampled
        ready = self.results.is_current and sampled.is_current
        return shaded_curves(basis, sampled.shading or Shading()) if basis and ready else None

    @property
    def is_up_to_date(self) -> bool:
        return self._drawn is not None and self._drawn[0].scenario.same_numbers_as(
            self.document.scenario
        )

    def refresh(self) -> None:
        scenario = self.document.scenario
        # Equilibrium lines come from the analysis, so with them the plot waits for both parts.
        waits = scenario.view.equilibrium_lines
        self.results.work_for("analysis" if waits else "run")
        basis = self.results.outcome if waits else self.results.basis("run")
        run = basis.simulation if basis and basis.scenario.model == scenario.model else None
        shading = self.results.sampled.shading
        found = shading.spread if shading else None
        if basis and run and self._drawn != (run, scenario.view, found):
            self.plot.show_drawing(drawing_of(run, basis.analysis, scenario.view, found))
            self._drawn = run, scenario.view, found
        self._show_caption()
        # Another model's curves would be misread under this one's legend.
        blank = self._drawn is None or self._drawn[0].scenario.model != scenario.model
        stale = run is None or (self.results.is_lagging and not self.is_up_to_date)
        self.plot.set_dimmed(blank or stale, blank)
        self.reset_zoom.setEnabled(bool(self.plot.chart.zooms))

    def _show_caption(self) -> None:
        shading = self.results.sampled.shading
        if shading is None:
            self.caption.setText(self.tr("Calculating the bands…"))
        elif shading.spread is None:
            self.caption.setText(self.tr("There are no bands; the reason is above."))
        else:
            text = self.tr("Lines: your values. Bands: 50% (darker) and 95% of {runs} runs.")
            self.caption.setText(text.format(runs=shading.spread.runs))
        self.caption.setVisible(self.results.sampled.is_wanted)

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
