"""CSV as Excel reads it, which follows the computer's regional settings, not its language."""

import csv
import io
import math
import re
import sys
from contextlib import suppress
from dataclasses import dataclass

from PySide6.QtCore import QLocale

from gui.topics.display import Cell, Table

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


def regional_dialect() -> Dialect:
    usual = DECIMAL_COMMA if QLocale.system().decimalPoint() == "," else DECIMAL_POINT
    separator = _windows_list_separator()
    if separator in (";", ",", "|") and separator != usual.decimal_mark:
        return Dialect(separator, usual.decimal_mark)
    return usual


def _windows_list_separator() -> str:
    if sys.platform == "win32":
        import winreg

        place = (winreg.HKEY_CURRENT_USER, r"Control Panel\International")
        with suppress(OSError), winreg.OpenKey(*place) as key:
            return str(winreg.QueryValueEx(key, "sList")[0])
    return ""
