"""The public series that forecasts are measured on. They are not part of the project."""

import csv
from dataclasses import replace
from functools import cache

import numpy as np

import core
from core.series.period import Period
from core.series.series import Series

CITIES = ("Barat", "Pusat", "Selatan", "Timur", "Utara")
CHILE = "chile_pneumonia_hosp_monthly.csv"
JAKARTA = "jakarta_allvar_ispa_5yo.xlsx"
PERU = "peru_ferrenafe_ira_weekly.csv"
SINGAPORE = "singapore_polyclinic_weekly.csv"


def read(path, column="", **where):
    filters = {name: tuple(values.split(",")) for name, values in where.items()}
    choices = core.Choices(columns=(column,) if column else (), where=filters)
    return core.read_cases(path, choices).series


@cache
def rows_of(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def thinned(series, mean, seed=0):
    """As if only some cases had come to one clinic."""
    counts = series.used
    kept = np.random.default_rng(seed).binomial(counts.astype(int), mean / counts.mean())
    return replace(series, counts=tuple(map(float, kept)))


def first(series, length, start=0):
    part = slice(start, start + length)
    return replace(series, periods=series.periods[part], counts=series.counts[part])


def targets(folder):
    chile = read(folder / CHILE, "J12_18", age_group="92,3")
    jakarta = folder / JAKARTA
    return {
        "Chile, under five": chile,
        "Chile, thinned to 15 a month": thinned(chile, 15),
        "Jakarta": read(jakarta, "ispa_balita"),
        **{f"Jakarta {c}": read(jakarta, "ispa_balita", KABKOT=f"Jakarta {c}") for c in CITIES},
        "Ferreñafe, pneumonia, weekly": read(folder / PERU, "neumonias_men5"),
        "Ferreñafe, other ARI, weekly": read(folder / PERU, "ira_no_neumonia"),
        "Singapore, weekly": read(folder / SINGAPORE, disease="upper respiratory"),
    }


def malawi(folder, start, step=30):
    """Every `step`th facility among those that reported in at least 60 of the 84 months."""
    rows = rows_of(folder / "dhis2_malawi_malaria_rdt.csv")
    periods = [Period("month", *divmod(int(row["periodid"]), 100)) for row in rows]
    names = [name for name in list(rows[0])[4:] if sum(bool(row[name]) for row in rows) >= 60]
    return [
        Series.of(
            {p: float(row[n]) if row[n] else None for p, row in zip(periods, rows, strict=True)}
        )
        for n in names[start::step]
    ]


def chile_others(folder, columns):
    """Each age group's counts, where every month has one."""
    rows = rows_of(folder / CHILE)
    groups = [
        {Period.parse(row["date"][:7]): row[column] for row in rows if row["age_group"] == age}
        for column in columns
        for age in sorted({row["age_group"] for row in rows})
        if column != "J12_18" or age not in ("92", "3")
    ]
    return [
        Series.of({period: float(count) for period, count in group.items()})
        for group in groups
        if "NA" not in group.values()
    ]


def peru_districts(folder, column):
    names = sorted({row["distrito"] for row in rows_of(folder / PERU)})
    return [read(folder / PERU, column, distrito=name) for name in names]


def held_out(folder):
    """The settings were chosen without these."""
    diseases = ("Acute Conjunctivitis", "Acute Diarrhoea")
    return {
        "Chile, pneumonia at older ages": chile_others(folder, ["J12_18"]),
        "Chile, bronchitis and infections": chile_others(folder, ["cJ20_J22", "A10_B99_nopneumo"]),
        "Malawi, malaria by facility": malawi(folder, 15),
        "Ferreñafe's districts, ARI, weekly": peru_districts(folder, "ira_no_neumonia"),
        "Singapore, other diseases, weekly": [
            read(folder / SINGAPORE, disease=name) for name in diseases
        ],
    }


def semarang(folder):
    path = folder / "semarang_ispa_2025.txt"
    names = sorted({row["Puskesmas"] for row in rows_of(path)})
    return [read(path, Puskesmas=name) for name in names]
