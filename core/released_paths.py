"""Keeps importable the modules that a release had, and that have since moved."""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from importlib.util import module_from_spec
from typing import Any

# Each old path under `core`, with the modules that hold its names now. A package comes first.
_MOVED = {
    "analysis.chance": "analysis.stochastic_runs",
    "analysis.entry": "analysis.analyse",
    "inference": "",
    "inference.fitting": "fitting.fit",
    "inference.forecasting": "",
    "inference.forecasting.backtest": "forecasting.backtest",
    "inference.forecasting.expected": "forecasting.expected",
    "inference.forecasting.forecast": "forecasting.forecast",
    "inference.result": "fitting.result",
    "model.clinic": "scenario.clinic series.facility",
    "model.files": "files.load_and_save",
    "model.model_file": "files.model_file model.model_reader",
    "model.periods": "series.period",
    "model.plan_settings": "scenario.plan_settings",
    "model.sbml": "",
    "model.sbml.infected": "files.sbml.infected",
    "model.scenario": "scenario.scenario scenario.run_settings",
    "model.scenario_file": "files.scenario_file",
    "model.series": "series.series",
    "planning": "",
    "planning.what_if": "clinic.what_if.plan",
    "solve.entry": "solve.solver",
}
_RENAMED = {"Chance": "StochasticRuns"}


def forward_released_paths() -> None:
    for old, homes in _MOVED.items():
        module = module_from_spec(ModuleSpec(f"core.{old}", None, is_package=not homes))
        names: dict[str, Any] = {}
        for home in homes.split():
            names |= vars(import_module(f"core.{home}"))
        names |= {was: names[now] for was, now in _RENAMED.items() if now in names}
        vars(module).update({name: each for name, each in names.items() if name[0] != "_"})
        sys.modules[module.__name__] = module
        parent, _, own_name = module.__name__.rpartition(".")
        setattr(sys.modules[parent], own_name, module)
