"""Counts as people write them. What a point or a comma means is decided for a whole column."""

import re
import unicodedata
from collections.abc import Collection
from functools import lru_cache
from statistics import median

from core.cases import vocabulary
from core.cases.choices import Marks, Question
from core.cases.sheets import Cell
from core.text import Text, excerpt

_NUMBER = re.compile(r"[+-]?(?:\d[\d., ']*|[.,]\d+)(?:[eE][+-]?\d{1,3})?", re.ASCII)
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([., '])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?")
_EITHER = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}")
_DECORATION = re.compile(r"^['=\"]+|[\"*]+\)?$| (?:kasus|orang|anak|cases?)$", re.IGNORECASE)


@lru_cache(maxsize=65_536)
def number_of(cell: Cell) -> float | None:
    """With 1.204 as a thousand and more. None for anything that is no number."""
    if not isinstance(cell, str):
        return cell if isinstance(cell, float) and cell == cell else None
    if len(cell) > 40:
        return None
    text = _bare(cell)
    if not _NUMBER.fullmatch(text):
        return 0.0 if text.casefold() in vocabulary.ZERO else None
    if grouped := _GROUPED.fullmatch(text):
        text = text.replace(grouped[1], "")
    try:
        return float(text.replace(",", "."))
    except ValueError:
        return None


def is_missing(cell: Cell) -> bool:
    """A blank, a dash, a word for no data, or one of Excel's errors."""
    return isinstance(cell, str) and (
        cell.startswith("#") or vocabulary.plain(cell) in vocabulary.MISSING
    )


def numbers_of(cells: Collection[Cell], name: str, marks: Marks | None) -> dict[Cell, float | None]:
    """For each different cell of one column."""
    found = {cell: number_of(cell) for cell in cells}
    texts = {cell: _bare(cell) for cell in found if isinstance(cell, str)}
    doubtful = {cell: match for cell in texts if (match := _EITHER.fullmatch(texts[cell]))}
    fractions = {cell: value for cell, value in found.items() if value and value % 1}
    # Typed as 1.350 into an English Excel, a count of 1350 becomes 1.35.
    shrunk = {c: v for c, v in fractions.items() if v < 100 and round(v, 3) == v and v > 1}
    wholes = [
        value for cell, value in found.items() if value and not value % 1 and cell not in doubtful
    ]
    if marks is None:
        looks_shrunk = shrunk and shrunk == fractions and wholes and median(wholes) >= 200
        padded = (
            len(doubtful) > 2 and not wholes and all(texts[c].endswith("000") for c in doubtful)
        )
        if looks_shrunk or padded:
            example = next(iter(shrunk or doubtful))
            raise Question(
                "marks",
                _WHICH.format(column=name, cell=excerpt(example)),
                ("thousands", "decimals"),
            )
    if marks == "thousands":
        return found | {cell: float(round(value * 1000)) for cell, value in shrunk.items()}
    decimal_marks = {
        last[1]
        for cell, text in texts.items()
        if cell not in doubtful and found[cell] is not None
        if (last := re.search(r"([.,])\d+$", text)) and text.count(last[1]) == 1
    }
    for cell, match in doubtful.items():
        if marks == "decimals" or match[1] in decimal_marks:
            found[cell] = float(match[0].replace(",", "."))
    return found


def _bare(cell: str) -> str:
    text = unicodedata.normalize("NFKC", cell)
    return " ".join(_DECORATION.sub("", text).replace("−", "-").replace("’", "'").split())


_WHICH = Text(
    'In the column "{column}", does the mark in {cell} part the thousands or the decimals?',
    'Pada kolom "{column}", tanda pada {cell} memisahkan ribuan atau desimal?',
)
