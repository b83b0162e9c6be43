"""Starting Qt: for the window, or only to draw."""

import gc
import os
import signal
import sys
from functools import partial

from pyqtgraph.util.garbage_collector import GarbageCollector
from PySide6.QtCore import QSize, Qt, QTimer
from PySide6.QtGui import QColor, QFont, QIcon, QPalette
from PySide6.QtWidgets import QApplication

import resources
from core.text import Language
from gui import language
from gui.shell import error_log
from gui.shell.error_reporter import ErrorReporter
from gui.shell.window import MainWindow
from gui.state.settings import Settings

_WINDOW_SIZE = QSize(1360, 800)


def application() -> QApplication:
    """One light look everywhere, so that a dark theme cannot hide the marked values."""
    existing = QApplication.instance()
    app = existing if isinstance(existing, QApplication) else QApplication(["napas"])
    app.setApplicationName("Napas")
    app.setStyle("Fusion")
    app.styleHints().setColorScheme(Qt.ColorScheme.Light)
    palette = QPalette(QColor("#f0f2f4"))
    palette.setColor(QPalette.ColorRole.Highlight, QColor("#1b78b3"))
    palette.setColor(QPalette.ColorRole.HighlightedText, QColor("white"))
    palette.setColor(QPalette.ColorRole.AlternateBase, QColor("#f3f5f7"))
    app.setPalette(palette)
    if not app.desktopSettingsAware():  # Under Wine, where Qt then falls back to any font.
        app.setFont(QFont(["Segoe UI", "DejaVu Sans", "Tahoma"], 9))
    app.setWindowIcon(QIcon(str(resources.FOLDER / "icons" / "napas.png")))
    return app


def start_without_display(chosen: Language) -> None:
    # On Windows the offscreen platform has no fonts, and the usual one needs no display.
    if sys.platform != "win32":
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
    application()
    language.use(chosen)


def show_window(settings: Settings, chosen: Language | None) -> MainWindow:
    application()
    language.use(chosen or settings.language or language.computer_language())
    # The worker then hands the interpreter back to the window after 1 ms instead of 5.
    sys.setswitchinterval(0.001)
    gc.freeze()
    # A collection on a worker thread could destroy a widget there, so a timer does them all.
    collector = GarbageCollector()
    window = MainWindow(settings)
    window.destroyed.connect(collector.timer.stop)
    window.setProperty("collector", collector)
    room = window.screen().availableSize()
    window.resize(_WINDOW_SIZE.boundedTo(room * 0.9))
    if room.height() < _WINDOW_SIZE.height() + 50:
        window.showMaximized()
    else:
        window.show()
    return window


def run_window(file: str | None, chosen: Language | None) -> int:
    app = application()
    error_log.record_native_crashes()
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Qt's loop would swallow Ctrl+C.
    window = show_window(Settings(), chosen)
    ErrorReporter(window)
    QTimer.singleShot(0, window, partial(window.resume, file))
    code = app.exec()
    window.stop_work()
    return code
