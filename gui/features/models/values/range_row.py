"""A parameter's range in the table: the ± button, and the two ends under its row."""

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtGui import QFocusEvent
from PySide6.QtWidgets import QGridLayout, QHBoxLayout, QToolButton, QWidget

from core import InputError
from core.model.quantity import Quantity
from core.scenario.ranges import Span
from core.text import excerpt
from gui import language
from gui.features.models.values.value_row import COLUMNS
from gui.language import say
from gui.widgets.plain import ERROR_STYLE, FAINT_STYLE, plain_label, tooltip
from gui.widgets.value_field import ValueField


class _HighField(ValueField):
    def focusOutEvent(self, event: QFocusEvent) -> None:
        """Qt tells only of a field that was edited, but the low end may be waiting for this one."""
        super().focusOutEvent(event)
        if event.reason() != Qt.FocusReason.PopupFocusReason:
            self.editingFinished.emit()


class RangeRow(QObject):
    toggled = Signal(bool)
    edited = Signal(float, float)

    def __init__(self, parent: QWidget, parameter: Quantity, grid: QGridLayout, row: int) -> None:
        """`row` is the value's own row of the grid."""
        super().__init__(parent)
        self._parameter, self._ends = parameter, (0.0, 0.0)
        name = excerpt(say(parameter.label), 60)
        self.button = QToolButton(autoRaise=True)
        self.button.setCheckable(True)
        self.button.setText("±")
        self.button.setFixedWidth(self.button.fontMetrics().height() + 6)
        self.button.setAccessibleName(self.tr("Range of {name}").format(name=name))
        about = self.tr("Not sure of this value? Give it a range, and the plot shows bands.")
        self.button.setToolTip(tooltip(about))
        self.low, self.high = self.fields = ValueField(), _HighField()
        self.problem = plain_label(style=ERROR_STYLE)
        self._holder = QWidget()
        line = QHBoxLayout(self._holder)
        line.setContentsMargins(0, 0, 0, 3)
        line.addStretch()
        for field, caption in zip(self.fields, (self.tr("range from"), self.tr("to")), strict=True):
            field.setAlignment(Qt.AlignmentFlag.AlignRight)
            field.setAccessibleName(f"{name}, {caption}")
            field.setToolTip(
                tooltip(self.tr("Every value in it is equally likely. It moves with the slider."))
            )
            field.setFixedWidth(field.fontMetrics().horizontalAdvance("0,000000000") + 8)
            field.setAcceptDrops(False)
            field.editingFinished.connect(self.commit)
            line.addWidget(plain_label(caption, FAINT_STYLE, wrap=False))
            line.addWidget(field)
        grid.addWidget(self.button, row, COLUMNS)
        for widget in (self._holder, self.problem):
            grid.addWidget(widget, grid.rowCount(), 1, 1, COLUMNS - 1)
            widget.hide()
        self.button.clicked.connect(self.toggled)

    def show_range(self, ends: Span | None) -> None:
        if ends is None and self._holder.isHidden() and not self.button.isChecked():
            return
        self.button.setChecked(ends is not None)
        if ends is None:
            if any(field.hasFocus() for field in self.fields):
                self.button.setFocus()
            self.problem.hide()
        elif ends != self._ends or self._holder.isHidden():
            self._ends = ends
            self._show_ends()
        self._holder.setVisible(ends is not None)

    def commit(self) -> bool:
        """False where what was typed is refused."""
        if self._holder.isHidden() or not any(field.isModified() for field in self.fields):
            return True
        try:
            low, high = (
                self._parameter.read(field.text()) if field.isModified() else end
                for field, end in zip(self.fields, self._ends, strict=True)
            )
        except InputError as error:
            self._show_ends()
            self.refuse(error)
            return False
        # To move a range past itself, one end has to be typed first.
        if (
            low >= high
            and self.low.isModified()
            and not self.high.isModified()
            and self.high.hasFocus()
        ):
            return False
        self._show_ends()
        self.edited.emit(low, high)
        return self.problem.isHidden()

    def refuse(self, error: InputError) -> None:
        self.problem.setText(say(error.text))
        self.problem.show()

    def _show_ends(self) -> None:
        self.problem.hide()
        for field, end in zip(self.fields, self._ends, strict=True):
            field.setText(self._parameter.show(end, language.current()))
            field.setCursorPosition(0)
            if field.hasFocus():
                field.selectAll()
