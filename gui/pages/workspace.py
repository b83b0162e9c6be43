"""The Models workspace: inputs on the left, the answer and the tabs on the right."""

from PySide6.QtWidgets import QSplitter, QTabWidget, QVBoxLayout, QWidget

from gui.document import Document
from gui.pages.curves import CurvesPage
from gui.pages.equilibria import EquilibriaPage
from gui.pages.model import ModelPage
from gui.results import Results
from gui.widgets.answer import Answer
from gui.widgets.inputs import Inputs


class Workspace(QSplitter):
    def __init__(self, document: Document, results: Results) -> None:
        super().__init__(childrenCollapsible=False)
        self.inputs, self.answer = Inputs(document), Answer(results)
        self.curves = CurvesPage(document, results)
        self.equilibria = EquilibriaPage(document, results)
        self.about_model = ModelPage(document, results)
        self.tabs = QTabWidget()
        self.tabs.addTab(self.curves, self.tr("&Curves"))
        self.tabs.addTab(self.equilibria, self.tr("E&quilibria"))
        self.tabs.addTab(self.about_model, self.tr("&About the model"))

        right = QWidget()
        layout = QVBoxLayout(right)
        layout.setContentsMargins(0, 0, 4, 0)
        layout.addWidget(self.answer)
        layout.addWidget(self.tabs, 1)
        self.addWidget(self.inputs)
        self.addWidget(right)
        self.inputs.setMinimumWidth(self.fontMetrics().averageCharWidth() * 54)
        self.setSizes([5700, 7900])
