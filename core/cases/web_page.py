"""The rows of a web page's tables, with merged cells laid out as a spreadsheet has them."""

from html.parser import HTMLParser

from core import limits
from core.errors import too_many
from core.text import Text

_WIDEST_MERGE = 200


def tables_in(page: str) -> list[list[str]]:
    """Headings and paragraphs become rows of one cell, since they may hold the year."""
    reader = _Reader()
    reader.feed(page)
    reader.close()
    return [[" ".join(cell.split()) for cell in row] for row in reader.rows]


class _Reader(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.rows: list[list[str]] = []
        self._merged_until: dict[int, int] = {}
        self._open: int | None = None
        self._in_row, self._cells = False, 0

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "tr":
            self.rows.append([])
            self._open, self._in_row = None, True
        elif tag in ("td", "th") and self._in_row:
            row, spans = self.rows[-1], {key: value or "" for key, value in attrs}
            across, down = (_span(spans.get(key, "")) for key in ("colspan", "rowspan"))
            while self._merged_until.get(len(row), 0) > len(self.rows):
                row.append("")
            self._open = len(row)
            for _ in range(across):
                self._merged_until[len(row)] = len(self.rows) + down
                row.append("")
            self._cells = max(self._cells, len(row))
            if (size := self._cells * len(self.rows)) > limits.CASE_CELLS:
                raise too_many(Text("cells", "sel"), size, limits.CASE_CELLS)
        elif tag in ("h1", "h2", "h3", "h4", "p", "caption", "center") and not self._in_row:
            self.rows.append([""])
            self._open = 0
        elif tag == "br":
            self.handle_data(" ")

    def handle_endtag(self, tag: str) -> None:
        if tag in ("tr", "table"):
            self._open, self._in_row = None, False

    def handle_data(self, data: str) -> None:
        if self._open is not None:
            self.rows[-1][self._open] += data


def _span(text: str) -> int:
    return min(max(int(text), 1), _WIDEST_MERGE) if text.isdecimal() and len(text) < 9 else 1
