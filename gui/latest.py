"""The result of the newest request, and whether the one at hand is out of date."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

from PySide6.QtCore import QObject, QTimer, Signal

from core import Cancelled, Text
from core.work import CancelCheck, Watch
from gui.jobs import JobRunner

# Dimming for every wait shorter than this would only flicker.
_LAG_SECONDS = 0.1

UNEXPECTED = Text(
    "The calculation stopped with an unexpected error. Undo the last change.",
    "Perhitungan berhenti karena kesalahan tak terduga. Urungkan perubahan terakhir.",
)


@dataclass(frozen=True)
class Request:
    subject: Any
    """An older result may stand in for a moment, as a frame of a drag, if this is the same."""
    inputs: object
    work: Callable[[Watch], Any]
    if_it_fails: Any

    def asks_the_same_as(self, other: "Request | None") -> bool:
        return other is not None and (self.subject, self.inputs) == (other.subject, other.inputs)


class Latest(QObject):
    changed = Signal()
    """There is a new result, or the one at hand has begun to lag."""
    progressed = Signal(float)

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.result: Any = None
        self.answered: Request | None = None
        self.is_lagging = False
        """The result has been out of date for long enough to notice."""
        self.wanted: Request | None = None
        self._held: Request | None = None
        self._lag = QTimer(self, singleShot=True, interval=round(1000 * _LAG_SECONDS))
        self._lag.timeout.connect(self._mark_lagging)
        self._runner = JobRunner(self)
        self._runner.succeeded.connect(self._receive)

    @property
    def is_current(self) -> bool:
        return self.wanted is not None and self.wanted.asks_the_same_as(self.answered)

    def request(self, request: Request) -> None:
        self.hold(request)
        self.release()

    def hold(self, request: Request) -> None:
        """The result at hand is out of date from now on, but the work waits for `release`."""
        if request.asks_the_same_as(self.wanted):
            return
        if request.asks_the_same_as(self.answered):
            self.cancel()
            self.wanted, self.is_lagging = request, False
            return
        self.wanted = self._held = request

    def release(self) -> None:
        held, self._held = self._held, None
        if held and not self.is_current:
            self._runner.submit(partial(self._work, held))
            if not self._lag.isActive():
                self._lag.start()

    def cancel(self) -> None:
        if self.wanted is not None and not self.is_current:
            self._runner.cancel()
        self.wanted = self._held = None
        self._lag.stop()

    def stop(self) -> None:
        self.wanted = self._held = None
        self._runner.stop()

    def _work(self, request: Request, cancelled: CancelCheck) -> tuple[Request, Any, object]:
        due = time.monotonic() + _LAG_SECONDS

        def report(share: float) -> None:
            nonlocal due
            if time.monotonic() > due:
                due = time.monotonic() + _LAG_SECONDS / 2
                self.progressed.emit(share)

        try:
            return request, request.work(Watch(cancelled, report)), None
        except Cancelled:
            raise
        except Exception as error:
            return request, request.if_it_fails, error

    def _receive(self, answer: tuple[Request, Any, Exception | None]) -> None:
        request, result, error = answer
        if self.wanted is not None and not self.is_current:
            is_frame = request.subject == self.wanted.subject and not self.is_lagging
            if is_frame or request.asks_the_same_as(self.wanted):
                self.answered, self.result, self.is_lagging = request, result, False
                if self.is_current:
                    self._lag.stop()
                else:
                    self._lag.start()
                self.changed.emit()
        if error is not None:
            raise error

    def _mark_lagging(self) -> None:
        self.is_lagging = True
        self.changed.emit()
