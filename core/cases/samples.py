"""A blank table to fill in, and a simulated series to try things on."""

import io
from datetime import date

import numpy as np

from core.series.period import MONTH_NAMES, Period
from core.series.series import Series
from core.text import Language, Text

EXAMPLE, EXAMPLE_UNDER_FIVES = "example", 15_000
SIMULATED = Text(
    "These counts are simulated. They are from no real clinic.",
    "Data ini hasil simulasi, bukan dari puskesmas mana pun.",
)
_HEADER = Text("Year|Month|Cases", "Tahun|Bulan|Jumlah kasus")
_ADVICE = Text(
    "Type each month's cases. Leave a month with no report empty; type 0 only for no cases.",
    "Isi jumlah kasus tiap bulan. Kosongkan bulan tanpa laporan; isi 0 hanya jika tidak ada kasus.",
)


def example_series() -> Series:
    """Five years of negative binomial counts around 40 a month, highest in February."""
    months = np.arange(60)
    expected = 40 * (1 + 0.35 * np.cos(2 * np.pi * (months - 1) / 12))
    counts = np.random.default_rng(2021).negative_binomial(40, 40 / (40 + expected))
    periods = (Period("month", 2021 + month // 12, 1 + month % 12) for month in range(60))
    return Series.of(dict(zip(periods, map(float, counts), strict=True)), simulated=True)


def template(language: Language) -> bytes:
    """An .xlsx file with this year's months and the three years before."""
    import xlsxwriter

    data, year = io.BytesIO(), date.today().year
    with xlsxwriter.Workbook(data, {"in_memory": True}) as book:
        sheet = book.add_worksheet("Napas")
        sheet.write_string(0, 0, _ADVICE[language])
        sheet.write_row(2, 0, _HEADER[language].split("|"), book.add_format({"bold": True}))
        rows = [(y, month[language]) for y in range(year - 3, year + 1) for month in MONTH_NAMES]
        for index, row in enumerate(rows, 3):
            sheet.write_row(index, 0, row)
        sheet.set_column(0, 2, 16)
        sheet.freeze_panes(3, 0)
    return data.getvalue()
