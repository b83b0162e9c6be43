"""The CSV that this computer's Excel reads: by its regional settings, not its language."""

import sys
from contextlib import suppress

from PySide6.QtCore import QLocale

from core.reports.csv_text import DECIMAL_COMMA, DECIMAL_POINT, Dialect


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
