"""The typed choices of a study: a list of values, a span, or a whole number."""

from collections.abc import Callable

from PySide6.QtCore import Signal

from core import InputError, Scenario, limits
from core.errors import refuse, too_many
from core.model.quantity import Quantity
from core.scenario.study import Study
from core.text import Text
from gui import language
from gui.document import Document
from gui.language import say
from gui.widgets.plain import tooltip
from gui.widgets.value_row import ValueField


class StudyField(ValueField):
    committed = Signal(str)
    """Why what was typed is refused, or nothing."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.editingFinished.connect(self.commit)

    def show_scenario(self, scenario: Scenario) -> None:
        if not self.isModified() and (text := self._text_of(scenario)) != self.text():
            self.setText(text)

    def commit(self) -> bool:
        """False where what was typed is refused."""
        if not self.isModified():
            return True
        self.setModified(False)
        problem, scenario = "", self._document.scenario
        try:
            self._document.edit(self._with_typed(self.text(), scenario))
        except InputError as error:
            problem = say(error.text)
        self.committed.emit(problem)
        self.show_scenario(self._document.scenario)
        return not problem

    def _text_of(self, scenario: Scenario) -> str:
        raise NotImplementedError

    def _with_typed(self, typed: str, scenario: Scenario) -> Scenario:
        raise NotImplementedError


class NumbersField(StudyField):
    def __init__(
        self,
        document: Document,
        key: str,
        owner: Callable[[Scenario], str],
        chosen: Callable[[Scenario], tuple[float, ...]],
    ) -> None:
        """`owner` names the parameter that the numbers are values of."""
        super().__init__(document)
        self._key, self._owner, self._chosen = key, owner, chosen
        self.setToolTip(tooltip(self.tr("Numbers with a semicolon between them, such as 0.1; 0.5")))

    def _text_of(self, scenario: Scenario) -> str:
        quantity = scenario.model.parameter(self._owner(scenario))
        return "; ".join(quantity.show(each, language.current()) for each in self._chosen(scenario))

    def _with_typed(self, typed: str, scenario: Scenario) -> Scenario:
        owner = self._owner(scenario)
        values = _read_numbers(typed, scenario.model.parameter(owner), self._key != "values")
        owner_key = "second" if self._key == "second_span" else "parameter"
        return scenario.with_study(**{self._key: values, owner_key: owner})


class WholeField(StudyField):
    """Emptied, it returns to the usual value."""

    def __init__(
        self, document: Document, quantity: Quantity, usual: Callable[[Scenario], int | None]
    ) -> None:
        super().__init__(document)
        self._quantity, self._usual = quantity, usual
        self.setToolTip(tooltip(say(quantity.description)))

    def _text_of(self, scenario: Scenario) -> str:
        value = getattr(scenario.study, self._quantity.name)
        value = self._usual(scenario) if value is None else value
        return "" if value is None else str(value)

    def _with_typed(self, typed: str, scenario: Scenario) -> Scenario:
        name = self._quantity.name
        value = self._quantity.read(typed) if typed.strip() else getattr(Study, name)
        return scenario.with_study(**{name: value})


def _read_numbers(text: str, quantity: Quantity, is_span: bool) -> tuple[float, ...]:
    """Split at semicolons, or else at spaces. A comma alone cannot split: it is a decimal mark."""
    words = text.split(";") if ";" in text else [word.rstrip(",") for word in text.split()]
    values = tuple(quantity.read(word) for word in words if word.strip())
    if len(values) > limits.CURVES:
        raise too_many(Text("values", "nilai"), len(values), limits.CURVES)
    if is_span and (len(values) != 2 or values[1] - values[0] <= 1e-9 * abs(values[1])):
        raise refuse(
            "Type two numbers, the smaller first, such as 0; 1.",
            "Ketik dua angka, yang lebih kecil dahulu, misalnya 0; 1.",
        )
    return values
