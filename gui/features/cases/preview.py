"""A series as a plot beside its table, with a sentence above and what to check below."""

from collections.abc import Sequence

from PySide6.QtWidgets import QGridLayout, QPlainTextEdit, QWidget

from core import Series
from core.series.series import Finding
from gui.features.cases.counts_table import CountsTable
from gui.language import say
from gui.render.series_figure import series_drawing
from gui.widgets.key_view import KeyView
from gui.widgets.plain import plain_label
from gui.widgets.plot_view import PlotView
from gui.widgets.scrolling import is_screen_short

_ASKING = "padding: 6px; border-radius: 3px; background: #fff3c4; color: #513c06; font-weight: bold"
_TELLING = "padding: 6px; font-weight: bold"


class Preview(QWidget):
    def __init__(self, editable: bool) -> None:
        super().__init__()
        self.sentence = plain_label()
        self.plot, self.key, self.table = PlotView(), KeyView(), CountsTable(editable)
        self.findings = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self.findings.setAccessibleName(self.tr("Worth checking"))
        self.findings.setFixedHeight(
            (3 if is_screen_short() else 6) * self.fontMetrics().lineSpacing() + 12
        )
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.addWidget(self.sentence, 0, 0, 1, 2)
        grid.addWidget(self.plot, 1, 0)
        grid.addWidget(self.key, 2, 0)
        grid.addWidget(self.table, 1, 1, 2, 1)
        grid.addWidget(self.findings, 3, 0, 1, 2)
        grid.setRowStretch(1, 1)

    def hasHeightForWidth(self) -> bool:
        """Or Windows would hold the dialog to the plot's preferred height, whatever the screen."""
        return False

    def tell(self, text: str, urgent: bool = False) -> None:
        self.sentence.setText(text)
        self.sentence.setStyleSheet(_ASKING if urgent else _TELLING)

    def draw(self, series: Series | None, findings: Sequence[Finding] = ()) -> None:
        if series:
            drawing = series_drawing(series, findings)
            self.plot.show_drawing(drawing)
            self.key.show_drawing(drawing)
        self.plot.set_dimmed(series is None, blank=series is None)
        self.key.setVisible(series is not None)
        lines = [f"• {say(each.text)}" for each in findings]
        self.findings.setPlainText(
            "\n".join(lines) or self.tr("The checks found no gap and no odd count.") * bool(series)
        )
