"""One section of the draft as a table's model. The last row is blank, and typing there adds one."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QColor

from core.files.editing.cells import shown, with_typed
from core.files.editing.checking import Remark
from core.files.editing.draft import Draft, Section
from gui import language
from gui.language import say
from gui.widgets.plain import tooltip

Index = QModelIndex | QPersistentModelIndex
_Role = Qt.ItemDataRole
_MISTAKE, _WARNING, _HINT = QColor("#ffd0d0"), QColor("#fff3c4"), QColor("#7b8794")


@dataclass(frozen=True)
class Column:
    key: str
    title: str
    kind: Literal["text", "formula", "tick", "choice"] = "text"
    about: str = ""
    options: Mapping[str, str] | None = None
    """Labels by value, the first being for none. In a flow, the groups' names follow."""


class Rows(QAbstractTableModel):
    edited = Signal(object)
    """The new draft."""

    def __init__(self, section: Section, columns: Sequence[Column]) -> None:
        super().__init__()
        self.section, self.columns = section, columns
        self.draft = Draft.of({})
        self._remarks: Sequence[Remark] = ()

    def show_draft(self, draft: Draft, remarks: Sequence[Remark]) -> None:
        """Without a reset, which would lose the cell that the user is at."""
        before, after = len(self.draft.rows[self.section]), len(draft.rows[self.section])
        if after > before:
            self.beginInsertRows(QModelIndex(), before + 1, after)
        elif after < before:
            self.beginRemoveRows(QModelIndex(), after + 1, before)
        self.draft, self._remarks = draft, remarks
        if after > before:
            self.endInsertRows()
        elif after < before:
            self.endRemoveRows()
        self.dataChanged.emit(self.index(0, 0), self.index(after, len(self.columns) - 1))

    def options(self, column: Column) -> dict[str, str]:
        groups = self.draft.names("compartments") if self.section == "flows" else []
        return {**(column.options or {}), **{name: name for name in groups if name}}

    def rowCount(self, parent: Index = QModelIndex()) -> int:  # noqa: B008
        return len(self.draft.rows[self.section]) + 1

    def columnCount(self, parent: Index = QModelIndex()) -> int:  # noqa: B008
        return len(self.columns)

    def headerData(self, place: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        if orientation == Qt.Orientation.Vertical:
            return place + 1 if role == _Role.DisplayRole else None
        column = self.columns[place]
        texts: dict[int, str] = {
            _Role.DisplayRole: column.title,
            _Role.ToolTipRole: tooltip(column.about),
        }
        return texts.get(role)

    def flags(self, index: Index) -> Qt.ItemFlag:
        is_tick = self.columns[index.column()].kind == "tick"
        kind = Qt.ItemFlag.ItemIsUserCheckable if is_tick else Qt.ItemFlag.ItemIsEditable
        return super().flags(index) | kind

    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        column, rows = self.columns[index.column()], self.draft.rows[self.section]
        is_blank = index.row() >= len(rows)
        value = None if is_blank else rows[index.row()].get(column.key)
        if role in (_Role.BackgroundRole, _Role.ToolTipRole):
            here = [r for r in self._remarks if (r.row, r.key) == (index.row(), column.key)]
            if role == _Role.ToolTipRole:
                whole = self.data(index) or ""
                return tooltip(whole * (len(whole) > 20), *(say(each.text) for each in here))
            return _MISTAKE if any(r.is_mistake for r in here) else _WARNING if here else None
        if column.kind == "tick":
            states = (Qt.CheckState.Unchecked, Qt.CheckState.Checked)
            return states[bool(value)] if role == _Role.CheckStateRole and not is_blank else None
        text = shown(value, column.key, language.current())
        if role == _Role.DisplayRole and is_blank:
            return self.tr("+ add") if index.column() == 0 else ""
        if role == _Role.DisplayRole and column.options:
            return column.options.get(text, text) if text else next(iter(column.options.values()))
        if role == _Role.ForegroundRole and (is_blank or not text):
            return _HINT
        return text if role in (_Role.DisplayRole, _Role.EditRole) else None

    def setData(self, index: Index, value: Any, role: int = _Role.EditRole) -> bool:
        place = self.section, index.row(), self.columns[index.column()].key
        if role == _Role.CheckStateRole:
            draft = self.draft.with_cell(*place, Qt.CheckState(value) == Qt.CheckState.Checked)
        else:
            draft = with_typed(self.draft, *place, value, language.current())
        if draft is not self.draft:
            self.edited.emit(draft)
        return True
