"""A table as CSV that Excel reads as it is meant."""

import csv
import io
import math
import re
from dataclasses import dataclass

from core.blocks import Cell, Table

_NUMBER = re.compile(r"-?[0-9]+([.,][0-9]+)?(e-?[0-9]+)?")


@dataclass(frozen=True)
class Dialect:
    separator: str
    decimal_mark: str

    def text(self, table: Table, newline: str = "\r\n") -> str:
        text = io.StringIO()
        writer = csv.writer(text, delimiter=self.separator, lineterminator=newline)
        writer.writerows([self._cell(cell) for cell in row] for row in (table.header, *table.rows))
        return text.getvalue()

    def _cell(self, cell: Cell) -> str:
        if not isinstance(cell, str):
            known = cell is not None and math.isfinite(cell)
            return repr(float(cell or 0)).replace(".", self.decimal_mark) if known else ""
        # A number that the page wrote out, in its own language, is a number for Excel too.
        if _NUMBER.fullmatch(cell):
            return re.sub("[.,]", self.decimal_mark, cell)
        # Excel would run a label that begins like a formula.
        return f"'{cell}" if cell.lstrip()[:1] in ("=", "+", "-", "@") else cell


DECIMAL_COMMA = Dialect(";", ",")


DECIMAL_POINT = Dialect(",", ".")
