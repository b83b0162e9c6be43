"""Small models and helpers shared by the tests."""

import os
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import core

ROOT = Path(__file__).parent.parent
SAMPLES = ROOT / "tests" / "samples"
SIR = (SAMPLES / "format-1" / "sir.toml").read_text(encoding="utf-8")
PRESETS = [(model.id, preset.id) for model in core.builtin_models() for preset in model.presets]
MODELS = [model.id for model in core.builtin_models()]


def builtin(model, preset=None, **values):
    return core.Scenario.of(core.builtin_model(model), preset).with_values(values)


def model_text(initial, flows, infected="I", extra="", **parameters):
    """Each flow is "FROM > TO : RATE"; an infection is written with >> instead."""
    lines = ['id = "test"', "[compartments]"]
    for name, value in initial.items():
        flag = str(name in infected.split()).lower()
        lines.append(f"{name} = {{ initial = {value}, infected = {flag} }}")
    lines += ["[parameters]", *(f"{name} = {{ value = {v} }}" for name, v in parameters.items())]
    for flow in flows:
        ends, rate = flow.split(":")
        source, target = (end.strip() for end in ends.replace(">>", ">").split(">"))
        lines += [
            "[[flows]]",
            f'rate = "{rate.strip()}"',
            f"infection = {str('>>' in ends).lower()}",
        ]
        lines += [f'{key} = "{name}"' for key, name in (("from", source), ("to", target)) if name]
    return "\n".join([*lines, extra])


def scenario_of(initial, flows, until=10.0, **rest):
    scenario = core.Scenario.of(core.parse_model(model_text(initial, flows, **rest)))
    return replace(scenario, until=until)


def napas(*arguments, **environment):
    """Run the real program, with no display."""
    base = {k: v for k, v in os.environ.items() if k not in ("DISPLAY", "QT_QPA_PLATFORM")}
    base.pop("WAYLAND_DISPLAY", None)
    return subprocess.run(
        [sys.executable, ROOT / "main.py", *map(str, arguments)],
        env=base | {"LANGUAGE": "en"} | environment,
        capture_output=True,
        encoding="utf-8",
        timeout=120,
    )
