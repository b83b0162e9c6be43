"""Keeps the run, the analysis and the visible page in step with the document."""

import threading
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject, QTimer, Signal

from core import Scenario, Text
from core.analysis.threshold import nearest_lever
from core.solve.native.batch import without_compiling
from core.work import Watch
from gui import language
from gui.document import Document
from gui.jobs import JobRunner
from gui.latest import UNEXPECTED, Latest, Request
from gui.outcome import Outcome, Part, compute
from gui.sampled import Sampled
from gui.topics.display import Ahead, Display, Topic, attempt

# The lever waits for a pause, so that it never delays the plot.
_LEVER_DELAY_MILLISECONDS = 40
_TURNS_TO_PAINT, _LONGEST_WAIT_SECONDS = 5, 0.05

_Work = Callable[[Watch], object]


class Results(QObject):
    changed = Signal()
    """There is something new to draw: an outcome, a view of it, or that it lags."""
    published = Signal()
    """There is a whole new outcome, or it lags."""
    _arrived_early = Signal(object)

    def __init__(self, document: Document, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._document = document
        self._run, self.lever, self.page = Latest(self), Latest(self), Latest(self)
        self.sampled = Sampled(self)
        self._lever_pause = QTimer(self, singleShot=True, interval=_LEVER_DELAY_MILLISECONDS)
        self._lever_pause.timeout.connect(self._request_lever)
        self._needed_first: Part = "run"
        self._ahead: Ahead | None = None
        self._second_core = JobRunner(self)
        self._early: Outcome | None = None
        self._inputs_drawn, self._drawn = threading.Event(), threading.Event()
        self._arrived_early.connect(self._take_early)
        self.page.changed.connect(self._release_when_drawn)
        self._run.changed.connect(self._publish)
        document.changed.connect(self._follow_document)
        self._follow_document()

    @property
    def outcome(self) -> Outcome | None:
        outcome: Outcome | None = self._run.result
        return outcome

    @property
    def is_current(self) -> bool:
        return self._run.is_current

    @property
    def is_lagging(self) -> bool:
        """The outcome has been out of date for long enough to notice, so pages dim it."""
        return self._run.is_lagging

    @property
    def lever_sentence(self) -> Text:
        """Empty unless it is about the outcome at hand."""
        answered, outcome = self.lever.answered, self.outcome
        fits = answered and outcome and answered.inputs == outcome.scenario.bare
        sentence: Text = self.lever.result if fits else Text()
        return sentence

    def stop(self) -> None:
        self._lever_pause.stop()
        for each in (self._run, self.lever, self.page, self.sampled.bands, self.sampled.r0):
            each.stop()
        self._second_core.stop()

    def work_for(self, first: Part, ahead: Ahead | None = None) -> None:
        """What the visible page needs soonest after an edit."""
        self._needed_first, self._ahead = first, ahead

    def cancel_page(self) -> None:
        self._ahead = None
        self._second_core.cancel()
        self.page.cancel()

    def basis(self, part: Part) -> Outcome | None:
        """The newest outcome for a page that needs `part`, with the choices of what to show."""
        scenario, outcome = self._document.scenario, self.outcome
        if self._early and self._early.has(part) and not self.is_current:
            outcome = self._early
        if outcome is None or outcome.scenario.model != scenario.model:
            return None
        chosen = replace(
            outcome.scenario, view=scenario.view, study=scenario.study, cases=scenario.cases
        )
        return replace(outcome, scenario=chosen)

    def is_current_for(self, part: Part) -> bool:
        early = self._early if self._early and self._early.has(part) else None
        return self.is_current or bool(
            early and early.scenario.same_numbers_as(self._document.scenario)
        )

    def request_page(self, topic: Topic) -> None:
        scenario = self._document.scenario
        if topic.needs:
            basis = self.basis(topic.needs)
        else:
            basis = Outcome(Scenario.of(scenario.model).with_counts_of(scenario))
        if basis is None:
            self.page.cancel()
            return
        subject = (topic.id, scenario.model, language.current())
        failure = Display(problem=language.say(UNEXPECTED))
        self.page.request(
            Request(
                subject,
                basis.scenario,
                self._quickest(partial(attempt, topic.show, basis)),
                failure,
            )
        )

    def _follow_document(self) -> None:
        self._lever_pause.stop()
        self.lever.cancel()
        scenario = self._document.scenario.bare
        failure = Outcome(scenario, problem=UNEXPECTED)
        ahead = self._quickest(partial(self._run_ahead, self._document.scenario))
        work = self._quickest(partial(self._compute, scenario, self._needed_first, ahead))
        self._inputs_drawn.clear()
        self._after(2, self._inputs_drawn.set)
        self._run.request(Request(scenario.model, scenario, work, failure))
        self.sampled.follow(self._document.scenario)
        if self.is_current:
            self._publish()

    def _quickest(self, work: _Work) -> _Work:
        """Each edit of a model makes a new one, which would be compiled only to be run once."""
        return without_compiling(self._document.editing is not None)(work)

    def _run_ahead(self, scenario: Scenario, watch: Watch) -> None:
        if ahead := self._ahead:
            ahead(scenario, watch)

    def _compute(self, scenario: Scenario, first: Part, ahead: _Work, watch: Watch) -> Outcome:
        def hand_over(early: Outcome) -> None:
            self._drawn.clear()
            self._arrived_early.emit(early)
            self._drawn.wait(_LONGEST_WAIT_SECONDS)

        if self._ahead:  # If it fails, the page does the same work and reports why.
            self._second_core.submit(lambda cancelled: ahead(Watch(cancelled)))
        if first == "analysis":  # A run is native code, which leaves the interpreter free.
            self._inputs_drawn.wait(_LONGEST_WAIT_SECONDS)
        return compute(scenario, watch.cancelled, first, hand_over)

    def _take_early(self, early: Outcome) -> None:
        if early.scenario.same_numbers_as(self._document.scenario) or not self.is_lagging:
            self._early = early
            self.changed.emit()
        self._release_when_drawn()

    def _release_when_drawn(self) -> None:
        if self.page.wanted is None or self.page.is_current:
            self._after(_TURNS_TO_PAINT, self._go_on)

    def _go_on(self) -> None:
        self._drawn.set()
        self.sampled.bands.release()

    def _after(self, turns: int, action: Callable[[], None]) -> None:
        """Turns of the event loop. Two threads that share the interpreter take longer than the
        same two in turn, so the worker waits while the window paints."""
        if turns:
            QTimer.singleShot(0, self, partial(self._after, turns - 1, action))
        else:
            action()

    def _publish(self) -> None:
        self._early = self._early if self.is_lagging else None
        self._lever_pause.start()
        self.sampled.bands.release()
        self.published.emit()
        self.changed.emit()

    def _request_lever(self) -> None:
        outcome = self.outcome
        if self.page.wanted and not self.page.is_current and not self.page.is_lagging:
            self._lever_pause.start()
        elif self.is_current and outcome and outcome.analysis and outcome.analysis.r0 is not None:
            scenario = outcome.scenario
            self.lever.request(Request(None, scenario, partial(nearest_lever, scenario), Text()))
