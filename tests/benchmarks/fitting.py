"""How often the 95% intervals hold the truth, and how long a fit takes.

Run as `python -m tests.benchmarks.fitting [SERIES]`.
"""

import statistics
import sys
import time
from collections import Counter
from dataclasses import replace

import numpy as np

import core
from tests.fitting import cases_of, scattered, seasonal, series_of, sir

PEOPLE = 2000


def monthly():
    """Four parameters on 120 months, from values that are well off."""
    truth = seasonal()
    wrong = {"alpha": 8, "season": 0.4, "waning": 0.5, "omega": 2}
    start = truth.with_values(wrong).with_study(population=PEOPLE)
    start = start.with_fit(estimate=tuple(wrong), observe="cases")
    return truth, start, PEOPLE * cases_of(truth, 126) / sum(truth.initial_vector), "month", 120


def daily():
    """Two parameters on the 20 days of an outbreak."""
    truth = sir(beta=1.0, gamma=0.4, S=995, I=5)
    start = sir(S=995, I=5).with_fit(estimate=("beta", "gamma"), observe="cases")
    return truth, start, cases_of(truth, 21), "day", 20


def measure(design, count):
    truth, start, means, unit, length = design()
    true_r0 = core.analyse(truth).r0
    covered, seconds, warned, open_ends, inside = Counter(), [], 0, 0, []
    for seed in range(count):
        counts = scattered(means, seed)
        # The last periods are held back, to try the band on counts that the fit has not seen.
        series = series_of([*counts[:length], *[None] * (len(counts) - length)], unit)
        began = time.perf_counter()
        found = core.fit(replace(start, cases=series))
        seconds.append(time.perf_counter() - began)
        intervals = {name: (each, truth.value(name)) for name, each in found.estimates.items()}
        for name, (each, value) in (intervals | {"R0": (found.r0_interval, true_r0)}).items():
            covered[name] += (each.low or 0) <= value <= (each.high or np.inf)
            open_ends += None in (each.low, each.high)
        warned += any("poor" in each.en for each in found.warnings)
        inside += [*((found.band[0] <= counts) & (counts <= found.band[-1]))[length:]]
    print(design.__doc__)
    print("  covered:", ", ".join(f"{name} {100 * n / count:.1f}%" for name, n in covered.items()))
    print(f"  open intervals: {open_ends}; called poor: {warned} of {count}")
    print(f"  held-back counts in the 95% band: {100 * np.mean(inside):.1f}% of {len(inside)}")
    first, *rest = seconds
    print(f"  first {first:.2f} s, median {statistics.median(rest):.2f} s, worst {max(rest):.2f} s")
    print(f"  within 3 s: {sum(each <= 3 for each in seconds)} of {count}")
    return all(0.90 <= n / count <= 0.99 for n in covered.values())


if __name__ == "__main__":
    count = int(sys.argv[1]) if sys.argv[1:] else 200
    sys.exit(not all([measure(monthly, count), measure(daily, count)]))
