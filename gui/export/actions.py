"""Export figure, copy figure, export numbers. Each waits for the result of the values on screen."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QObject, QSize, Signal
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QWidget

from core import Analysis, NapasError, Simulation
from core.storage import write_atomically
from gui import dialogs
from gui.document import Document
from gui.export.csv_dialect import DECIMAL_COMMA, DECIMAL_POINT, regional_dialect
from gui.export.image import png_bytes, render
from gui.export.image_dialog import ImageDialog
from gui.export.size import HEIGHT, WIDTH
from gui.outcome import Outcome
from gui.plots.drawing import Drawing, drawing_of
from gui.plots.panel import Zoom
from gui.results import Results
from gui.settings import Settings


class Exports(QObject):
    done = Signal(str)

    def __init__(
        self,
        window: QWidget,
        document: Document,
        results: Results,
        settings: Settings,
        zooms: Callable[[], list[Zoom]],
    ) -> None:
        super().__init__(window)
        self._window, self._document, self._results = window, document, results
        self._settings, self._zooms = settings, zooms

    def export_figure(self) -> None:
        self._with_result(self._save_figure)

    def copy_figure(self) -> None:
        self._with_result(self._copy_figure)

    def export_numbers(self) -> None:
        self._with_result(self._save_numbers)

    def _with_result(self, export: Callable[[Simulation, Analysis | None], None]) -> None:
        def use(outcome: Outcome) -> None:
            try:
                if outcome.simulation is None:
                    raise outcome.failure
                export(outcome.simulation, outcome.analysis)
            except NapasError as error:
                dialogs.tell(self._window, self.tr("Nothing was exported."), error.text)

        self._results.when_current(use)

    def _drawing(self, simulation: Simulation, analysis: Analysis | None) -> Drawing:
        return drawing_of(simulation, analysis, self._document.scenario.view)

    def _save_figure(self, simulation: Simulation, analysis: Analysis | None) -> None:
        size = QSize(self._settings.image_side(WIDTH), self._settings.image_side(HEIGHT))
        zooms = self._zooms()
        dialog = ImageDialog(self._window, self._drawing(simulation, analysis), zooms, size)
        accepted, drawing, size = dialog.exec(), dialog.drawing, dialog.image_size
        dialog.deleteLater()
        kinds = [self.tr("PNG image (*.png)")]
        if accepted and (chosen := self._choose(self.tr("Save figure"), ".png", kinds)):
            self._settings.remember_image_side(WIDTH, size.width())
            self._settings.remember_image_side(HEIGHT, size.height())
            self._write(chosen[0], png_bytes(render(drawing, size.width(), size.height(), zooms)))

    def _copy_figure(self, simulation: Simulation, analysis: Analysis | None) -> None:
        size = int(WIDTH.default), int(HEIGHT.default)
        image = render(self._drawing(simulation, analysis), *size, self._zooms())
        QGuiApplication.clipboard().setImage(image)
        self.done.emit(self.tr("The figure is copied. Paste it into a document."))

    def _save_numbers(self, simulation: Simulation, _: Analysis | None) -> None:
        dialects = {
            self.tr("CSV for Excel on this computer (*.csv)"): regional_dialect(),
            self.tr("CSV with a decimal comma: 0,5 (*.csv)"): DECIMAL_COMMA,
            self.tr("CSV with a decimal point: 0.5 (*.csv)"): DECIMAL_POINT,
        }
        if chosen := self._choose(self.tr("Export numbers"), ".csv", list(dialects)):
            path, kind = chosen
            self._write(path, dialects.get(kind, regional_dialect()).encode(simulation))

    def _choose(self, title: str, suffix: str, kinds: list[str]) -> tuple[Path, str] | None:
        name = dialogs.suggested_name(self._document) + suffix
        return dialogs.choose_destination(self._window, title, self._settings, name, kinds)

    def _write(self, path: Path, data: bytes) -> None:
        write_atomically(path, data)
        self._settings.remember_folder(path.parent)
        self.done.emit(self.tr("Saved {path}").format(path=path))
