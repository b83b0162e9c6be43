"""A section's table, worked like a spreadsheet."""

from PySide6.QtCore import QAbstractItemModel, Qt, QTimer, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QAbstractItemDelegate,
    QComboBox,
    QHeaderView,
    QLineEdit,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
    QWidget,
)

from core import limits
from gui.features.editor.formula_field import FormulaField
from gui.features.editor.rows import Index, Rows
from gui.widgets.scrolling import is_screen_short

_Hint = QAbstractItemDelegate.EndEditHint
_Trigger = QTableView.EditTrigger
_CHARACTERS = {"name": 13, "initial": 13, "value": 13, "from": 13, "to": 13, "kind": 13}
_NARROW_SHARE = 0.7


class SectionTable(QTableView):
    def __init__(self, rows: Rows, title: str) -> None:
        super().__init__()
        self.rows = rows
        rows.setParent(self)
        self.setModel(rows)
        self.setItemDelegate(_Cells(self, rows))
        self.setAccessibleName(title)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.setEditTriggers(
            _Trigger.DoubleClicked
            | _Trigger.SelectedClicked
            | _Trigger.EditKeyPressed
            | _Trigger.AnyKeyPressed
        )
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 9)
        header, letter = self.horizontalHeader(), self.fontMetrics().averageCharWidth()
        letter = round(letter * _NARROW_SHARE) if is_screen_short() else letter
        for place, column in enumerate(rows.columns):
            if column.key in ("label", "rate"):
                header.setSectionResizeMode(place, QHeaderView.ResizeMode.Stretch)
            else:
                least = letter * _CHARACTERS.get(column.key, 0)
                self.setColumnWidth(place, max(least, header.sectionSizeHint(place)))
        self.clicked.connect(self._edit_if_plain_to_see)

    def commit_typing(self) -> None:
        if editor := self.indexWidget(self.currentIndex()):
            self.commitData(editor)
            self.closeEditor(editor, _Hint.NoHint)

    def go_to(self, row: int, key: str) -> None:
        keys = [column.key for column in self.rows.columns]
        self.setCurrentIndex(self.rows.index(row, keys.index(key) if key in keys else 0))
        self.setFocus()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        index, is_editing = self.currentIndex(), self.state() == QTableView.State.EditingState
        is_editable = index.isValid() and self.rows.flags(index) & Qt.ItemFlag.ItemIsEditable
        is_enter = event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
        if is_editable and not is_editing and is_enter:
            self.edit(index)
        elif self._is_at_a_tick and is_enter:
            self._go_past(index)
        elif is_editable and not is_editing and event.key() == Qt.Key.Key_Delete:
            self.rows.setData(index, "")
        else:
            super().keyPressEvent(event)

    def closeEditor(self, editor: QWidget, hint: _Hint) -> None:
        """Enter and Tab go on to the next cell, so that a row is typed straight through."""
        index = self.currentIndex()
        super().closeEditor(editor, _Hint.NoHint)
        if hint in (_Hint.SubmitModelCache, _Hint.EditNextItem):
            self._go_past(index)

    def focusNextPrevChild(self, forward: bool) -> bool:
        """A tick has no editor to close, and Tab must still get past it."""
        is_last = self.currentIndex().row() == self.rows.rowCount() - 1
        if forward and self.hasFocus() and self._is_at_a_tick and not is_last:
            self._go_past(self.currentIndex())
            return True
        return super().focusNextPrevChild(forward)

    @property
    def _is_at_a_tick(self) -> bool:
        index = self.currentIndex()
        return index.isValid() and self.rows.columns[index.column()].kind == "tick"

    def _go_past(self, index: Index) -> None:
        width = len(self.rows.columns)
        row, column = divmod(index.row() * width + index.column() + 1, width)
        self.setCurrentIndex(self.rows.index(min(row, self.rows.rowCount() - 1), column))

    def _edit_if_plain_to_see(self, index: Index) -> None:
        """An empty cell or a list has nothing that a first click could be meant to select."""
        column = self.rows.columns[index.column()]
        is_empty = not index.data(Qt.ItemDataRole.EditRole)
        is_open = self.state() == QTableView.State.EditingState
        if column.kind != "tick" and not is_open and (is_empty or column.kind == "choice"):
            self.edit(self.rows.index(index.row(), index.column()))
            if isinstance(editor := self.indexWidget(index), QComboBox):
                QTimer.singleShot(0, editor, editor.showPopup)


class _List(QComboBox):
    picked = Signal()
    """From the open list. Arrow keys and letters on the closed one only look around."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self._closing = QTimer(self, singleShot=True)
        self.activated.connect(self._tell)

    def _tell(self) -> None:
        if self._closing.isActive():
            self.picked.emit()

    def hidePopup(self) -> None:
        if self.view().isVisible():
            self._closing.start(0)
        super().hidePopup()


class _Cells(QStyledItemDelegate):
    def __init__(self, parent: QWidget, rows: Rows) -> None:
        super().__init__(parent)
        self._rows = rows

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        column = self._rows.columns[index.column()]
        if column.kind == "choice":
            choice = _List(parent)
            for value, label in self._rows.options(column).items():
                choice.addItem(label, value)
            choice.picked.connect(lambda: self._finish(choice))
            return choice
        if column.kind == "formula":
            names = self._rows.draft.names("compartments", "parameters", "definitions")
            field = FormulaField(parent, [*filter(None, names)])
            field.entered.connect(lambda: self._finish(field))
            return field
        return QLineEdit(parent, maxLength=limits.TEXT_LENGTH // 10)

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        text = index.data(Qt.ItemDataRole.EditRole)
        if isinstance(editor, QComboBox):
            editor.setCurrentIndex(max(editor.findData(text), 0))
        elif isinstance(editor, QLineEdit) and not editor.isModified():
            editor.setText(text)

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        if isinstance(editor, QComboBox):
            model.setData(index, editor.currentData())
        elif isinstance(editor, QLineEdit):
            model.setData(index, editor.text())

    def _finish(self, editor: QWidget) -> None:
        self.commitData.emit(editor)
        self.closeEditor.emit(editor, _Hint.SubmitModelCache)
