import gc

import pytest
from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QFileDialog, QMessageBox

from gui import language
from gui.shell.application import application
from gui.shell.window import MainWindow
from gui.state.cache import forget_everything
from gui.state.settings import Settings
from tests.gui.driver import Driver, Prompts


@pytest.fixture(scope="session", autouse=True)
def styled(qapp):
    application()


@pytest.fixture(autouse=True)
def tidy(qapp):
    """As in the program, garbage is collected on the main thread only."""
    gc.disable()
    language.use("en")
    forget_everything()
    yield
    qapp.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    gc.collect(0)
    gc.enable()


@pytest.fixture
def prompts(monkeypatch):
    prompts = Prompts()
    monkeypatch.setattr(QMessageBox, "exec", lambda box: prompts.answer(box))
    monkeypatch.setattr(QFileDialog, "getOpenFileName", prompts.choose_file)
    monkeypatch.setattr(QFileDialog, "getSaveFileName", prompts.choose_file)
    return prompts


@pytest.fixture
def user(qtbot, tmp_path, prompts):
    window = MainWindow(Settings(tmp_path / "settings.ini"))
    window.resize(1366, 740)
    with qtbot.waitActive(window):
        window.show()
        window.activateWindow()
    driver = Driver(qtbot, window)
    driver.settle()
    yield driver
    window.stop_work()
    window.hide()
    window.deleteLater()
