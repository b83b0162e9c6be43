"""Ticking what a fit estimates, and its rarer choices."""

from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QFormLayout,
    QGridLayout,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QScrollArea,
    QVBoxLayout,
    QWidget,
)

from core import InputError, Scenario
from core.errors import located
from core.fitting.season import default_start
from core.fitting.unknowns import unknown_of
from core.model.quantity import Quantity
from core.scenario.fit_settings import LIKELIHOODS, REPORTING, read_date
from core.scenario.ranges import Range, Span
from core.scenario.run_settings import POPULATION, SEED
from gui import language
from gui.language import number, say
from gui.render.captions import label_of
from gui.widgets.choice import Choice
from gui.widgets.dialogs import button_box
from gui.widgets.plain import ERROR_STYLE, FAINT_STYLE, plain_label, tooltip, without_mnemonics


class FitDialog(QDialog):
    def __init__(self, parent: QWidget, scenario: Scenario) -> None:
        super().__init__(parent)
        self.setWindowTitle(self.tr("What to estimate"))
        self.resize(620, min(600, parent.screen().availableGeometry().height() - 60))
        self._scenario, study = scenario, scenario.study
        settings = study.fit
        self.ticks: dict[str, QCheckBox] = {}
        self.bounds: dict[str, tuple[QLineEdit, QLineEdit]] = {}
        self._usual: dict[str, Span] = {}
        quantities = self._quantities()

        self.likelihood = Choice(24)
        for kind, label in LIKELIHOODS.items():
            self.likelihood.addItem(say(label), kind)
        self.likelihood.select(settings.likelihood)
        self.likelihood.setToolTip(
            tooltip(
                self.tr(
                    "The negative binomial suits most counts. Poisson allows only the scatter of "
                    "pure chance. Least squares suits averages and rates."
                )
            )
        )
        self.start = QLineEdit(settings.start.isoformat() if settings.start else "")
        if scenario.cases:
            self.start.setPlaceholderText(default_start(scenario, scenario.cases).isoformat())
        self.reporting = QLineEdit(REPORTING.show(settings.reporting or 1.0, language.current()))
        self.estimate_reporting = QCheckBox(self.tr("Estimate it"))
        self.estimate_reporting.setChecked(settings.reporting is None)
        self.population = QLineEdit(str(study.population or ""))
        self.population.setToolTip(tooltip(say(POPULATION.description)))
        self.seed = QLineEdit(str(study.seed))
        self.seed.setToolTip(tooltip(say(SEED.description)))
        self.problem = plain_label(style=ERROR_STYLE)
        buttons, self.ok_button = button_box(self)

        reported, form = QHBoxLayout(), QFormLayout()
        reported.addWidget(self.reporting)
        reported.addWidget(self.estimate_reporting)
        self.reporting.setAccessibleName(say(REPORTING.label))
        form.addRow(self.tr("Scatter of the counts"), self.likelihood)
        form.addRow(self.tr("Date of time 0"), self.start)
        form.addRow(say(REPORTING.label), reported)
        form.addRow(say(POPULATION.label), self.population)
        form.addRow(say(SEED.label), self.seed)
        layout = QVBoxLayout(self)
        layout.addWidget(quantities, 1)
        layout.addLayout(form)
        layout.addWidget(self.problem)
        layout.addWidget(buttons)

        for field in self.findChildren(QLineEdit):
            field.textEdited.connect(self._read)
        for tick in self.findChildren(QCheckBox):
            tick.toggled.connect(self._read)
        self._read()

    def chosen(self, scenario: Scenario) -> Scenario:
        """`scenario` with the choices made here."""
        ticked = [name for name, tick in self.ticks.items() if tick.isChecked()]
        spans = {name: self._span(scenario.model.quantity(name)) for name in ticked}
        start, people, seed = (
            each.text().strip() for each in (self.start, self.population, self.seed)
        )
        is_estimated = self.estimate_reporting.isChecked()
        return scenario.with_fit(
            estimate=ticked,
            bounds={name: span for name, span in spans.items() if span},
            likelihood=self.likelihood.currentData(),
            start=read_date(start) if start else None,
            reporting=None if is_estimated else REPORTING.read(self.reporting.text() or "1"),
        ).with_study(
            population=POPULATION.read(people) if people else None,
            seed=SEED.read(seed) if seed else SEED.default,
        )

    def _quantities(self) -> QScrollArea:
        scenario, settings = self._scenario, self._scenario.study.fit
        holder, unbounded = QWidget(), scenario.with_fit(bounds={})
        grid = QGridLayout(holder)
        grid.setVerticalSpacing(2)
        grid.setColumnStretch(0, 1)
        ends = self.tr("At least"), self.tr("At most")
        for title, compartment in (
            (self.tr("Parameters"), scenario.model.parameters),
            (self.tr("Starting values"), scenario.model.compartments),
        ):
            row = grid.rowCount()
            for column, text in enumerate((title, *ends) if compartment else ()):
                heading = QLabel(text)
                heading.setStyleSheet(FAINT_STYLE if column else "font-weight: bold")
                grid.addWidget(heading, row, column)
            for each in compartment:
                row, name = grid.rowCount(), each.name
                self.ticks[name] = tick = QCheckBox(without_mnemonics(label_of(each)))
                tick.setChecked(name in settings.estimate)
                tick.setToolTip(tooltip(say(each.description)))
                grid.addWidget(tick, row, 0)
                self.bounds[name] = QLineEdit(), QLineEdit()
                self._usual[name] = unknown_of(unbounded, name).bounds
                for side, field in enumerate(self.bounds[name]):
                    field.setAccessibleName(f"{label_of(each)}: {ends[side]}")
                    field.setPlaceholderText(number(self._usual[name][side]))
                    field.setFixedWidth(field.fontMetrics().horizontalAdvance("0,0000000000"))
                    if name in settings.bounds:
                        field.setText(each.show(settings.bounds[name][side], language.current()))
                    grid.addWidget(field, row, side + 1)
        grid.setRowStretch(grid.rowCount(), 1)
        area = QScrollArea(widgetResizable=True)
        area.setWidget(holder)
        return area

    def _span(self, quantity: Quantity) -> Span | None:
        """An empty end keeps the usual bound."""
        typed = [field.text().strip() for field in self.bounds[quantity.name]]
        if not any(typed):
            return None
        with located(label_of(quantity)):
            low, high = (
                quantity.read(text) if text else usual
                for text, usual in zip(typed, self._usual[quantity.name], strict=True)
            )
            Range.checked(quantity, low, high, low)
        return low, high

    def _read(self) -> None:
        for name, fields in self.bounds.items():
            for field in fields:
                field.setEnabled(self.ticks[name].isChecked())
        self.reporting.setEnabled(not self.estimate_reporting.isChecked())
        try:
            self.chosen(self._scenario)
        except InputError as error:
            self.problem.setText(say(error.text))
        else:
            self.problem.clear()
        self.ok_button.setEnabled(not self.problem.text())
