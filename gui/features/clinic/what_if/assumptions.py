"""What the plan assumes, and what things cost. Each change applies at once and can be undone."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QGridLayout,
    QScrollArea,
    QVBoxLayout,
    QWidget,
)

from core.model.quantity import Quantity
from core.scenario.plan_quantities import (
    ASSUMPTIONS,
    CASE_FATALITY,
    COSTS,
    DEATHS_FROM_CASES,
    HIB_EFFECT,
    LEVERS,
    MORTALITY,
    MORTALITY_PCV,
    PCV_EFFECT,
    Assumption,
)
from gui.features.clinic.fields import ClinicForm, in_percent, with_plan_value
from gui.language import say, tr
from gui.state.document import Document
from gui.widgets.plain import FAINT_STYLE, HEADING_STYLE, plain_label


class _PlanDialog(QDialog):
    def __init__(self, parent: QWidget, document: Document, advice: str, size: QSize) -> None:
        super().__init__(parent)
        self.form = ClinicForm(document)
        self._quantities: list[Quantity] = []
        self._grid = QGridLayout(self.form)
        self._grid.setAlignment(Qt.AlignmentFlag.AlignTop)
        self._grid.setColumnStretch(0, 1)
        scroll = QScrollArea(widgetResizable=True)
        scroll.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        scroll.setWidget(self.form)
        kinds = QDialogButtonBox.StandardButton
        buttons = QDialogButtonBox(kinds.Close)
        self.reset_button = buttons.addButton(
            self.tr("Reset all"), QDialogButtonBox.ButtonRole.ResetRole
        )
        for button in (self.reset_button, buttons.button(kinds.Close)):
            button.setAutoDefault(False)  # Enter takes a number, and must not also press one.
        layout = QVBoxLayout(self)
        for widget in (plain_label(advice), scroll, self.form.problem, buttons):
            layout.addWidget(widget)
        self.resize(size.boundedTo(parent.screen().availableSize() * 0.92))
        buttons.rejected.connect(self.reject)
        self.reset_button.clicked.connect(self._reset)

    def _add_row(
        self, label: str, about: str, cells: Sequence[Quantity | None], digits: int
    ) -> None:
        row = self._grid.rowCount()
        self._grid.addWidget(plain_label(label, "font-weight: bold"), row, 0)
        present = [each for each in cells if each]
        for column, quantity in enumerate(cells, 1):
            if quantity:
                self._grid.addWidget(self.form.plan_number(quantity, digits), row, column)
        unit = plain_label(say(in_percent(present[0]).unit), wrap=False)
        self._grid.addWidget(unit, row, len(cells) + 1)
        self._grid.addWidget(plain_label(about, FAINT_STYLE), row + 1, 0, 1, len(cells) + 2)
        self._quantities += present
        self.form.refresh()

    def _reset(self) -> None:
        usual = {each.name: each.default for each in self._quantities}
        self.form.change(lambda now: now.with_clinic(plan=now.clinic.plan.with_values(usual)))


class AssumptionsDialog(_PlanDialog):
    def __init__(self, parent: QWidget, document: Document, notes: Sequence[str]) -> None:
        advice = tr(
            "The ranges of the results come from the low and high values here. Replace any value "
            "for which you have a better local figure."
        )
        super().__init__(parent, document, advice, QSize(860, 620))
        self.setWindowTitle(self.tr("Assumptions and sources"))
        for column, heading in enumerate((self.tr("Value"), self.tr("Low"), self.tr("High")), 1):
            self._grid.addWidget(plain_label(heading, "font-weight: bold"), 0, column)
        first = (PCV_EFFECT, HIB_EFFECT, MORTALITY)
        for each in first:
            self._add_assumption(each)
        about = say(MORTALITY_PCV.description)
        self._add_row(say(MORTALITY_PCV.label), about, (MORTALITY_PCV, None, None), 6)
        self._add_assumption(CASE_FATALITY)
        self.from_cases = self._add_choice(DEATHS_FROM_CASES)
        for each in ASSUMPTIONS:
            if each not in (*first, CASE_FATALITY):
                self._add_assumption(each)
        for lever in LEVERS:
            about = f"{say(lever.today.description)} {say(lever.today.source)}"
            self._add_words(f"{say(lever.label)}: {about}", FAINT_STYLE)
        if notes:
            self._add_words(self.tr("How to read the result"), HEADING_STYLE)
            self._add_words("\n".join(f"• {note}" for note in notes))

    def _add_assumption(self, assumption: Assumption) -> None:
        about = f"{say(assumption.value.description)} {say(assumption.source)}".strip()
        self._add_row(say(assumption.label), about, assumption.quantities, 6)

    def _add_choice(self, quantity: Quantity) -> QCheckBox:
        """For a number that is 0 or 1."""
        box, name = QCheckBox(say(quantity.label)), quantity.name
        box.clicked.connect(
            lambda ticked: self.form.change(partial(with_plan_value, name, value=float(ticked)))
        )
        self.form.follow(lambda scenario: box.setChecked(bool(scenario.clinic.plan.value(name))))
        self._grid.addWidget(box, self._grid.rowCount(), 0, 1, 5)
        self._add_words(say(quantity.description), FAINT_STYLE)
        self._quantities.append(quantity)
        return box

    def _add_words(self, text: str, style: str = "") -> None:
        self._grid.addWidget(plain_label(text, style), self._grid.rowCount(), 0, 1, 5)


class CostsDialog(_PlanDialog):
    def __init__(self, parent: QWidget, document: Document) -> None:
        advice = tr("With costs, Napas also gives the cost of each case averted.")
        super().__init__(parent, document, advice, QSize(620, 380))
        self.setWindowTitle(self.tr("Costs"))
        for each in COSTS:
            self._add_row(say(each.label), say(each.description), (each,), 11)
