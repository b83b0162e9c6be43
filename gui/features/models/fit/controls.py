"""The choices above the Fit tab, and the button that applies a fit."""

from typing import Any

from PySide6.QtWidgets import QHBoxLayout, QLabel, QPushButton, QVBoxLayout, QWidget

from core import Scenario
from core.fitting.clock import stated_unit
from core.fitting.ranking import recorded
from core.fitting.wording import observed_text
from core.scenario.fit_settings import observables_of
from core.scenario.run_settings import POPULATION
from core.series.period import UNIT_NAMES
from gui.features.models.fit.calculation import fit_of
from gui.features.models.fit.dialog import FitDialog
from gui.language import say
from gui.widgets.choice import Choice
from gui.widgets.control_grid import ControlGrid
from gui.widgets.plain import without_mnemonics


class FitControls(QWidget):
    def __init__(self, grid: ControlGrid) -> None:
        super().__init__()
        self._document, model = grid.document, grid.model
        self.population = population = grid.whole_field(POPULATION, lambda _: None)
        self.dialog: FitDialog | None = None
        self.estimate_button, self.apply_button = QPushButton(), QPushButton(self.tr("Apply"))
        self.estimate_button.setToolTip(self.tr("What to estimate, its bounds, and other choices"))
        self.apply_button.setToolTip(
            self.tr("Put the estimates into the values on the left. Undo brings yours back.")
        )
        self.observe, self.time_unit = Choice(14), Choice(8)
        for picker in (self.observe, self.time_unit):
            picker.setPlaceholderText(self.tr("Choose…"))
        for name in observables_of(model):
            self.observe.addItem(say(observed_text(model, name)), name)
        for unit, (one, _) in UNIT_NAMES.items():
            self.time_unit.addItem(say(one), unit)

        first, second = QHBoxLayout(), QHBoxLayout()
        self._captions: dict[QWidget, QLabel] = {}
        for row, caption, widget in (
            (first, self.tr("Estimate"), self.estimate_button),
            (first, self.tr("The data are"), self.observe),
            (second, self.tr("The model's rates are per"), self.time_unit),
            (second, self.tr("Population"), population),
        ):
            widget.setAccessibleName(caption)
            self._captions[widget] = QLabel(caption)
            row.addWidget(self._captions[widget])
            row.addWidget(widget, int(widget is self.observe))
        first.addWidget(self.apply_button)
        second.addStretch(1)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(3)
        layout.addLayout(first)
        layout.addLayout(second)

        grid.add("fit", self)
        grid.follow(self._show_scenario)
        self.estimate_button.clicked.connect(self._open_dialog)
        self.apply_button.clicked.connect(self._apply)
        self.observe.activated.connect(lambda: self._choose(observe=self.observe.currentData()))
        self.time_unit.activated.connect(
            lambda: self._choose(time_unit=self.time_unit.currentData())
        )

    def _show_scenario(self, scenario: Scenario) -> None:
        settings, model = scenario.study.fit, scenario.model
        names = [model.quantity(name).symbol or name for name in settings.estimate]
        names += [self.tr("share reported")] * (settings.reporting is None)
        ticked = without_mnemonics(", ".join(names)[:22])
        self.estimate_button.setText(f"{ticked} …" if ticked else self.tr("Choose…"))
        self.observe.select(settings.observe)
        self.time_unit.select(settings.time_unit)
        for widget in (self.time_unit, self._captions[self.time_unit]):
            widget.setVisible(stated_unit(model) is None)
        found = fit_of.known(scenario)
        # A copy of the model in people cannot take the place of one that is being edited.
        may_apply = found and not (self._document.editing and found.scenario.model != model)
        self.apply_button.setEnabled(
            bool(found and may_apply and found.applied_to(scenario) != scenario)
        )
        if found:
            self._document.keep_fits(recorded(scenario, found).study.fits)

    def _choose(self, **choices: Any) -> None:
        self._document.edit(self._document.scenario.with_fit(**choices))

    def _open_dialog(self) -> None:
        if self.dialog:
            self.dialog.deleteLater()
        self.dialog = dialog = FitDialog(self, self._document.scenario)
        dialog.accepted.connect(lambda: self._document.edit(dialog.chosen(self._document.scenario)))
        dialog.open()

    def _apply(self) -> None:
        scenario = self._document.scenario
        if found := fit_of.known(scenario):
            self._document.edit(found.applied_to(scenario))
