"""Tables as an Excel workbook. Text is written as text, so it never becomes a formula."""

import io
import math
from collections.abc import Sequence

from core.blocks import Heading, Report, Sentence, Table
from core.text import Language, Text

_WIDEST_COLUMN, _PROSE_COLUMN = 45, 120


def report_workbook(report: Report) -> bytes:
    """The report's words come first, so that no table travels without them."""
    lines = [report.subtitle]
    for block in report.blocks:
        if isinstance(block, Heading):
            lines += ["", block.text]
        elif isinstance(block, Sentence):
            lines.append(block.text)
    rows = [[line] for line in (*lines, "", report.footer)]
    caption = Text("Report", "Laporan")[report.language]
    words = Table([report.title], rows, wraps=True, caption=caption)
    return workbook([words, *report.data], report.language)


def workbook(tables: Sequence[Table], language: Language) -> bytes:
    """Each table is a sheet, named by its caption."""
    import xlsxwriter

    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"in_memory": True}) as book:
        bold, wrapped = book.add_format({"bold": True}), book.add_format({"text_wrap": True})
        for table in tables:
            sheet = book.add_worksheet(table.caption or "Napas")
            for row, cells in enumerate([table.header, *table.rows]):
                for column, cell in enumerate(cells):
                    if isinstance(cell, str):
                        look = bold if row == 0 else wrapped if table.wraps else None
                        sheet.write_string(row, column, cell, look)
                    elif cell is not None and math.isfinite(cell):
                        sheet.write_number(row, column, cell)
            for column, texts in enumerate(zip(table.header, *table.texts(language), strict=True)):
                widest = _PROSE_COLUMN if table.wraps else _WIDEST_COLUMN
                sheet.set_column(column, column, min(max(map(len, texts)) + 3, widest))
            sheet.freeze_panes(1, 0)
    return data.getvalue()
