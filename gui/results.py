"""Keeps an outcome in step with the document, and says when it is not."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, QTimer, Signal

from core import Cancelled, Scenario, Text
from core.solve.derivative import CancelCheck
from gui.document import Document
from gui.jobs import JobRunner
from gui.outcome import Outcome, compute

# Dimming for every wait shorter than this would only flicker.
_LAG_MILLISECONDS = 100
_UNEXPECTED = Text(
    "The calculation stopped with an unexpected error. Undo the last change.",
    "Perhitungan berhenti karena kesalahan tak terduga. Urungkan perubahan terakhir.",
)


class Results(QObject):
    changed = Signal()
    """There is something new to draw: an outcome, a view of it, or that it lags."""

    def __init__(self, document: Document, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.outcome: Outcome | None = None
        self.is_lagging = False
        """The outcome has been out of date for long enough to notice, so pages dim it."""
        self._document = document
        self._requested: Scenario | None = None
        self._when_current: list[Callable[[Outcome], None]] = []
        self._lag = QTimer(self, singleShot=True, interval=_LAG_MILLISECONDS)
        self._lag.timeout.connect(self._mark_lagging)
        self._runner = JobRunner(self)
        self._runner.succeeded.connect(self._receive)
        self._runner.failed.connect(self._report)
        document.changed.connect(self._follow_document)
        self._follow_document()

    @property
    def is_current(self) -> bool:
        return self.outcome is not None and self._matches(self.outcome.scenario)

    def when_current(self, use: Callable[[Outcome], None]) -> None:
        """Call `use` with the outcome of the values on screen, now or as soon as it exists."""
        if self.outcome is not None and self.is_current:
            use(self.outcome)
        else:
            self._when_current[:] = [use]

    def stop(self) -> None:
        self._when_current.clear()
        self._runner.stop()

    def _matches(self, scenario: Scenario | None) -> bool:
        return scenario is not None and scenario.same_numbers_as(self._document.scenario)

    def _follow_document(self) -> None:
        if self.is_current:
            if self._requested is not None:
                self._requested = None
                self._runner.submit(lambda cancelled: None)  # Overtakes a run no longer wanted.
            self._publish()
        elif not self._matches(self._requested):
            self._requested = self._document.scenario
            self._runner.submit(partial(_compute, self._requested))
            if not self._lag.isActive():
                self._lag.start()

    def _receive(self, outcome: Outcome | None) -> None:
        if outcome is None or self.is_current:
            return
        is_frame_of_drag = outcome.simulation and outcome.scenario.model == (
            self._document.scenario.model
        )
        if self._matches(outcome.scenario) or (is_frame_of_drag and not self.is_lagging):
            self.outcome = outcome
            self._publish()

    def _publish(self) -> None:
        self.is_lagging = False
        if self.is_current:
            self._requested = None
            self._lag.stop()
        else:
            self._lag.start()
        self.changed.emit()
        while self._when_current and self.outcome and self.is_current:
            self._when_current.pop()(self.outcome)

    def _mark_lagging(self) -> None:
        self.is_lagging = True
        self.changed.emit()

    def _report(self, error: Exception) -> None:
        if isinstance(error, _Unexpected):
            self._receive(Outcome(error.scenario, problem=_UNEXPECTED))
        raise error


class _Unexpected(Exception):
    def __init__(self, scenario: Scenario) -> None:
        super().__init__(f"while computing the model {scenario.model.id!r}")
        self.scenario = scenario


def _compute(scenario: Scenario, cancelled: CancelCheck) -> Outcome:
    try:
        return compute(scenario, cancelled)
    except Cancelled:
        raise
    except Exception as error:
        raise _Unexpected(scenario) from error
