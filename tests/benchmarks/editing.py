"""An edit of a model until its new curve is painted, and opening a model of 100 compartments.

xvfb-run -s "-screen 0 1366x768x24" .venv/bin/python tests/benchmarks/editing.py
"""

import statistics
import tempfile
import time
from itertools import pairwise
from pathlib import Path

from PySide6.QtCore import QTimer
from window import finished, repainted, wait_until

import core
from gui.shell.application import show_window
from gui.state.settings import Settings


def staged(size):
    """An epidemic with births and deaths, whose illness has `size` - 2 stages."""
    stages = [f"I{k}" for k in range(1, size - 1)]
    lines = ['id = "staged"', 'time_unit = "day"', "until = 200", "[compartments]"]
    lines += ["S = { initial = 9990 }"]
    lines += [f"{name} = {{ initial = {10 * (name == 'I1')}, infected = true }}" for name in stages]
    lines += ["R = { initial = 0 }", "[parameters]", "beta = { value = 0.4 }"]
    lines += [f"k = {{ value = {len(stages) / 7} }}", "mu = { value = 0.001 }", "[definitions]"]
    lines += [f'I = "{" + ".join(stages)}"', 'N = "S + I + R"']
    flows = [("S", "I1", "beta * S * I / N"), ("", "S", "10000 * mu")]
    flows += [(a, b, f"k * {a}") for a, b in zip(stages, [*stages[1:], "R"], strict=True)]
    flows += [(name, "", f"mu * {name}") for name in ("S", *stages, "R")]
    for number, (source, target, rate) in enumerate(flows):
        ends = [f'{key} = "{name}"' for key, name in (("from", source), ("to", target)) if name]
        lines += ["[[flows]]", *ends, f'rate = "{rate}"', f"infection = {str(not number).lower()}"]
    return "\n".join(lines)


def edits(window, count=40):
    window.document.start(core.Scenario.of(core.parse_model(staged(10))))
    finished(window)
    window.models.edit()
    window.document.turn_to("curves")
    finished(window)
    rows, times = window.workspace.editor.tables["flows"].rows, []
    for number in range(count):
        start = time.perf_counter()
        rows.setData(rows.index(2 + number % 8, 2), f"{1 + number / 50} * k * I{1 + number % 8}")
        repainted(window)
        times.append(1000 * (time.perf_counter() - start))
        finished(window)
    window.models.abandon()
    return statistics.median(times), max(times)


def opening(window, path):
    """Seconds until the curves and R0 are shown, and the longest that the window did not answer."""
    path.write_text(staged(100), encoding="utf-8")
    window.document.start(core.load("seipr"))
    finished(window)
    beats, pulse = [time.perf_counter()], QTimer(interval=10)
    pulse.timeout.connect(lambda: beats.append(time.perf_counter()))
    pulse.start()
    window.files.open(path)
    wait_until(lambda: window.document.path == path)
    finished(window)
    beats.append(time.perf_counter())
    return beats[-1] - beats[0], max(b - a for a, b in pairwise(beats))


with tempfile.TemporaryDirectory() as folder:
    shown = show_window(Settings(Path(folder) / "settings.ini"), "en")
    print("edit to curve, ms: median {:.0f}, worst {:.0f}".format(*edits(shown)))
    seconds = opening(shown, Path(folder) / "large.toml")
    print("100 compartments: {:.2f} s, longest pause {:.2f} s".format(*seconds))
    shown.stop_work()
