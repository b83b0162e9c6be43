"""A button for each experiment of the model's paper."""

from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QGridLayout, QPushButton, QWidget

from core.files.scenario_file import scenario_of_experiment
from core.model.published import Experiment
from core.text import excerpt
from gui.language import say
from gui.state.document import Document
from gui.widgets.plain import without_mnemonics
from gui.widgets.scrolling import is_screen_short


class ExperimentButtons(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(3)
        for index, experiment in enumerate(document.scenario.model.experiments):
            button = QPushButton(without_mnemonics(excerpt(say(experiment.label), 50)))
            button.setMinimumWidth(60)
            button.setToolTip(self.tr("Load this experiment of the paper. Undo brings yours back."))
            button.clicked.connect(partial(self._load, experiment))
            grid.addWidget(button, *divmod(index, 1 if is_screen_short() else 2))

    def _load(self, experiment: Experiment) -> None:
        scenario = self._document.scenario
        loaded = scenario_of_experiment(scenario.model, experiment)
        study = replace(loaded.study, pins=loaded.study.pins or scenario.study.pins)
        self._document.edit(replace(loaded.with_counts_of(scenario), study=study))
        self._document.turn_to(loaded.page)
