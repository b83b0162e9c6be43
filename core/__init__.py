"""Napas without its window. These names are the public API; see docs/commands.md."""

from core.analysis.entry import analyse
from core.analysis.result import Analysis, Equilibrium
from core.errors import Cancelled, InputError, NapasError, SolveError
from core.model.files import load, save
from core.model.library import builtin_model, builtin_models
from core.model.model import Model
from core.model.model_file import parse_model
from core.model.scenario import Intervention, Scenario, View
from core.model.scenario_file import parse_scenario, scenario_to_json
from core.solve.entry import Solution, solve
from core.solve.simulation import Simulation, simulate
from core.text import Text
from core.typed_numbers import read_number
from core.version import __version__

__all__ = [
    "Analysis",
    "Cancelled",
    "Equilibrium",
    "InputError",
    "Intervention",
    "Model",
    "NapasError",
    "Scenario",
    "Simulation",
    "Solution",
    "SolveError",
    "Text",
    "View",
    "__version__",
    "analyse",
    "builtin_model",
    "builtin_models",
    "load",
    "parse_model",
    "parse_scenario",
    "read_number",
    "save",
    "scenario_to_json",
    "simulate",
    "solve",
]
