"""The seconds to read a table of monthly counts for many clinics, and a list of visits."""

import csv
import tempfile
import time
from datetime import date, timedelta
from pathlib import Path

import numpy as np
import xlsxwriter

import core


def counts(rows):
    cases = np.random.default_rng(0).poisson(900, rows).tolist()
    body = ([2015 + k % 120 // 12, 1 + k % 12, f"Desa {k // 120}", cases[k]] for k in range(rows))
    return [["Tahun", "Bulan", "Puskesmas", "Kasus"], *body]


def visits(rows):
    days = (date(2020, 1, 1) + timedelta(k % 1800) for k in range(rows))
    body = ([f"Anak {k}", f"{day:%d/%m/%Y}", k % 60, "J18"] for k, day in enumerate(days))
    return [["Nama", "Tanggal", "Umur", "Diagnosis"], *body]


def write(path, rows):
    if path.suffix == ".csv":
        with path.open("w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows(rows)
        return
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        for index, row in enumerate(rows):
            sheet.write_row(index, 0, row)


def seconds(path):
    start = time.perf_counter()
    core.read_cases(path)
    return time.perf_counter() - start


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        for table in (counts, visits):
            for suffix in (".csv", ".xlsx"):
                path, found = Path(folder, "table" + suffix), []
                for rows in (10_000, 100_000, 200_000):
                    write(path, table(rows))
                    found.append(f"{rows} rows {min(seconds(path) for _ in range(3)):.2f} s")
                print(f"{table.__name__ + suffix:12}", ", ".join(found))
