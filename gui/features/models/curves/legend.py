"""The legend under the live plot. Each entry shows or hides its curve."""

from PySide6.QtCore import QPointF, QSize, Qt, Signal
from PySide6.QtGui import QContextMenuEvent, QIcon, QKeyEvent, QPainter, QPixmap, QResizeEvent
from PySide6.QtWidgets import QFrame, QListView, QListWidget, QListWidgetItem, QMenu

from core import Model
from core.text import excerpt
from gui.language import say
from gui.render.captions import label_of
from gui.render.plots import style
from gui.widgets.plain import tooltip

_SAMPLE = QSize(36, 12)
_MOST_ROWS = 3


class Legend(QListWidget):
    hidden_changed = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.setFlow(QListView.Flow.LeftToRight)
        self.setWrapping(True)
        self.setResizeMode(QListView.ResizeMode.Adjust)
        self.setSelectionMode(QListView.SelectionMode.NoSelection)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setIconSize(_SAMPLE)
        self.setSpacing(3)
        self.setAccessibleName(self.tr("Groups shown"))
        self._model: Model | None = None
        self._hidden: frozenset[str] = frozenset()
        self.itemClicked.connect(self._toggle)

    def show_model(self, model: Model, hidden: frozenset[str]) -> None:
        if model != self._model:
            self._fill(model)
        self._hidden = hidden
        for index, name in enumerate(model.compartment_names):
            state = Qt.CheckState.Unchecked if name in hidden else Qt.CheckState.Checked
            self.item(index).setCheckState(state)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Space and self.currentItem():
            self._toggle(self.currentItem())
        else:
            super().keyPressEvent(event)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        names = self._model.compartment_names if self._model else ()
        item = self.itemAt(event.pos()) or self.currentItem()
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        if item:
            others = frozenset(names) - {names[self.row(item)]}
            menu.addAction(self.tr("Show only this one"), lambda: self.hidden_changed.emit(others))
        menu.addAction(self.tr("Show all"), lambda: self.hidden_changed.emit(frozenset()))
        menu.popup(event.globalPos())

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_height()

    def _fill(self, model: Model) -> None:
        self._model = model
        self.clear()
        for index, compartment in enumerate(model.compartments):
            item = QListWidgetItem(self._sample(index), excerpt(label_of(compartment), 40), self)
            # Not user-checkable, so that a click anywhere on the entry toggles it exactly once.
            item.setFlags(Qt.ItemFlag.ItemIsEnabled)
            item.setCheckState(Qt.CheckState.Checked)
            item.setToolTip(
                tooltip(
                    say(compartment.description),
                    self.tr("Click to show or hide. Right-click for more."),
                )
            )
        self._fit_height()

    def _sample(self, index: int) -> QIcon:
        pixmap = QPixmap(_SAMPLE * 2)
        pixmap.setDevicePixelRatio(2)
        pixmap.fill(Qt.GlobalColor.transparent)
        with QPainter(pixmap) as painter:
            start = QPointF(0, _SAMPLE.height() / 2)
            style.draw_sample(painter, style.curve_pen(index), start, _SAMPLE.width())
        return QIcon(pixmap)

    def _fit_height(self) -> None:
        self.doItemsLayout()
        if self.count():
            places = [self.visualItemRect(self.item(index)) for index in range(self.count())]
            rows = min(len({place.top() for place in places}), _MOST_ROWS)
            self.setFixedHeight(rows * (places[0].height() + self.spacing()) + 2 * self.spacing())

    def _toggle(self, item: QListWidgetItem) -> None:
        if self._model is not None:
            self.hidden_changed.emit(self._hidden ^ {self._model.compartment_names[self.row(item)]})
