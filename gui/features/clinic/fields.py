"""A form of typed numbers in a health officer's terms: shares are percentages."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from core import Scenario
from core.model.quantity import Quantity
from core.text import Text
from gui import language
from gui.language import say
from gui.state.document import Document
from gui.widgets.form import Form
from gui.widgets.plain import tooltip
from gui.widgets.value_field import ValueField

Read = Callable[[Scenario], float | None]
Write = Callable[[Scenario, float | None], Scenario]


def in_percent(quantity: Quantity) -> Quantity:
    """The quantity as it is typed and shown."""
    if quantity.kind != "share":
        return quantity
    low, high = 100 * quantity.minimum, 100 * quantity.maximum
    return replace(quantity, kind="number", minimum=low, maximum=high, unit=Text.same("%"))


def shown_value(quantity: Quantity, value: float) -> str:
    scaled = float(f"{100 * value:.10g}") if quantity.kind == "share" else value
    return in_percent(quantity).show(scaled, language.current())


def typed_value(quantity: Quantity, typed: str) -> float:
    shown = in_percent(quantity)
    is_percent = quantity.kind == "share" or "%" in quantity.label.en
    value = shown.read(typed.strip().removesuffix("%") if is_percent else typed)
    return float(f"{value / 100:.12g}") if quantity.kind == "share" else value


def mark_as_asked(widget: QWidget, is_asked: bool) -> None:
    if (style := "background: #fff3c4" * is_asked) != widget.styleSheet():
        widget.setStyleSheet(style)


class ClinicForm(Form):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.fields: dict[str, ValueField] = {}

    def number(
        self, quantity: Quantity, read: Read, write: Write, optional: bool = False, digits: int = 6
    ) -> QWidget:
        """Where it is `optional`, an empty field stands for None."""

        def text_of(scenario: Scenario) -> str:
            return "" if (value := read(scenario)) is None else shown_value(quantity, value)

        def with_typed(typed: str, scenario: Scenario) -> Scenario:
            is_blank = optional and not typed.strip()
            return write(scenario, None if is_blank else typed_value(quantity, typed))

        field = self.fields[quantity.name] = self.typed_field(text_of, with_typed)
        field.setAlignment(Qt.AlignmentFlag.AlignRight)
        field.setFixedWidth(field.fontMetrics().horizontalAdvance("0" * digits) + 12)
        field.setAcceptDrops(False)
        field.setAccessibleName(say(quantity.label))
        field.setToolTip(tooltip(say(quantity.label), say(quantity.description)))
        return field

    def clinic_number(self, quantity: Quantity, optional: bool = False, digits: int = 6) -> QWidget:
        return self.number(
            quantity,
            lambda scenario: getattr(scenario.clinic, quantity.name),
            lambda scenario, value: scenario.with_clinic(**{quantity.name: value}),
            optional,
            digits,
        )

    def plan_number(self, quantity: Quantity, digits: int = 6) -> QWidget:
        return self.number(
            quantity,
            lambda scenario: scenario.clinic.plan.value(quantity.name),
            partial(with_plan_value, quantity.name),
            digits=digits,
        )


def with_plan_value(name: str, scenario: Scenario, value: float | None) -> Scenario:
    return scenario.with_clinic(plan=scenario.clinic.plan.with_values({name: value or 0.0}))
