"""The help window: the manual's contents, a search, and one chapter."""

from PySide6.QtCore import QEvent, QSize, Qt, QTimer, QUrl
from PySide6.QtGui import QKeySequence, QShortcut, QTextDocument
from PySide6.QtWidgets import (
    QDialog,
    QGridLayout,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QPushButton,
    QWidget,
)

from core.text import Text
from gui import language
from gui.features.help import manual
from gui.features.help.browser import Browser
from gui.features.help.manual import Chapter
from gui.language import say
from gui.widgets.plain import FAINT_STYLE, plain_label

_SIZE = QSize(1080, 720)
_BAR_AND_PADDING = 36
_CHAPTER_ID = Qt.ItemDataRole.UserRole


class HelpWindow(QDialog):
    def __init__(self, parent: QWidget) -> None:
        """It ends with `parent` but is not its child, which would cover it for good and be
        blocked by its dialogs. The caller must therefore keep a reference."""
        super().__init__()
        self.setAttribute(Qt.WidgetAttribute.WA_QuitOnClose, False)
        parent.destroyed.connect(self.deleteLater)
        self.setWindowFlag(Qt.WindowType.WindowMinMaxButtonsHint)
        self.chapter = manual.chapters()[0]
        self.search = QLineEdit(clearButtonEnabled=True)
        self.contents, self.browser = QListWidget(), Browser()
        self.contents.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.contents.setStyleSheet("QListView::item { padding: 2px }")
        self.hint = plain_label(style=FAINT_STYLE)
        self.close_button = QPushButton(autoDefault=False)  # Enter belongs to the search.
        grid = QGridLayout(self)
        grid.addWidget(self.search, 0, 0)
        grid.addWidget(self.contents, 1, 0, 2, 1)
        grid.addWidget(self.browser, 0, 1, 2, 2)
        grid.addWidget(self.hint, 2, 1)
        grid.addWidget(self.close_button, 2, 2)
        grid.setColumnStretch(1, 1)
        self.resize(_SIZE.boundedTo(parent.screen().availableSize() * 0.9))

        self.search.textChanged.connect(self._search)
        self.search.returnPressed.connect(self._find_next)
        self.contents.currentItemChanged.connect(self._take_choice)
        self.contents.itemActivated.connect(lambda: self.browser.setFocus())
        self.browser.anchorClicked.connect(self._follow_link)
        self.close_button.clicked.connect(self.reject)
        QShortcut(QKeySequence("Ctrl+F"), self, self._begin_search)
        QShortcut(QKeySequence("F3"), self, self._find_next)
        self._translate()

    def show_page(self, page_id: str) -> None:
        """Takes a chapter's id too. An unknown one opens the first chapter."""
        self.search.clear()
        self._turn_to(manual.chapter_for(page_id) or manual.chapters()[0])
        self.setWindowState(self.windowState() & ~Qt.WindowState.WindowMinimized)
        self.show()
        self.raise_()
        self.activateWindow()
        self.browser.setFocus()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.LanguageChange:
            QTimer.singleShot(0, self, self._translate)  # Once every catalogue is in place.
        super().changeEvent(event)

    def _translate(self) -> None:
        self.setWindowTitle(say(Text("Napas help", "Bantuan Napas")))
        self.search.setPlaceholderText(say(Text("Find (Ctrl+F)", "Cari (Ctrl+F)")))
        self.search.setAccessibleName(self.search.placeholderText())
        self.contents.setAccessibleName(say(Text("Contents", "Daftar isi")))
        self.close_button.setText(say(Text("Close", "Tutup")))
        titles = (say(each.title) for each in manual.chapters())
        width = max(map(self.fontMetrics().horizontalAdvance, titles)) + _BAR_AND_PADDING
        for widget in (self.search, self.contents):
            widget.setFixedWidth(width)
        self._list_chapters()
        self._turn_to(self.chapter)

    @property
    def _words(self) -> str:
        return " ".join(self.search.text().split())

    def _matching(self) -> list[Chapter]:
        words = self._words.casefold()
        return [each for each in manual.chapters() if words in _plain_text(each).casefold()]

    def _list_chapters(self) -> None:
        matching = self._matching()
        self.contents.blockSignals(True)
        self.contents.clear()
        for part in manual.parts():
            if listed := [each for each in part.chapters if each in matching]:
                heading, font = QListWidgetItem(say(part.title), self.contents), self.font()
                font.setBold(True)
                heading.setFont(font)
                heading.setForeground(self.palette().highlight())
                heading.setFlags(Qt.ItemFlag.NoItemFlags)
            for chapter in listed:
                QListWidgetItem(say(chapter.title), self.contents).setData(_CHAPTER_ID, chapter.id)
        self.contents.blockSignals(False)
        found = Text("Enter goes to the next match.", "Enter menuju hasil berikutnya.")
        missing = Text("Not found. Try another word.", "Tidak ditemukan. Coba kata lain.")
        self.hint.setText(say(found if matching else missing) if self._words else "")

    def _turn_to(self, chapter: Chapter) -> None:
        self.chapter = chapter
        self.contents.blockSignals(True)
        for row in range(self.contents.count()):
            if self.contents.item(row).data(_CHAPTER_ID) == chapter.id:
                self.contents.setCurrentRow(row)
        self.contents.blockSignals(False)
        self.browser.setAccessibleName(say(chapter.title))
        folder = manual.image_folder(language.current())
        self.browser.show_markdown(_markdown(chapter) + _link_onward(chapter), folder)
        self.browser.mark(self._words)
        self.browser.find(self._words)

    def _take_choice(self, item: QListWidgetItem | None) -> None:
        if item and (chapter := manual.chapter_for(item.data(_CHAPTER_ID))):
            self._turn_to(chapter)

    def _follow_link(self, link: QUrl) -> None:
        if link.isRelative() and manual.chapter_for(link.fragment()):
            self.show_page(link.fragment())

    def _begin_search(self) -> None:
        self.search.setFocus()
        self.search.selectAll()

    def _search(self) -> None:
        self._list_chapters()
        matching = self._matching()
        self._turn_to(matching[0] if matching and self.chapter not in matching else self.chapter)

    def _find_next(self) -> None:
        if self._words and (matching := self._matching()) and not self.browser.find(self._words):
            # After a change of language, the open chapter may not be among them.
            later = matching.index(self.chapter) + 1 if self.chapter in matching else 0
            self._turn_to(matching[later % len(matching)])


def _markdown(chapter: Chapter) -> str:
    return f"## {say(chapter.title)}\n\n{say(chapter.text)}"


def _plain_text(chapter: Chapter) -> str:
    """As it is read, so that a search finds no file name and is not cut by a line's end."""
    document = QTextDocument()
    document.setMarkdown(_markdown(chapter))
    return document.toPlainText()


def _link_onward(chapter: Chapter) -> str:
    later = manual.chapters()[manual.chapters().index(chapter) + 1 :]
    link = Text("\n\nNext: [{title}](#{id})", "\n\nBerikutnya: [{title}](#{id})")
    return say(link.format(title=later[0].title, id=later[0].id)) if later else ""
