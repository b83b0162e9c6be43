"""What the tabs have in common."""

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from gui.document import Document
from gui.results import Results


class Page(QWidget):
    """Redraws when there is a new result, but only while it can be seen."""

    def __init__(self, document: Document, results: Results) -> None:
        super().__init__()
        self.document, self.results = document, results
        results.changed.connect(self._refresh_if_seen)

    def refresh(self) -> None:
        raise NotImplementedError

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()

    def _refresh_if_seen(self) -> None:
        if self.isVisible():
            self.refresh()
