"""A read-only table of results."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QBrush, QColor, QResizeEvent
from PySide6.QtWidgets import QTableWidget, QTableWidgetItem

from gui.topics.display import Table
from gui.widgets.plain import tooltip

_WIDEST_COLUMN = 230
_STEP = 14  # Widths change in steps, so that columns hold still under a slider.
_MARK = QBrush(QColor("#fff3c4"))


class TableView(QTableWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setAlternatingRowColors(True)
        self.setTabKeyNavigation(False)
        self.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.setHorizontalScrollMode(QTableWidget.ScrollMode.ScrollPerPixel)
        self.setVerticalScrollMode(QTableWidget.ScrollMode.ScrollPerPixel)
        self.setMinimumHeight(48)
        self.setAccessibleName(self.tr("Table"))
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        self._table = Table((), ())
        self._texts: list[list[str]] = []

    @property
    def full_height(self) -> int:
        bar = self.horizontalScrollBar()
        extra = self.horizontalHeader().sizeHint().height() + 2 * self.frameWidth()
        return self.verticalHeader().length() + extra + (bar.height() if bar.maximum() else 0)

    def show_table(self, table: Table) -> None:
        texts = table.texts()
        if (table.marked, table.wraps) != (self._table.marked, self._table.wraps) or (
            table.header != self._table.header
        ):
            self.setRowCount(0)
            self.setColumnCount(len(table.header))
            self.setHorizontalHeaderLabels(list(table.header))
            self._texts = []
        self.setRowCount(len(texts))
        self._texts = [*self._texts, *[[]] * len(texts)][: len(texts)]
        for row, (cells, before) in enumerate(zip(texts, self._texts, strict=True)):
            for column, text in enumerate(cells if cells != before else ()):
                item = self.item(row, column) or self._new_item(table, row, column)
                item.setText(text)
                item.setToolTip(tooltip(text) if len(text) > 25 else "")
        self._table, self._texts = table, texts
        self._fit_columns()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_columns()

    def _new_item(self, table: Table, row: int, column: int) -> QTableWidgetItem:
        item = QTableWidgetItem()
        if column and not (table.wraps and column == len(table.header) - 1):
            item.setTextAlignment(Qt.AlignmentFlag.AlignCenter)
        if row in table.marked:
            item.setBackground(_MARK)
        self.setItem(row, column, item)
        return item

    def _fit_columns(self) -> None:
        """No number is cut. Spare room is shared, or given to a column of prose."""
        metrics, header = self.fontMetrics(), self._table.header
        if len(header) != self.columnCount() or not header:
            return
        widths = [
            min(
                _STEP * (2 + metrics.horizontalAdvance(max(cells, key=len)) // _STEP),
                _WIDEST_COLUMN,
            )
            for cells in zip(header, *self._texts, strict=True)
        ]
        spare = self.viewport().width() - sum(widths)
        if self._table.wraps:
            widths[-1] = max(widths[-1] + spare, 150)
        elif spare > 0:
            widths = [width + spare // len(widths) for width in widths]
        for column, width in enumerate(widths):
            self.setColumnWidth(column, width)
        if self._table.wraps:
            self.resizeRowsToContents()
