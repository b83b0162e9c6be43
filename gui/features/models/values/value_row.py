"""One row of the parameter table: symbol, name, value, unit, slider and reset."""

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QGridLayout, QToolButton, QWidget

from core import InputError, read_number
from core.model.quantity import Quantity
from core.text import excerpt
from gui import language
from gui.language import number, say
from gui.widgets.plain import (
    ERROR_COLOUR,
    FAINT_COLOUR,
    ShortenedLabel,
    in_colour,
    plain_label,
    tooltip,
)
from gui.widgets.value_field import ValueField
from gui.widgets.value_slider import ValueSlider

COLUMNS = 6
_LONGEST_SYMBOL = 4
_USUAL, _CHANGED, _REFUSED = QColor("white"), QColor("#fff3c4"), QColor("#ffe3e3")


class ValueRow(QObject):
    edited = Signal(float, object)
    """The new value, and the gesture it belongs to or None."""

    def __init__(self, parent: QWidget, quantity: Quantity, unit: str, typical: float) -> None:
        super().__init__(parent)
        self.quantity = quantity
        self._value = self._preset_value = quantity.default
        self._is_shown = False
        label = excerpt(say(quantity.label), 60)
        # A longer one is a word, which the label or the tooltip gives whole.
        symbol = quantity.symbol if len(quantity.symbol) <= _LONGEST_SYMBOL else ""
        # Each widget is made in its parent, because moving it there takes as long again.
        self._symbol = plain_label(symbol, wrap=False, parent=parent)
        bold = self._symbol.font()
        bold.setBold(True)
        self._symbol.setFont(bold)
        self._name = plain_label("" if label == self._symbol.text() else label, parent=parent)
        # Or one long word would set the column's width.
        self._name.setMinimumWidth(13 * self._name.fontMetrics().averageCharWidth())
        self._unit = in_colour(ShortenedLabel(unit, parent), FAINT_COLOUR)
        self.field = ValueField(parent)
        self.field.setAlignment(Qt.AlignmentFlag.AlignRight)
        self.field.setAccessibleName(label)
        width = self.field.fontMetrics().horizontalAdvance("0,000000000") + 8
        self.field.setFixedSize(width, self.field.sizeHint().height())
        self.field.setAcceptDrops(False)
        self.slider = ValueSlider(quantity, typical, parent=parent)
        self.slider.setAccessibleName(label)
        self.reset_button = QToolButton(parent)
        self.reset_button.setAutoRaise(True)
        self.reset_button.setText("↺")
        self.reset_button.setFixedWidth(self.field.fontMetrics().height() + 6)
        self.reset_button.setAccessibleName(self.tr("Reset {name}").format(name=label))
        policy = self.reset_button.sizePolicy()
        policy.setRetainSizeWhenHidden(True)
        self.reset_button.setSizePolicy(policy)
        self.problem = in_colour(plain_label(parent=parent), ERROR_COLOUR)
        self.hint = in_colour(plain_label(parent=parent), FAINT_COLOUR)
        self._cells = (self._symbol, self._name, self.field, self._unit, self.slider)

        source = say(quantity.source)
        about = (
            f"{say(quantity.label)} ({quantity.name}){', ' if unit else ''}{unit}",
            say(quantity.description),
            self.tr("Source of the preset's value: {source}").format(source=source)
            if source
            else "",
        )
        tip = tooltip(*about)
        for cell in self._cells:
            cell.setToolTip(tip)
        self.field.setAccessibleDescription(" ".join(about[1:]))
        self.field.editingFinished.connect(self.commit)
        self.slider.moved_to.connect(self.edited)
        self.reset_button.clicked.connect(self._reset)

    @property
    def is_changed(self) -> bool:
        return self._value != self._preset_value

    def add_to(self, grid: QGridLayout) -> None:
        row = grid.rowCount()
        for column, cell in enumerate((*self._cells, self.reset_button)):
            grid.addWidget(cell, row, column)
        for remark in (self.problem, self.hint):
            grid.addWidget(remark, row + 1, 1, 1, COLUMNS - 1)
            remark.hide()

    def set_visible(self, visible: bool) -> None:
        for cell in self._cells:
            cell.setVisible(visible)
        self.reset_button.setVisible(visible and self.is_changed)

    def show_value(self, value: float, preset_value: float) -> None:
        if self._is_shown and (value, preset_value) == (self._value, self._preset_value):
            return
        self._value, self._preset_value, self._is_shown = value, preset_value, True
        self.slider.show_value(value)
        back_to = self.quantity.show(preset_value, language.current())
        self.reset_button.setToolTip(self.tr("Changed. Reset to {value}").format(value=back_to))
        self.reset_button.setVisible(self.is_changed)
        self._show_field("")

    def commit(self) -> None:
        """Take what was typed. An untouched field shows a rounded value, so it is left alone."""
        if not self.field.isModified():
            return
        typed, before = self.field.text(), self._value
        try:
            value = self.quantity.read(typed)
        except InputError as error:
            self.refuse(error)
        else:
            self._show_field("")
            self.edited.emit(value, None)
            self._point_out_other_reading(typed, value, before)

    def _point_out_other_reading(self, typed: str, value: float, before: float) -> None:
        """1.200 is 1.2 here, but someone who had 600 months in mind probably meant 1200."""
        grouped = read_number(typed, whole=True, share=True)
        if grouped != value and before**2 > grouped * value:
            hint = self.tr("Read as {value}. For {other}, type it without a point or comma.")
            self.hint.setText(hint.format(value=number(value), other=number(grouped)))
            self.hint.show()

    def refuse(self, error: InputError) -> None:
        kept = self.tr("The value stays {value}.")
        shown = self.quantity.show(self._value, language.current())
        self._show_field(f"{say(error.text)} {kept.format(value=shown)}")

    def clear_refusal(self) -> None:
        if not self.problem.isHidden():
            self._show_field("")

    def _reset(self) -> None:
        self.field.setFocus()  # The button is about to vanish.
        self.edited.emit(self._preset_value, None)

    def _show_field(self, problem: str) -> None:
        self.field.setText(self.quantity.show(self._value, language.current()))
        self.field.setCursorPosition(0)
        if self.field.hasFocus():
            self.field.selectAll()
        self.hint.hide()
        self.problem.setText(problem)
        self.problem.setVisible(bool(problem))
        palette, font = self.field.palette(), self.field.font()
        colour = _REFUSED if problem else _CHANGED if self.is_changed else _USUAL
        palette.setColor(QPalette.ColorRole.Base, colour)
        font.setBold(self.is_changed)
        self.field.setPalette(palette)
        self.field.setFont(font)
