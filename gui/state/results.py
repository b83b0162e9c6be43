"""Keeps the run, the analysis and the bands in step with the document."""

from functools import partial

from PySide6.QtCore import QObject

from core import Text
from core.analysis.spread import Spread
from gui.state.calculations import Outcome, bands_of, outcome_of
from gui.state.document import Document
from gui.state.job import Job

# The page in front asks for what it needs at once, and is painted before the rest begins.
_PAGE_FIRST_MILLISECONDS = 30


class Results(QObject):
    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self.job = Job[Outcome](self, _PAGE_FIRST_MILLISECONDS)
        self.bands = Job[Spread](self, after=self.job)  # They take every core.
        document.changed.connect(self._follow_document)
        self._follow_document()

    @property
    def outcome(self) -> Outcome | None:
        if problem := self.job.problem:
            return Outcome(self._document.scenario, problem=problem.text)
        return self.job.result

    @property
    def spread(self) -> Spread | None:
        """None while there are no bands, or they are noticeably out of date."""
        return self.bands.result if self.bands.is_recent else None

    @property
    def bands_problem(self) -> Text:
        problem = self.bands.problem
        return problem.text if problem and self.bands.is_recent else Text()

    def _follow_document(self) -> None:
        scenario = self._document.scenario
        run = scenario.inputs_of("run")
        self.job.request(self._document.quickest(partial(outcome_of, run)), run, scenario.model)
        if scenario.study.ranges:
            inputs, subject = scenario.inputs_of("samples"), (scenario.model, [*scenario.ranges])
            self.bands.request(partial(bands_of, inputs), inputs, subject)
        elif self.bands.is_wanted:
            self.bands.cancel()
            self.bands.changed.emit()
