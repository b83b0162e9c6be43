"""CSV as Excel reads it, which follows the computer's regional settings, not its language."""

import sys
from contextlib import suppress
from dataclasses import dataclass

from PySide6.QtCore import QLocale

from core import Simulation


@dataclass(frozen=True)
class Dialect:
    separator: str
    decimal_mark: str

    def encode(self, simulation: Simulation) -> bytes:
        # Without the byte-order mark, Excel reads UTF-8 as the local code page.
        return simulation.to_csv(self.separator, self.decimal_mark, "\r\n").encode("utf-8-sig")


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
