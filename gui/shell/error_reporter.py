"""An unexpected error is logged and shown, and the window stays open with its work."""

import sys
import traceback
from types import TracebackType

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QMessageBox, QWidget

from core import Text
from gui.language import say
from gui.shell import error_log
from gui.widgets import dialogs
from gui.widgets.dialogs import Button


class ErrorReporter(QObject):
    _raised = Signal(object)

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self._window = window
        self._latest = ""
        self._is_showing = False
        # Queued, because the error may come from another thread or from inside a paint event.
        self._raised.connect(self._show, Qt.ConnectionType.QueuedConnection)
        sys.excepthook = self._handle

    def _handle(
        self, kind: type[BaseException], error: BaseException, trace: TracebackType | None
    ) -> None:
        # An error in painting recurs as its dialog closes, and would leave no chance to save.
        signature = "".join(traceback.format_tb(trace))
        if signature != self._latest:
            self._latest = signature
            self._raised.emit(error_log.record(error))

    def _show(self, details: Text) -> None:
        if self._is_showing:
            return
        self._is_showing = True
        advice = self.tr(
            "Napas met an unexpected error. Your work is still open: save it under a new name, "
            "then restart Napas."
        )
        message = f"{advice}\n\n{say(details)}"
        dialogs.ask(self._window, message, Button.Ok, Button.Ok, QMessageBox.Icon.Critical)
        self._is_showing = False
