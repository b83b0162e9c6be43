"""A 200 by 200 map of R0, for every pair of parameters of every model, over the sliders' ranges."""

import statistics
import time
from itertools import combinations

import numpy as np

import core
from core.analysis.choices import usual_span


def milliseconds(scenario, pair):
    axes = [(name, np.linspace(*usual_span(scenario, name), 200)) for name in pair]
    start = time.perf_counter()
    core.r0_map(scenario, *axes)
    return 1000 * (time.perf_counter() - start)


if __name__ == "__main__":
    for model in core.builtin_models():
        scenario = core.Scenario.of(model)
        times = [milliseconds(scenario, pair) for pair in combinations(model.parameter_names, 2)]
        print(f"{model.id:8} median {statistics.median(times):5.1f} ms, worst {max(times):5.1f} ms")
