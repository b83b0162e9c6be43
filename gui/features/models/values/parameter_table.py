"""Every value of one model's scenario, editable: parameters, starting values and time."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QGridLayout, QWidget

from core import InputError, Scenario
from core.analysis.choices import usual_span
from core.model.quantity import UNTIL, Quantity
from core.scenario.ranges import USUAL_MARGIN, usual_range
from core.scenario.run_settings import POINTS, STEP
from gui.features.models.values.interventions import Interventions
from gui.features.models.values.range_row import RangeRow
from gui.features.models.values.value_row import COLUMNS, ValueRow
from gui.language import say
from gui.state.document import Document
from gui.widgets.choice import Choice
from gui.widgets.plain import HEADING_STYLE, plain_label, tooltip

_Reader = Callable[[Scenario], float]
_Writer = Callable[[Scenario, float], Scenario]


class ParameterTable(QWidget):
    """Built for the document's model; another model gets another table."""

    def __init__(self, document: Document, parent: QWidget) -> None:
        super().__init__(parent)
        self._document = document
        self.model = model = document.scenario.model
        self._preset = Scenario.of(model)
        self._rows: list[tuple[ValueRow, _Reader]] = []
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(8, 0, 4, 6)
        self._grid.setVerticalSpacing(2)
        self._grid.setHorizontalSpacing(4)
        for column, stretch in ((1, 17), (3, 13), (4, 10)):
            self._grid.setColumnStretch(column, stretch)

        self._add_heading(self.tr("Parameters"))
        self.rows: dict[str, ValueRow] = {}
        self.ranges: dict[str, RangeRow] = {}
        for parameter in model.parameters:
            self._add_parameter(parameter)
        self._add_heading(self.tr("Starting values"))
        population = sum(document.scenario.initial.values())
        self.rows |= {
            each.name: self._add_value(each, population / 2) for each in model.compartments
        }
        self._add_heading(self.tr("Interventions"))
        self.interventions = Interventions(document)
        self._grid.addWidget(self.interventions, self._grid.rowCount(), 1, 1, COLUMNS - 1)
        self._add_time_rows()
        self._grid.setRowStretch(self._grid.rowCount(), 1)
        self.refresh()

    def refresh(self) -> None:
        scenario = self._document.scenario
        if self._preset.preset != scenario.preset:
            self._preset = Scenario.of(self.model, scenario.preset)
        for row, read in self._rows:
            row.show_value(read(scenario), read(self._preset))
        ranges = scenario.ranges
        for name, range_row in self.ranges.items():
            range_row.show_range(ranges.get(name))
        self.method.select(scenario.method)
        self.step.set_visible(scenario.method == "rk4")
        self.interventions.refresh()

    @property
    def has_changes(self) -> bool:
        return any(row.is_changed for row, _ in self._rows)

    def clear_refusals(self) -> None:
        for row, _ in self._rows:
            row.clear_refusal()
        for range_row in self.ranges.values():
            range_row.problem.hide()

    def commit_typing(self) -> bool:
        """False where what was being typed is refused."""
        typing = [row for row, _ in self._rows if row.field.isModified()]
        for row in typing:
            row.commit()
        taken = [row.commit() for row in self.ranges.values()]
        return all(taken) and all(row.problem.isHidden() for row in typing)

    def _add_heading(self, text: str) -> None:
        heading = plain_label(text, HEADING_STYLE)
        self._grid.addWidget(heading, self._grid.rowCount(), 0, 1, COLUMNS)

    def _add_parameter(self, parameter: Quantity) -> None:
        name, place = parameter.name, self._grid.rowCount()
        self.rows[name] = self._add_value(parameter, 1.0)
        self.ranges[name] = row = RangeRow(self, parameter, self._grid, place)
        row.toggled.connect(partial(self._toggle_range, parameter))
        row.edited.connect(partial(self._edit_range, name))

    def _toggle_range(self, parameter: Quantity, wanted: bool) -> None:
        scenario, name = self._document.scenario, parameter.name
        if not wanted:
            self._document.edit(scenario.without_range(name))
            return
        value = scenario.value(name)
        low, high = usual_range(parameter, value)
        rounded = float(f"{low:.4g}"), float(f"{high:.4g}")
        if parameter.minimum <= rounded[0] <= value <= rounded[1] <= parameter.maximum:
            low, high = rounded
        if low == high:  # A share of zero is no range, so a part of the slider's is taken.
            start, end = usual_span(scenario, name)
            high = min(low + USUAL_MARGIN * (end - start), parameter.maximum)
        self._edit_range(name, low, high)
        self.refresh()

    def _edit_range(self, name: str, low: float, high: float) -> None:
        if self._document.scenario.model == self.model:
            try:
                self._document.edit(self._document.scenario.with_range(name, low, high))
            except InputError as error:
                self.ranges[name].refuse(error)

    def _add_value(self, quantity: Quantity, if_zero: float) -> ValueRow:
        name = quantity.name
        is_share = quantity.kind == "share" and name in self.model.parameter_names
        return self._add_row(
            quantity,
            say(quantity.unit),
            1.0 if is_share else quantity.default or if_zero,
            lambda scenario: scenario.value(name),
            lambda scenario, value: scenario.with_values({name: value}),
        )

    def _add_time_rows(self) -> None:
        self._add_heading(self.tr("Time"))
        unit = say(self.model.time_unit.many)
        self.until = self._add_row(
            UNTIL,
            unit,
            self.model.until,
            lambda scenario: scenario.until,
            lambda scenario, value: replace(scenario, until=value),
        )
        self.points = self._add_row(
            POINTS, "", POINTS.default, lambda scenario: scenario.points, Scenario.with_points
        )
        self.method = Choice()
        self.method.addItem(self.tr("Automatic"), "auto")
        self.method.addItem("LSODA", "lsoda")
        self.method.addItem(self.tr("Runge-Kutta with a fixed step (RK4)"), "rk4")
        self.method.setAccessibleName(self.tr("Method"))
        about = self.tr("Automatic is fast and accurate. The others are for comparison.")
        self.method.setToolTip(tooltip(about))
        self.method.activated.connect(self._choose_method)
        row = self._grid.rowCount()
        self._grid.addWidget(plain_label(self.tr("Method")), row, 1)
        self._grid.addWidget(self.method, row, 2, 1, 3)
        self.step = self._add_row(
            STEP,
            unit,
            STEP.default,
            lambda scenario: scenario.step,
            lambda scenario, value: replace(scenario, step=value),
        )

    def _add_row(
        self, quantity: Quantity, unit: str, typical: float, read: _Reader, write: _Writer
    ) -> ValueRow:
        row = ValueRow(self, quantity, unit, typical)
        row.add_to(self._grid)
        row.edited.connect(partial(self._edit, row, write))
        self._rows.append((row, read))
        return row

    def _edit(self, row: ValueRow, write: _Writer, value: float, gesture: object) -> None:
        if self._document.scenario.model != self.model:
            return  # A field of a table that is being replaced has lost the focus.
        # Not during a drag, where the rows would move under the pointer.
        if gesture is None:
            self.clear_refusals()
        try:
            self._document.edit(write(self._document.scenario, value), gesture)
        except InputError as error:
            row.refuse(error)

    def _choose_method(self) -> None:
        self._document.edit(replace(self._document.scenario, method=self.method.currentData()))
