"""The editor takes the parameter table's place, and every page on the right follows it."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import (
    QGridLayout,
    QHBoxLayout,
    QLabel,
    QPushButton,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from core import Text, limits
from core.files.editing.cells import in_language, shown
from core.files.editing.checking import TOTAL, Remark
from core.files.editing.draft import Draft, Section
from core.files.editing.review import review
from core.files.editing.session import Editing
from core.model.units import time_unit
from gui import language
from gui.features.editor.columns import Sections
from gui.features.editor.remarks import Remarks
from gui.features.editor.rows import Rows
from gui.features.editor.table import SectionTable
from gui.language import say
from gui.state.document import Document
from gui.widgets.choice import Choice
from gui.widgets.plain import FAINT_STYLE, plain_label, tab_through
from gui.widgets.value_field import ValueField

_TIME_UNITS = ("hour", "day", "week", "month", "year", "")


class Editor(QWidget):
    finished = Signal()
    abandoned = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._shown: Editing | None = None
        self.name, self.time_unit = ValueField(), Choice(8)
        self.name.setMaxLength(limits.TEXT_LENGTH // 10)
        self.tabs = QTabWidget()
        self.tables: dict[Section, SectionTable] = {}
        self._titles: dict[Section, str] = {}
        for section, (title, advice, columns) in Sections().tables().items():
            self._add_table(section, title, advice, Rows(section, columns))
        self.remarks = Remarks(self._titles)
        self.remove_button = QPushButton(self.tr("Remove the row"))
        self.cancel_button = QPushButton(self.tr("Discard the changes"))
        self.done_button = QPushButton(self.tr("Save the model"))

        top = QGridLayout()
        for column, (caption, field) in enumerate(
            ((self.tr("&Name"), self.name), (self.tr("Time in"), self.time_unit))
        ):
            label = QLabel(caption)
            label.setBuddy(field)
            field.setAccessibleName(caption.replace("&", ""))
            top.addWidget(label, 0, 2 * column)
            top.addWidget(field, 0, 2 * column + 1)
        top.setColumnStretch(1, 1)
        bottom = QHBoxLayout()
        for button in (self.remove_button, self.cancel_button, self.done_button):
            bottom.addWidget(button)
        bottom.insertStretch(1)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(8, 8, 0, 2)
        layout.addLayout(top)
        layout.addWidget(self.tabs, 3)
        layout.addWidget(self.remarks, 1)
        layout.addLayout(bottom)

        self.name.editingFinished.connect(self._take_name)
        self.time_unit.activated.connect(self._take_time_unit)
        self.remarks.chosen.connect(self.go_to)
        self.remarks.name_wanted.connect(self._add_name)
        self.remove_button.clicked.connect(self._remove_row)
        self.cancel_button.clicked.connect(self.abandoned)
        self.done_button.clicked.connect(self.finished)
        document.changed.connect(self._refresh)
        self._refresh()

    @property
    def table(self) -> SectionTable:
        return list(self.tables.values())[self.tabs.currentIndex()]

    def commit_typing(self) -> bool:
        self._take_name()
        self.table.commit_typing()
        return True

    def go_to(self, remark: Remark) -> None:
        if remark.section:
            self.tabs.setCurrentIndex(list(self.tables).index(remark.section))
            self.table.go_to(remark.row or 0, remark.key)

    def _add_table(self, section: Section, title: str, advice: str, rows: Rows) -> None:
        self.tables[section], self._titles[section] = SectionTable(rows, title), title
        rows.edited.connect(self._document.edit_draft)
        page = QWidget()
        layout = QVBoxLayout(page)
        layout.setContentsMargins(4, 4, 4, 4)
        layout.addWidget(plain_label(advice, FAINT_STYLE))
        layout.addWidget(self.tables[section], 1)
        self.tabs.addTab(page, title)

    @property
    def _draft(self) -> Draft:
        return self.table.rows.draft

    def _take_name(self) -> None:
        if self.name.isModified():
            self.name.setModified(False)
            before, typed = self._draft.head.get("label"), self.name.text().strip()
            label = in_language(before, typed, language.current()) or before
            self._document.edit_draft(self._draft.with_head(label=label))

    def _take_time_unit(self) -> None:
        self._document.edit_draft(self._draft.with_head(time_unit=self.time_unit.currentData()))

    def _add_name(self, name: str) -> None:
        if name == TOTAL:
            self._add_total()
        else:
            self._add_parameter(name)

    def _add_total(self) -> None:
        row, compartments = len(self._draft.rows["definitions"]), self._draft.names("compartments")
        named = self._draft.with_cell("definitions", row, "name", TOTAL)
        total = " + ".join(filter(None, compartments))
        self._document.edit_draft(named.with_cell("definitions", row, "rate", total))
        self.go_to(Remark(Text(), "definitions", row, "rate"))

    def _add_parameter(self, name: str) -> None:
        row = len(self._draft.rows["parameters"])
        self._document.edit_draft(self._draft.with_cell("parameters", row, "name", name))
        self.go_to(Remark(Text(), "parameters", row, "value"))
        self.table.edit(self.table.currentIndex())

    def _remove_row(self) -> None:
        section, row = self.table.rows.section, self.table.currentIndex().row()
        if 0 <= row < len(self._draft.rows[section]):
            self._document.edit_draft(self._draft.without_row(section, row))
        self.table.setFocus()

    def _refresh(self) -> None:
        editing = self._document.editing
        if editing is None or editing is self._shown:
            return
        self._shown, draft, remarks = editing, editing.draft, [*editing.remarks]
        if editing.is_valid:
            remarks += review(self._document.scenario, draft.names("definitions"))
        for index, (section, table) in enumerate(self.tables.items()):
            here = [each for each in remarks if each.section == section]
            table.rows.show_draft(draft, here)
            self.tabs.setTabText(index, self._titles[section] + " (!)" * bool(here))
        self.remarks.show_remarks(remarks)
        chain = [*self.tables.values(), *self.remarks.buttons, self.remove_button]
        tab_through(*chain, self.cancel_button, self.done_button)
        label = draft.head.get("label") or draft.head["id"]
        self.name.setText(shown(label, "label", language.current()))
        self.time_unit.clear()
        for unit in dict.fromkeys([*_TIME_UNITS, own := draft.head.get("time_unit", "")]):
            if unit or own != "unstated":
                self.time_unit.addItem(say(time_unit(unit).many), unit)
        self.time_unit.select(own)
