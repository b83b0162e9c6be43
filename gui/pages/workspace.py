"""The Models workspace: inputs on the left, the answer and the tabs on the right."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QSplitter, QTabWidget, QVBoxLayout, QWidget

from gui.document import Document
from gui.pages.curves import CurvesPage
from gui.pages.page import Page
from gui.pages.study import StudyPage
from gui.results import Results
from gui.topics.contents import Contents
from gui.widgets.answer import Answer
from gui.widgets.inputs import Inputs


class Workspace(QSplitter):
    page_refreshed = Signal()

    def __init__(self, document: Document, results: Results) -> None:
        super().__init__(childrenCollapsible=False)
        self._document = document
        self.inputs, self.answer = Inputs(document), Answer(results)
        contents = Contents().tabs()
        first, *others = contents.values()
        self.curves = CurvesPage(document, results, first)
        self.studies = [StudyPage(document, results, topics) for topics in others]
        self._pages: list[Page] = [self.curves, *self.studies]
        self.tabs = QTabWidget()
        for title, page in zip(contents, self._pages, strict=True):
            self.tabs.addTab(page, title)
            page.refreshed.connect(self.page_refreshed)

        right = QWidget()
        layout = QVBoxLayout(right)
        layout.setContentsMargins(0, 0, 4, 0)
        layout.addWidget(self.answer)
        layout.addWidget(self.tabs, 1)
        self.addWidget(self.inputs)
        self.addWidget(right)
        self.inputs.setMinimumWidth(self.fontMetrics().averageCharWidth() * 54)
        self.setSizes([5700, 7900])
        self._follow_document()
        document.changed.connect(self._follow_document)
        self.tabs.currentChanged.connect(self._turn)

    @property
    def page(self) -> Page:
        return self._pages[self.tabs.currentIndex()]

    def commit_typing(self) -> bool:
        """False where what was being typed is refused."""
        taken = [page.controls.commit_typing() for page in self.studies]
        return self.inputs.table.commit_typing() and all(taken)

    def _turn(self) -> None:
        self._document.turn_to(self.page.topic.id)

    def _follow_document(self) -> None:
        """A page that this version does not know leaves the tab where it is."""
        for page in self._pages:
            if any(topic.id == self._document.scenario.page for topic in page.topics):
                self.tabs.setCurrentWidget(page)
