"""Small models and helpers shared by the tests."""

import io
import os
import subprocess
import sys
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import replace
from pathlib import Path
from unittest.mock import patch

import core
from core.commands.line import COMMANDS, run

ROOT = Path(__file__).parent.parent
SAMPLES = ROOT / "tests" / "samples"
SIR = (SAMPLES / "format-1" / "sir.toml").read_text(encoding="utf-8")
PRESETS = [(model.id, preset.id) for model in core.builtin_models() for preset in model.presets]
MODELS = [model.id for model in core.builtin_models()]
PAPERS = MODELS[:5]
"""Taken from a paper: with no season, and no infection from outside."""


def builtin(model, preset=None, **values):
    return core.Scenario.of(core.builtin_model(model), preset).with_values(values)


def mortality_or_recovery(model):
    """The name of a rate that a built-in model has."""
    return "mu" if "mu" in model.parameter_names else "gamma"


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


def run_command(*arguments):
    """As `napas`, for a command of `core`, but in this process: a new one takes a second or two."""
    words, out, err = [*map(str, arguments)], io.StringIO(), io.StringIO()
    with patch.dict(os.environ, LANGUAGE="en"), redirect_stdout(out), redirect_stderr(err):
        code = run(words, COMMANDS, None)
    return subprocess.CompletedProcess(words, code, out.getvalue(), err.getvalue())


RATES = (
    "{k} * {x}",
    "{k} * {x} * {y}",
    "{k} * {x} * {y} / (1 + {x} + {z})",
    "{k} * {x} * (1 + 0.5 * cos(t * {k}))",
    "{k} * {x} * exp(-{y}) * abs(sin({z}) + 2)",
    "{k} * {x}^2 * (1 + {y})^{k}",
    "{x} * sqrt({k} + {z}) * log(2 + {y})",
    "{x} * min({k}, 0.7) * max({y}, 5, {k})",
)


def random_model(random, groups, rates=RATES):
    names = [f"X{index}" for index in range(groups)]
    flows = []
    for index in range(2 * groups):
        x, y, z = random.choice(names, 3, replace=False)
        rate = random.choice(rates).format(k=f"k{index % 5}", x=x, y=y, z=z)
        flows.append(f"{x} > {random.choice([y, z, ''])} : {rate}")
    return scenario_of(
        dict(zip(names, random.uniform(0, 1, groups) * (random.random(groups) > 0.2), strict=True)),
        flows,
        infected="X0",
        extra=f'[counts]\nmoved = {{ rate = "{rate}" }}',
        **{f"k{index}": random.uniform(0.1, 1) for index in range(5)},
    )
