"""The public series that alerts are measured on, and the outbreaks that are added to them."""

from collections import defaultdict
from dataclasses import replace
from datetime import timedelta

import numpy as np

from core.series.period import Period
from core.series.series import Series
from tests.benchmarks import forecasting_series as public

SLOW, DOUBLING = (1.5, 2, 2.5, 3), (2, 2)
"""What each month's count is multiplied by."""
DISEASES = ("upper respiratory", "Acute Conjunctivitis", "Acute Diarrhoea")


def by_month(series):
    """A week's count is spread over its days, lest months of five weeks look like rises."""
    days = defaultdict(list)
    for period, count in zip(series.periods, series.used, strict=True):
        for k in range(7):
            day = period.first_day(series.sunday_weeks) + timedelta(k)
            days[Period("month", day.year, day.month)].append(count / 7)
    totals = {month: sum(each) for month, each in days.items() if len(each) >= 28}
    return Series.of({at: None if np.isnan(n) else float(round(n)) for at, n in totals.items()})


def with_outbreak(series, start, factors):
    """Ends with the outbreak."""
    counts = list(series.counts[: start + len(factors)])
    for k, factor in enumerate(factors, start):
        counts[k] = counts[k] and float(round(counts[k] * factor))
    return replace(series, periods=series.periods[: len(counts)], counts=tuple(counts))


def peru(folder):
    whole = [public.read(folder / public.PERU, c) for c in ("neumonias_men5", "ira_no_neumonia")]
    return whole + public.peru_districts(folder, "ira_no_neumonia")


def singapore(folder):
    return [public.read(folder / public.SINGAPORE, disease=name) for name in DISEASES]


def for_choosing(folder):
    chile = public.read(folder / public.CHILE, "J12_18", age_group="92,3")
    others = public.chile_others(folder, ["J12_18", "cJ20_J22", "A10_B99_nopneumo"])
    return {
        "Chile": [chile, *others],
        "Chile, thinned": [public.thinned(chile, mean, mean) for mean in (2, 5, 15, 40)],
        "Ferreñafe": [*map(by_month, peru(folder))],
        "Malawi": public.malawi(folder, 0),
    }


def held_out(folder):
    """No threshold was chosen on these series. Only Malawi's source is in both sets."""
    jakarta = [
        public.read(folder / public.JAKARTA, "ispa_balita", KABKOT=f"Jakarta {city}")
        for city in public.CITIES
    ]
    monthly = [*map(by_month, singapore(folder))]
    whole = [each for each in monthly if None not in each.counts] + jakarta
    return {
        "Jakarta": jakarta,
        "Singapore": monthly,
        "Jakarta and Singapore, thinned": [
            public.thinned(each, mean, mean) for each in whole for mean in (3, 15)
        ],
        "Malawi, other facilities": public.malawi(folder, 11, 20),
    }
