"""What a release offers to other programs, as lines of text that a later release must still give.

To record a release, run this at its commit: python -m tests.released.promises > FILE
"""

import contextlib
import dataclasses
import importlib
import inspect
import io
import json
import re
import shlex
import sys
import tempfile
from unittest import mock

import core
import main
from core.commands.parser import Parser
from tests.support import SAMPLES

MODULES = """
    analysis.bifurcation analysis.chance analysis.comparison analysis.entry analysis.over_time
    analysis.r0_spread analysis.result analysis.sensitivity analysis.spread analysis.sweeps
    analysis.threshold analysis.verification cases.choices cases.reading errors inference.fitting
    inference.forecasting.backtest inference.forecasting.expected inference.forecasting.forecast
    inference.result model.clinic model.files model.library model.model model.model_file
    model.periods model.plan_settings model.sbml.infected model.scenario model.scenario_file
    model.series planning.what_if solve.entry solve.simulation text typed_numbers version work
"""

# No exported function takes or gives these.
INTERNAL = ("Member", "Offer", "Reader")

# {samples} is the folder of the release's samples, and {out} an empty one.
COMMAND_LINES = """
    about
    analyse seipr
    analyse under5
    backtest example
    cases {samples}/facilities.json
    equations seipr
    fit {samples}/fit.json
    forecast example
    models
    plan example --population 15000 --pcv 40:90
    plot sir -o {out}/a.png
    report example --population 15000 -o {out}/a.xlsx
    save sir -o {out}/a.json
    sensitivity sir --range beta=0.2:0.5 --runs 64
    simulate sir --points 3
    spread sir --range beta=0.2:0.5 --runs 40 --points 3
    stochastic sir --runs 40 --points 3
    sweep seipr --parameter theta
    sweep seipr --parameter theta --equilibria
    template -o {out}/b.xlsx
    threshold seipr --parameter theta
    verify seipr
    write-up sir -o {out}/a.tex
"""
COMMAND_LINES = [line.strip() for line in COMMAND_LINES.strip().splitlines()]


def importable():
    """Each module's exported names and its own classes, which are what those take and give."""
    for path in (f"core.{each}" for each in MODULES.split()):
        for name, found in vars(importlib.import_module(path)).items():
            is_own = getattr(found, "__module__", path).startswith(path)
            is_offered = name in core.__all__ or (inspect.isclass(found) and name[0] != "_")
            if is_own and is_offered and name not in INTERNAL:
                yield f"from {path} import {name}"


def library(imports):
    """The exported names, what `imports` give, and the parts of a scenario."""
    for name in core.__all__:
        yield from _described(f"core.{name}", getattr(core, name))
    for line in imports:
        _, path, _, name = line.split()
        found = getattr(importlib.import_module(path), name)
        yield line
        assert name not in core.__all__ or found is getattr(core, name), line
        yield from _described(f"core.{name}", found)
    scenario = core.load(SAMPLES / "1b05a06" / "study.json")
    study = scenario.study
    for name, part in (
        ("Scenario.study", study),
        ("Study.fit", study.fit),
        ("Study.pins[0]", study.pins[0]),
        ("Study.ranges[name]", study.ranges["alpha"]),
    ):
        yield from _described(name, type(part))


def _described(name, thing):
    yield name
    if inspect.isclass(thing):
        yield from (f"{name} is a {base.__name__}" for base in thing.__mro__[1:-1])
        members = {*dir(thing), *getattr(thing, "__dataclass_fields__", ())}
        members -= {*dir(Exception), *dir(tuple)} - set(vars(thing))
        for member in sorted(each for each in members if not each.startswith("_")):
            found = getattr(thing, member, None)
            yield from _described(f"{name}.{member}", found if inspect.isroutine(found) else None)
    if callable(thing):
        with contextlib.suppress(ValueError):  # An exception that adds nothing has no signature.
            yield from _arguments(name, inspect.signature(thing).parameters.values())


def _arguments(name, parameters):
    needed = []
    for place, each in enumerate(parameters):
        by_place = each.kind in (each.POSITIONAL_ONLY, each.POSITIONAL_OR_KEYWORD)
        line = f"{name}({place if by_place else '*'}: {each.name})"
        if each.default is each.empty:
            needed.append(each.name)
        elif isinstance(each.default, str | int | float | tuple | None):
            line += f" = {each.default!r}"[:60]
        elif dataclasses.is_dataclass(each.default):
            line += " has a default"
        yield line
    yield f"{name} needs {', '.join(needed) or 'nothing'}"


def flags(command):
    """Of the window itself, where `command` is empty."""
    with mock.patch.object(Parser, "parse_args", autospec=True, side_effect=KeyboardInterrupt) as p:
        _run(command)
    for action in p.call_args.args[0]._actions:
        for flag in action.option_strings or [action.dest]:
            kind = type(action).__name__.strip("_").removesuffix("Action")
            need = "needed" if action.required else f"default {action.default}"
            yield f"napas {command}: {flag} {kind} {action.nargs} {need}"
            yield from (f"napas {command}: {flag} {choice}" for choice in action.choices or ())


def json_keys(line):
    with tempfile.TemporaryDirectory() as out:
        places = {"samples": (SAMPLES / "1b05a06").as_posix(), "out": out.replace("\\", "/")}
        quoted = {key: shlex.quote(place) for key, place in places.items()}
        printed = _run(f"{line.format(**quoted)} --json --language en")
    yield from (f"napas {line}: {path}" for path in _paths(json.loads(printed), ""))


def _paths(data, path):
    if isinstance(data, dict):
        for key, value in data.items():
            yield from _paths(value, f"{path}.{key}")
    elif isinstance(data, list) and data:
        for item in data:
            yield from _paths(item, f"{path}[]")
    elif data in (None, []):
        yield path
    else:
        yield path
        yield f"{path} is " + re.sub("int|float", "number", type(data).__name__)


def _run(line):
    printed = io.StringIO()
    with (
        mock.patch.object(sys, "argv", ["napas", *shlex.split(line)]),
        contextlib.redirect_stdout(printed),
    ):
        main.main()
    return printed.getvalue()


COMMANDS = ["", *dict.fromkeys(line.split()[0] for line in COMMAND_LINES)]

if __name__ == "__main__":
    parts = [library(list(importable())), *map(flags, COMMANDS), *map(json_keys, COMMAND_LINES)]
    print(*dict.fromkeys(line for part in parts for line in part), sep="\n")
