"""The list of a draft's mistakes and warnings. Each leads to its cell."""

from collections.abc import Mapping, Sequence
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QFrame, QGridLayout, QScrollArea, QToolButton, QWidget

from core.files.editing.checking import Remark
from core.files.editing.draft import Section
from core.text import excerpt
from gui.language import say
from gui.widgets.plain import ERROR_STYLE, FAINT_STYLE, plain_label, without_mnemonics

_MOST_SHOWN = 8
_WARNING_STYLE = "color: #6b4e00"


class Remarks(QScrollArea):
    chosen = Signal(object)
    name_wanted = Signal(str)

    def __init__(self, titles: Mapping[Section, str]) -> None:
        super().__init__(widgetResizable=True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._titles = titles
        self.remarks: Sequence[Remark] | None = None
        self.buttons: list[QToolButton] = []

    def show_remarks(self, remarks: Sequence[Remark]) -> None:
        if remarks == self.remarks:
            return
        self.remarks, self.buttons = remarks, []
        panel = QWidget()
        grid = QGridLayout(panel)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(2)
        grid.setAlignment(Qt.AlignmentFlag.AlignTop)
        grid.setColumnStretch(1, 1)
        grid.addWidget(plain_label(self._summary(remarks), FAINT_STYLE), 0, 0, 1, 3)
        for row, remark in enumerate(remarks[:_MOST_SHOWN], 1):
            style = ERROR_STYLE if remark.is_mistake else _WARNING_STYLE
            grid.addWidget(plain_label(say(remark.text), style), row, 1)
            if remark.section:
                place = (
                    f"{self._titles[remark.section]} {'' if remark.row is None else remark.row + 1}"
                )
                button = self._button(grid, row, 0, place.strip())
                button.clicked.connect(partial(self.chosen.emit, remark))
            if remark.undefined:
                add = self.tr("Add {name}").format(name=excerpt(remark.undefined, 12))
                button = self._button(grid, row, 2, add)
                button.clicked.connect(partial(self.name_wanted.emit, remark.undefined))
        # The old one may hold the button whose click led here.
        if old := self.takeWidget():
            old.deleteLater()
        self.setWidget(panel)

    def _button(self, grid: QGridLayout, row: int, column: int, text: str) -> QToolButton:
        self.buttons.append(button := QToolButton())
        button.setText(without_mnemonics(text))
        grid.addWidget(button, row, column, Qt.AlignmentFlag.AlignTop)
        return button

    def _summary(self, remarks: Sequence[Remark]) -> str:
        if mistakes := sum(each.is_mistake for each in remarks):
            return self.tr(
                "Mistakes: {count}. For now, the right side shows the last model that worked."
            ).format(count=mistakes)
        if remarks:
            return self.tr("The model runs. Worth checking: {count}.").format(count=len(remarks))
        return self.tr("The model runs, and the checks found nothing wrong.")
