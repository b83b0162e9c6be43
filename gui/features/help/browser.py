"""Shows one chapter, with its images as wide as there is room for."""

from pathlib import Path

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import (
    QColor,
    QImage,
    QPainter,
    QResizeEvent,
    QTextCursor,
    QTextDocument,
    QTextFrameFormat,
    QTextLength,
    QTextTable,
)
from PySide6.QtWidgets import QTextBrowser, QTextEdit

_MARGIN, _PARAGRAPH_GAP, _ITEM_GAP = 14, 9, 4
_FOUND, _RULE, _FRAME = QColor("#ffe066"), QColor("#c8ced4"), QColor("#5c6670")


class Browser(QTextBrowser):
    """It follows no link itself; `anchorClicked` tells of one."""

    def __init__(self) -> None:
        super().__init__()
        self._images: dict[str, QImage] = {}
        self._image_folder = Path()
        self.setOpenLinks(False)
        # Or a narrower image would remove the bar, which would widen the image again.
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        font = self.font()
        font.setPointSizeF(font.pointSizeF() + 1)
        self.setFont(font)

    def show_markdown(self, text: str, image_folder: Path) -> None:
        self._images, self._image_folder = {}, image_folder
        self.document().clear()  # Forgets the images, which have one name in both languages.
        self.setMarkdown(text)
        self.document().setDocumentMargin(_MARGIN)
        self._space_paragraphs()
        for frame in self.document().rootFrame().childFrames():
            if isinstance(frame, QTextTable):
                _rule(frame)
        self.moveCursor(QTextCursor.MoveOperation.Start)
        self.verticalScrollBar().setValue(0)

    def mark(self, words: str) -> None:
        marks, found = [], self.document().find(words)
        while not found.isNull():
            mark = QTextEdit.ExtraSelection()
            mark.cursor = found  # type: ignore[attr-defined]
            mark.format.setBackground(_FOUND)  # type: ignore[attr-defined]
            marks.append(mark)
            found = self.document().find(words, found)
        self.setExtraSelections(marks)

    def loadResource(self, kind: int, name: QUrl | str) -> QImage:
        file = QUrl(name).fileName()
        image = QImage(str(self._image_folder / file))
        self._images[file] = image.convertToFormat(QImage.Format.Format_RGB32)
        return self._fitted(self._images[file])

    def resizeEvent(self, event: QResizeEvent) -> None:
        if event.size().width() != event.oldSize().width():
            for name, image in self._images.items():
                kind = QTextDocument.ResourceType.ImageResource
                self.document().addResource(kind, QUrl(name), self._fitted(image))
        super().resizeEvent(event)

    def _fitted(self, image: QImage) -> QImage:
        """Scaled here, to the screen's own pixels, because the text's painter does it coarsely."""
        width = min(image.width(), self.viewport().width() - 2 * _MARGIN - 2)
        ratio, smooth = self.devicePixelRatioF(), Qt.TransformationMode.SmoothTransformation
        fitted = image.scaledToWidth(int(width * ratio), smooth)
        with QPainter(fitted) as painter:  # A frame, or it would pass for part of this window.
            painter.setPen(_FRAME)
            painter.drawRect(fitted.rect().adjusted(0, 0, -1, -1))
        fitted.setDevicePixelRatio(ratio)
        return fitted

    def _space_paragraphs(self) -> None:
        block = self.document().begin()
        while block.isValid():
            cursor, style = QTextCursor(block), block.blockFormat()
            if not cursor.currentTable():
                gap = _ITEM_GAP if block.textList() else _PARAGRAPH_GAP
                style.setTopMargin(gap)
                style.setBottomMargin(gap)
                cursor.setBlockFormat(style)
            block = block.next()


def _rule(table: QTextTable) -> None:
    style = table.format()
    style.setWidth(QTextLength(QTextLength.Type.PercentageLength, 100))
    style.setBorderCollapse(True)
    style.setBorder(1)
    style.setBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
    style.setBorderBrush(_RULE)
    style.setCellPadding(4)
    table.setFormat(style)
