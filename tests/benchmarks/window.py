"""How the real window performs: edit to repainted page, launch to first curve, and memory.

xvfb-run -s "-screen 0 1366x768x24" .venv/bin/python tests/benchmarks/window.py [--json]
"""

import argparse
import json
import random
import statistics
import subprocess
import sys
import tempfile
import time
import timeit
from dataclasses import replace
from pathlib import Path

import psutil
from PySide6.QtCore import QEvent, QEventLoop
from PySide6.QtWidgets import QApplication

import core
from core.scenario.ranges import usual_range
from core.scenario.study import Pin, Study
from gui.shell.application import show_window
from gui.state.settings import Settings

MOVES = 5
LIVE_PAGES = "equilibria starts phase effective jacobian eigenvalues routh compare diagram formula"


def repainted(window, bands=False):
    """Wait until the visible page has been painted, and flushed, with the current result."""
    wait_until(lambda: window.tab.job.is_current)
    wait_until(lambda: not bands or window.results.bands.is_current)
    for _ in range(3):  # A graphics view takes two turns of the loop to get to painting.
        QApplication.processEvents()


def finished(window):
    """The part of the work that the page does not need ends a moment later."""
    for job in (window.results.job, window.results.bands, window.workspace.answer.spread_job):
        wait_until(lambda job=job: job.is_current or not job.is_wanted)
    repainted(window)
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


def wait_until(condition):
    while not condition():
        QApplication.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)


def drag(window, chance, bands=False):
    """Take one slider from the preset's value to five places in its range; the seconds for each."""
    table = window.workspace.inputs.table
    slider = table.rows[chance.choice(table.model.parameter_names)].slider
    preset, seconds = window.document.scenario, []
    while len(seconds) < MOVES:
        before, start = window.document.scenario, time.perf_counter()
        slider.setValue(chance.randint(slider.minimum(), slider.maximum()))
        if window.document.scenario != before:
            repainted(window, bands)
            seconds.append(time.perf_counter() - start)
            finished(window)
    window.document.edit(preset)
    finished(window)
    return seconds


def latency(window, scenario, edits, bands=False):
    """The median and the 95th percentile, in milliseconds."""
    window.document.start(scenario)
    finished(window)
    chance = random.Random(0)
    times = [1000 * each for _ in range(edits // MOVES) for each in drag(window, chance, bands)]
    return [round(statistics.median(times), 1), round(statistics.quantiles(times, n=20)[-1], 1)]


def on_the_curves(window, edits):
    return {
        f"{model.id} {preset.id}": latency(window, core.Scenario.of(model, preset.id), edits)
        for model in core.builtin_models()
        for preset in model.presets
    }


def with_ranges(window, edits, bands):
    """Until the lines are shown, or the bands of 1,000 runs too. Every parameter has a range."""
    found = {}
    for model in core.builtin_models():
        scenario = core.Scenario.of(model)
        for each in (each for each in model.parameters if scenario.value(each.name)):
            scenario = scenario.with_range(each.name, *usual_range(each, scenario.value(each.name)))
        found[model.id] = latency(window, scenario, edits, bands)
    return found


def on_other_pages(window, edits):
    """For each page, the two models with the highest 95th percentile, each with the pace just
    after it. Three scenarios are pinned."""
    found = {}
    for page in LIVE_PAGES.split():
        results = []
        for model in core.builtin_models():
            scenario = core.Scenario.of(model)
            rate = "mu" if "mu" in model.parameter_names else "gamma"
            pins = [scenario.with_values({rate: scenario.value(rate) * k}) for k in (0.8, 1.2, 2)]
            shown = replace(scenario, page=page, study=Study(pins=tuple(map(Pin, pins))))
            results.append([*latency(window, shown, edits), model.id, pace()])
        *_, found[f"{page}, second"], found[page] = sorted(results, key=lambda result: result[1])
    return found


def megabytes(window, edits):
    """Sampled at the start and after each fifth of the edits."""
    window.document.start(core.Scenario.of(core.builtin_models()[0]))
    samples, chance = [], random.Random(1)
    for done in range(0, edits + 1, MOVES):
        if done % (edits // 5) == 0:
            samples.append(_resident())
        drag(window, chance)
    return samples


def pace():
    """Milliseconds for a fixed loop, which shows how busy a shared machine is just now."""
    return round(
        1000
        * statistics.median(
            timeit.repeat("sum(i * i for i in range(200_000))", number=1, repeat=9)
        ),
        1,
    )


def _resident():
    return round(psutil.Process().memory_info().rss / 1e6, 1)


def launch_seconds():
    start = time.perf_counter()
    with subprocess.Popen([sys.executable, __file__, "--launch"], stdout=subprocess.PIPE) as child:
        child.stdout.readline()
        return round(time.perf_counter() - start, 2)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--edits", type=int, default=200, help="timed edits for each preset")
    parser.add_argument("--page-edits", type=int, default=60, help="for each page and model")
    parser.add_argument("--memory-edits", type=int, default=10_000)
    parser.add_argument("--json", action="store_true")
    parser.add_argument("--launch", action="store_true", help=argparse.SUPPRESS)
    options = parser.parse_args()
    launches = [] if options.launch else sorted(launch_seconds() for _ in range(7))
    with tempfile.TemporaryDirectory() as folder:
        window = show_window(Settings(Path(folder) / "settings.ini"), "en")
        repainted(window)
        if options.launch:
            print("first curve", flush=True)
        else:
            figures = {
                "launch_seconds_median_and_worst": [launches[3], launches[-1]],
                "memory_mb": megabytes(window, options.memory_edits),
                "edit_ms_median_and_p95": on_the_curves(window, options.edits),
                "page_ms_median_and_p95": on_other_pages(window, options.page_edits),
                "ranged_lines_ms_median_and_p95": with_ranges(window, options.page_edits, False),
                "bands_ms_median_and_p95": with_ranges(window, options.page_edits, True),
                "memory_mb_after_all_that": _resident(),
            }
            print(json.dumps(figures) if options.json else _readable(figures))
        window.stop_work()


def _readable(figures):
    lines = []
    for name, value in figures.items():
        rows = value.items() if isinstance(value, dict) else [("", value)]
        lines += [name, *(f"  {label:22} {numbers}" for label, numbers in rows)]
    return "\n".join(lines)


if __name__ == "__main__":
    main()
