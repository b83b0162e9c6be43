"""Writing small spreadsheets in each format."""

import zipfile
from datetime import date
from html import escape

import xlsxwriter
import xlwt

import core
from core.cases.reading import Reader
from core.cases.sheets import book_of_text

MONTHS = "Januari Februari Maret April Mei Juni Juli Agustus September Oktober November Desember"
MONTHS = MONTHS.split()


def read(text, name="kasus.csv", **choices):
    """Lines may be indented, and | stands for a tab."""
    lines = [line.strip(" ").replace("|", "\t") for line in text.strip("\n ").split("\n")]
    return Reader(book_of_text("\n".join(lines), name)).read(core.Choices(**choices))


def counts(reading):
    return {str(period): count for period, count in reading.series.by_period.items()}


def said(reading):
    return " ".join(finding.text.en for finding in reading.findings)


def write_xlsx(path, **sheets):
    with xlsxwriter.Workbook(path, {"default_date_format": "mmm-yy"}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for index, row in enumerate(rows):
                sheet.write_row(index, 0, row)
    return path


def write_xls(path, **sheets):
    book, dated = xlwt.Workbook(), xlwt.easyxf(num_format_str="DD/MM/YYYY")
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        for index, row in enumerate(rows):
            for column, cell in enumerate(row):
                sheet.write(index, column, cell, *[dated] * isinstance(cell, date))
    book.save(path)
    return path


def write_ods(path, **sheets):
    def cell(value):
        if isinstance(value, date):
            return f'<table:table-cell office:value-type="date" office:date-value="{value}"/>'
        if isinstance(value, str):
            text = f"<text:p>{escape(value)}</text:p>"
            return f'<table:table-cell office:value-type="string">{text}</table:table-cell>'
        return f'<table:table-cell office:value-type="float" office:value="{value}"/>'

    tables = "".join(
        f'<table:table table:name="{name}">'
        + "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in rows)
        + "</table:table>"
        for name, rows in sheets.items()
    )
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    body = f"<office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body>"
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml", f"<office:document-content {spaces}>{body}</office:document-content>"
        )
    return path


def write_web_page(path, **sheets):
    (rows,) = sheets.values()
    cells = ("".join(f"<td>{escape(str(cell))}</td>" for cell in row) for row in rows)
    path.write_text(f"<html><table><tr>{'</tr><tr>'.join(cells)}</tr></table></html>", "utf-8")
    return path
