"""The ways that counts get into the scenario. Each is one undo step."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QWidget

from core import NapasError, Series
from core.cases.samples import example_series, template
from core.cases.sheets import Book, book_of_text, open_book
from core.storage import write_atomically
from gui import dialogs, language
from gui.cases.import_dialog import ImportDialog
from gui.cases.typing_dialog import TypingDialog
from gui.document import Document
from gui.settings import Settings


class CaseActions(QObject):
    status = Signal(str)

    def __init__(self, window: QWidget, document: Document, settings: Settings) -> None:
        super().__init__(window)
        self._window, self._document, self._settings = window, document, settings

    def choose_and_open(self) -> None:
        kinds = [
            self.tr("Spreadsheets (*.xlsx *.xls *.ods *.csv *.tsv *.txt)"),
            self.tr("All files (*)"),
        ]
        title = self.tr("Open a spreadsheet of cases")
        if path := dialogs.choose_source(self._window, title, self._settings, kinds):
            self.open(path)

    def open(self, path: Path) -> None:
        self._settings.remember_folder(path.parent)
        self._import(path.name, partial(open_book, path))

    def paste(self) -> None:
        self.take_text(QGuiApplication.clipboard().text())

    def take_text(self, text: str) -> None:
        if text.strip():
            self._import(self.tr("the clipboard"), partial(book_of_text, text))
        else:
            advice = self.tr(
                "Nothing is copied. In Excel, select the table with its headings and press Ctrl+C."
            )
            dialogs.ask(self._window, advice, dialogs.Button.Ok, dialogs.Button.Ok)

    def type_counts(self) -> None:
        present = self._document.scenario.cases
        self._run(TypingDialog(self._window, None if present and present.simulated else present))

    def use_example(self) -> None:
        self._store(example_series())

    def remove(self) -> None:
        self._store(None)

    def save_template(self) -> None:
        title, kinds = self.tr("Save a blank template"), ["Excel (*.xlsx)"]
        name = self.tr("cases.xlsx")
        if chosen := dialogs.choose_destination(self._window, title, self._settings, name, kinds):
            try:
                write_atomically(chosen[0], template(language.current()))
            except NapasError as error:
                dialogs.tell(self._window, self.tr("Nothing was saved."), error.text)
            else:
                self.status.emit(self.tr("Saved {path}").format(path=chosen[0]))

    def _import(self, name: str, load: Callable[[], Book]) -> None:
        self._run(ImportDialog(self._window, name, load, self._document.scenario.cases))

    def _run(self, dialog: ImportDialog | TypingDialog) -> None:
        dialog.accepted.connect(lambda: self._store(dialog.series))
        dialog.finished.connect(dialog.deleteLater)
        dialog.open()

    def _store(self, series: Series | None) -> None:
        replaced = self._document.scenario.cases is not None
        self._document.edit(replace(self._document.scenario, cases=series))
        self._document.turn_to("cases")
        self.status.emit(self.tr("Undo brings the earlier counts back.") if replaced else "")
