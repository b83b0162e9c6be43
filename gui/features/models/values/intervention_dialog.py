"""Describing one intervention."""

from dataclasses import replace

from PySide6.QtWidgets import QDialog, QFormLayout, QLineEdit, QWidget

from core import InputError, Intervention, Scenario, Text
from core.model.quantity import Quantity
from core.text import excerpt
from gui import language
from gui.language import number, say, tr
from gui.render.captions import label_of
from gui.widgets.choice import Choice
from gui.widgets.dialogs import button_box
from gui.widgets.plain import ERROR_STYLE, FAINT_STYLE, plain_label, without_mnemonics

_TIME = Quantity(name="time", default=0.0, label=Text("The time", "Waktu"))


class InterventionDialog(QDialog):
    def __init__(self, parent: QWidget, scenario: Scenario, change: Intervention | None) -> None:
        super().__init__(parent)
        self.setWindowTitle(self.tr("Intervention"))
        self.setMinimumWidth(480)
        self._scenario, model = scenario, scenario.model
        first = model.levers[0].name
        self.intervention = change or Intervention(first, scenario.value(first), scenario.until / 5)
        self.parameter = Choice(24)
        for each in model.parameters:
            self.parameter.addItem(label_of(each), each.name)
        self.parameter.select(self.intervention.parameter)
        self.value, self.start, self.end, self.ramp = (QLineEdit() for _ in range(4))
        self.end.setPlaceholderText(self.tr("for good"))
        self.ramp.setPlaceholderText(self.tr("at once"))
        self.summary, self.problem = plain_label(style=FAINT_STYLE), plain_label(style=ERROR_STYLE)
        buttons, self._ok = button_box(self)

        unit = f" ({without_mnemonics(excerpt(say(scenario.model.time_unit.many), 20))})"
        form = QFormLayout(self)
        form.addRow(self.tr("&Parameter"), self.parameter)
        form.addRow(self.tr("New &value"), self.value)
        form.addRow(self.tr("&From time") + unit, self.start)
        form.addRow(self.tr("&Until time") + unit, self.end)
        form.addRow(self.tr("Phased in ove&r") + unit, self.ramp)
        for widget in (self.summary, self.problem, buttons):
            form.addRow(widget)

        shown = self.intervention
        self._show_value(shown.value)
        for field, time in (
            (self.start, shown.start),
            (self.end, shown.end),
            (self.ramp, shown.ramp or None),
        ):
            field.setText("" if time is None else _TIME.show(time, language.current()))
        self.parameter.currentIndexChanged.connect(self._take_parameter)
        for field in (self.value, self.start, self.end, self.ramp):
            field.textEdited.connect(self._read)
        self._read()

    @property
    def _quantity(self) -> Quantity:
        return self._scenario.model.parameter(self.parameter.currentData())

    def _show_value(self, value: float) -> None:
        self.value.setText(self._quantity.show(value, language.current()))

    def _take_parameter(self) -> None:
        self._show_value(self._scenario.value(self._quantity.name))
        self._read()

    def _read(self) -> None:
        def read(quantity: Quantity, field: QLineEdit, before: float | None) -> float | None:
            # A field that shows a rounded value keeps the exact one.
            if before is not None and field.text() == quantity.show(before, language.current()):
                return quantity.check(before)
            optional = field is not self.value and not field.text().strip()
            return None if optional else quantity.read(field.text())

        before = self.intervention
        try:
            self.intervention = replace(
                before,
                parameter=self._quantity.name,
                value=read(self._quantity, self.value, before.value) or 0.0,
                start=read(_TIME, self.start, before.start) or 0.0,
                end=read(_TIME, self.end, before.end),
                ramp=read(_TIME, self.ramp, before.ramp) or 0.0,
            )
        except InputError as error:
            self.problem.setText(say(error.text))
            self.summary.clear()
        else:
            self.problem.clear()
            self.summary.setText(describe(self.intervention, self._scenario))
        self._ok.setEnabled(not self.problem.text())


def describe(change: Intervention, scenario: Scenario) -> str:
    parts = [tr("{name} is {value} from time {start}")]
    if change.end is not None:
        parts = [tr("{name} is {value} from time {start} to {end}")]
    if change.ramp:
        parts.append(tr("getting there by time {full}"))
    if change.start >= scenario.until:
        parts.append(tr("which is after the run ends"))
    return ", ".join(parts).format(
        name=label_of(scenario.model.parameter(change.parameter)),
        value=number(change.value),
        start=number(change.start),
        end=number(change.end or 0.0),
        full=number(change.full_from),
    )
