"""Napas's solver beside four others, on one core. docs/benchmarks.md explains the method."""

import argparse
import json
import os
import statistics
import subprocess
import sys
import time
from collections import defaultdict
from functools import partial
from pathlib import Path

os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1", RAYON_NUM_THREADS="1")

import numpy as np
from peers import PEERS
from scipy.integrate import solve_ivp

import core
from core.files.model_file import model_from_data
from core.model.equations import equations_of

POINTS, BATCH, SPREAD, CHECKED = 201, 1024, 0.1, 6
ROUNDS, TURN_SECONDS = 22, 0.004
OURS = ("Napas", "Napas with counts")
TOLERANCES = [10 ** (-eighth / 8) for eighth in range(48, 97)]
SEASONAL = core.parse_model(Path(__file__).with_name("seasonal.toml").read_text(encoding="utf-8"))
SUMMARISING = """
import core
scenario = core.Scenario.of(core.builtin_model("seipr")).with_range("alpha", 0.2, 0.9)
core.spread(scenario.with_study(runs=100_000))
print(open("/proc/self/status").read().split("VmHWM:")[1].split()[0])
"""


def best_seconds(works, rounds):
    """The fastest time of each. They take turns, so that a busy moment hits all alike."""
    best = dict.fromkeys(works, float("inf"))
    for _ in range(rounds):
        for key, work in works.items():
            end = time.perf_counter() + TURN_SECONDS
            while (start := time.perf_counter()) < end:
                work()
                best[key] = min(best[key], time.perf_counter() - start)
    return best


def varied(scenario, runs):
    """The first row is the scenario's own."""
    own = np.array(scenario.parameter_vector)
    factors = np.random.default_rng(5).uniform(1 - SPREAD, 1 + SPREAD, (runs, len(own)))
    factors[0] = 1
    return np.minimum(own * factors, [each.maximum for each in scenario.model.parameters])


def reference(scenario, times, parameters):
    derivatives, size = equations_of(scenario.model).derivatives, len(scenario.initial)
    return solve_ivp(
        lambda now, state: derivatives(now, state.tolist(), parameters.tolist())[:size],
        times[[0, -1]],
        scenario.initial_vector,
        method="DOP853",
        t_eval=times,
        rtol=3e-14,
        atol=1e-18,
    ).y.T


def error_of(results, truths):
    """The worst error of any compartment, as a share of that compartment's peak."""
    truths = np.array(truths)
    peaks = truths.max(axis=1, keepdims=True)
    return float((np.abs(np.array(results) - truths) / np.where(peaks > 0, peaks, 1)).max())


def one_by_one(run, rows):
    return [run(row) for row in rows]


def contest(scenario, size):
    """For each solver: its work, the runs in that work, and its error."""
    times, rows = np.linspace(0, scenario.until, POINTS), varied(scenario, size)
    checked, initial = rows[:CHECKED], np.array(scenario.initial_vector)
    truths = [reference(scenario, times, row) for row in checked]
    entries = {}
    for name, prepare in PEERS.items():
        # A peer solves a batch one run after another, so a part of it gives the time a run.
        work = partial(one_by_one, prepare(scenario, times), checked)
        entries[name] = work, len(checked), error_of(work(), truths)
    seconds = best_seconds({name: entry[0] for name, entry in entries.items()}, 3)
    wanted = entries[min(seconds, key=seconds.get)][2]
    for name, model in zip(OURS, (without_counts(scenario.model), scenario.model), strict=True):
        for tolerance in TOLERANCES:
            work = partial(core.solve, model, times, rows, initial, tolerance=tolerance, threads=1)
            if (error := error_of(work().states[:CHECKED], truths)) <= wanted:
                entries[name] = work, size, error
                break
        else:
            sys.exit(f"No tolerance is as accurate as the fastest peer on {model.id}.")
    return entries


def without_counts(model):
    """The same equations as the peers solve."""
    return model_from_data(json.loads(model.document) | {"counts": {}})


def measure(scenarios):
    """By case, model and solver."""
    entries = {
        (case, scenario.model.id, name): entry
        for case, size in (("single", 1), ("batch", BATCH))
        for scenario in scenarios
        for name, entry in contest(scenario, size).items()
    }
    seconds = best_seconds({key: entry[0] for key, entry in entries.items()}, ROUNDS)
    found = defaultdict(lambda: defaultdict(dict))
    for (case, model, name), (_, runs, error) in entries.items():
        spent = 1e6 * seconds[case, model, name] / runs
        found[case][model][name] = {"microseconds": spent, "error": error}
    return found


def speedup(solvers, ours=OURS[0]):
    rival = min((solvers[name] for name in PEERS), key=lambda each: each["microseconds"])
    if solvers[ours]["error"] > rival["error"]:
        sys.exit("The fastest peer changed during the benchmark. Run it again on an idle machine.")
    return rival["microseconds"] / solvers[ours]["microseconds"]


def scaling():
    """Both results are too large for any cache."""
    scenario = core.Scenario.of(core.builtin_model("seipr"))
    times, start = np.linspace(0, scenario.until, POINTS), scenario.initial_vector
    works = {
        runs: partial(core.solve, scenario.model, times, varied(scenario, runs), start, threads=1)
        for runs in (4_000, 40_000)
    }
    fewer, more = best_seconds(works, 8).values()
    return more / fewer


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--json", action="store_true")
    as_json = parser.parse_args().json
    papers = map(core.builtin_model, ("seipr", "seabpr", "sicr", "seir", "seird"))
    scenarios = [core.Scenario.of(model) for model in (*papers, SEASONAL)]
    found = measure(scenarios)
    summary = {
        f"{case}_speedup{suffix}": statistics.geometric_mean(
            speedup(each, ours) for each in models.values()
        )
        for suffix, ours in zip(("", "_with_counts"), OURS, strict=True)
        for case, models in found.items()
    }
    summary["time_for_ten_times_the_runs"] = scaling()
    if sys.platform == "linux":
        printed = subprocess.check_output([sys.executable, "-c", SUMMARISING], text=True)
        summary["megabytes_for_100000_runs"] = int(printed) * 1024 / 1e6
    if as_json:
        print(json.dumps(summary | found, indent=2))
        return
    for case, models in found.items():
        print(f"\n{case}: microseconds a run (error)")
        print(" " * 9 + "".join(f"{name:>19}" for name in (*PEERS, *OURS)) + "  speed-up")
        for model, solvers in models.items():
            cells = (f"{v['microseconds']:9.1f} ({v['error']:.1e})" for v in solvers.values())
            print(f"{model:9}{''.join(cells)}{speedup(solvers):10.1f}")
    print("", *(f"{key}: {value:.1f}" for key, value in summary.items()), sep="\n")


if __name__ == "__main__":
    main()
