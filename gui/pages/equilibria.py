"""The equilibria side by side, with their stability."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHeaderView, QTableWidget, QTableWidgetItem, QVBoxLayout

from core import Analysis
from core.analysis.result import KIND_LABELS, VERDICT_LABELS
from core.text import excerpt, format_complex
from gui import language
from gui.document import Document
from gui.language import number, say
from gui.pages.page import Page
from gui.plots.drawing import label_of
from gui.results import Results
from gui.widgets.plain import FAINT_STYLE, plain_label


class EquilibriaPage(Page):
    def __init__(self, document: Document, results: Results) -> None:
        super().__init__(document, results)
        explanation = self.tr(
            "At an equilibrium the size of every group stays the same. After a small disturbance "
            "the groups return to a stable one, and move away from an unstable one."
        )
        self.table = QTableWidget()
        self.table.setAlternatingRowColors(True)
        self.table.setTabKeyNavigation(False)
        self.table.setAccessibleName(self.tr("Equilibria"))
        self.table.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.table.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 10)
        self.remark = plain_label(style=FAINT_STYLE)
        layout = QVBoxLayout(self)
        for widget in (plain_label(explanation), self.table, self.remark):
            layout.addWidget(widget)

    def refresh(self) -> None:
        outcome = self.results.outcome
        analysis = outcome.analysis if outcome else None
        self.table.setEnabled(not self.results.is_lagging)
        equilibria = analysis.equilibria if analysis else ()
        rows = self._rows(analysis) if analysis and equilibria else []
        self.table.setColumnCount(len(equilibria))
        self.table.setRowCount(len(rows))
        self.table.setHorizontalHeaderLabels([say(KIND_LABELS[each.kind]) for each in equilibria])
        self.table.setVerticalHeaderLabels([heading for heading, _ in rows])
        for row, (_, cells) in enumerate(rows):
            for column, text in enumerate(cells):
                self._cell(row, column).setText(text)
        self.remark.setText(" ".join(self._remarks(analysis)) if analysis else "")

    def _cell(self, row: int, column: int) -> QTableWidgetItem:
        item = self.table.item(row, column)
        if item is None:
            item = QTableWidgetItem()
            item.setTextAlignment(Qt.AlignmentFlag.AlignCenter)
            self.table.setItem(row, column, item)
        return item

    def _rows(self, analysis: Analysis) -> list[tuple[str, list[str]]]:
        equilibria = analysis.equilibria
        rows = [(self.tr("Stability"), [say(VERDICT_LABELS[each.verdict]) for each in equilibria])]
        for group in analysis.scenario.model.compartments:
            values = [each.state.get(group.name) for each in equilibria]
            if any(value is not None for value in values):
                cells = ["" if value is None else number(value) for value in values]
                rows.append((excerpt(label_of(group), 40), cells))
        for index in range(max(len(each.eigenvalues) for each in equilibria)):
            cells = [
                format_complex(each.eigenvalues[index], language.current())
                if index < len(each.eigenvalues)
                else ""
                for each in equilibria
            ]
            rows.append((self.tr("Eigenvalue {number}").format(number=index + 1), cells))
        return rows

    def _remarks(self, analysis: Analysis) -> list[str]:
        remarks = []
        if all(each.kind != "endemic" for each in analysis.equilibria):
            remarks.append(self.tr("No endemic equilibrium was found at these values."))
        if unit := say(analysis.scenario.model.population_unit):
            remarks.append(self.tr("Unit of the groups: {unit}.").format(unit=excerpt(unit)))
        rule = self.tr(
            "An equilibrium is stable when every eigenvalue has a negative real part, and "
            "undecided when the largest real part is zero."
        )
        return [*remarks, rule]
