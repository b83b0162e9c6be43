"""How the real window performs: edit to repainted plot, launch to first curve, and memory.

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
from pathlib import Path

import psutil
from PySide6.QtCore import QEvent, QEventLoop, QObject, QTimer

import core
from gui.application import show_window
from gui.settings import Settings


class Repaints(QObject):
    """Waits until the plot has been painted, and flushed, with the current result."""

    def __init__(self, window):
        super().__init__()
        self.window, self.loop = window, QEventLoop()
        window.workspace.curves.plot.viewport().installEventFilter(self)

    def eventFilter(self, watched, event):
        if event.type() == QEvent.Type.Paint and self.window.results.is_current:
            QTimer.singleShot(0, self.loop.quit)
        return False

    def wait(self):
        self.loop.exec()


def opened(folder):
    window = show_window(Settings(Path(folder) / "settings.ini"), "en")
    repaints = Repaints(window)
    repaints.wait()
    return window, repaints


def edit_seconds(window, repaints, chance):
    """Move one slider anywhere in its range, from the preset's values."""
    table = window.workspace.inputs.table
    slider = table.rows[chance.choice(table.model.parameter_names)].slider
    before = window.document.scenario
    while window.document.scenario == before:
        start = time.perf_counter()
        slider.setValue(chance.randint(slider.minimum(), slider.maximum()))
    repaints.wait()
    seconds = time.perf_counter() - start
    window.document.edit(before)
    repaints.wait()
    return seconds


def latencies(window, repaints, edits):
    found, chance = {}, random.Random(0)
    for model in reversed(core.builtin_models()):
        for preset in reversed(model.presets):
            window.document.start(core.Scenario.of(model, preset.id))
            repaints.wait()
            times = [1000 * edit_seconds(window, repaints, chance) for _ in range(edits)]
            p95 = statistics.quantiles(times, n=20)[-1]
            found[f"{model.id} {preset.id}"] = [round(statistics.median(times), 1), round(p95, 1)]
    return found


def megabytes(window, repaints, edits):
    """Sampled at the start and after each fifth of the edits."""
    samples, chance = [], random.Random(1)
    for done in range(0, edits + 1, 2):
        if done % (edits // 5) == 0:
            samples.append(round(psutil.Process().memory_info().rss / 1e6, 1))
        edit_seconds(window, repaints, chance)
    return samples


def launch_seconds():
    start = time.perf_counter()
    with subprocess.Popen([sys.executable, __file__, "--launch"], stdout=subprocess.PIPE) as child:
        child.stdout.readline()
        return round(time.perf_counter() - start, 2)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--edits", type=int, default=200, help="timed edits for each preset")
    parser.add_argument("--memory-edits", type=int, default=10_000)
    parser.add_argument("--json", action="store_true")
    parser.add_argument("--launch", action="store_true", help=argparse.SUPPRESS)
    options = parser.parse_args()
    launches = [] if options.launch else sorted(launch_seconds() for _ in range(7))
    with tempfile.TemporaryDirectory() as folder:
        window, repaints = opened(folder)
        if options.launch:
            print("first curve", flush=True)
        else:
            figures = {
                "launch_seconds_median_and_worst": [launches[3], launches[-1]],
                "edit_ms_median_and_p95": latencies(window, repaints, options.edits),
                "memory_mb": megabytes(window, repaints, options.memory_edits),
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
