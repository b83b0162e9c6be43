"""The scenario file: JSON that gives the same numbers on another computer."""

import json
from dataclasses import asdict, replace

from core import limits
from core.errors import located
from core.model.fields import (
    Table,
    as_flag,
    as_list,
    as_number,
    as_string,
    as_value_of,
    check_format,
    one_of,
)
from core.model.library import builtin_model, builtin_models
from core.model.model import COMPARTMENT, LAYOUTS, PARAMETER, Model
from core.model.model_file import model_from_data
from core.model.run_settings import POINTS, STEP, UNTIL
from core.model.scenario import METHODS, Intervention, Scenario, View
from core.model.syntax import parse_json

SCENARIO_FORMAT = 1

_KEYS = (
    *("format", "model", "preset", "parameters", "initial", "until", "points", "method", "step"),
    *("interventions", "view"),
)


def parse_scenario(text: str) -> Scenario:
    """Read a scenario. What it leaves out comes from its preset."""
    data = parse_json(text)
    check_format(data, SCENARIO_FORMAT)
    file = Table(data, _KEYS)
    model = file.need("model", _as_model)
    base = file.get("preset", lambda name: Scenario.of(model, as_string(name)), Scenario.of(model))
    values = file.values("parameters", model.parameter) | file.values("initial", model.compartment)
    changes = file.tables(
        "interventions", ("parameter", "value", "start", "end"), limits.INTERVENTIONS
    )
    return replace(
        base.with_values(values),
        until=file.get("until", as_value_of(UNTIL), base.until),
        method=file.get("method", one_of(METHODS), base.method),
        step=file.get("step", as_value_of(STEP), base.step),
        interventions=tuple(_read_intervention(table, model) for table in changes),
        view=_read_view(file, model),
    ).with_points(file.get("points", as_value_of(POINTS), POINTS.default))


def scenario_to_json(scenario: Scenario) -> str:
    """Write every value out, and the model too unless it is built in."""
    model = scenario.model
    data = {
        "format": SCENARIO_FORMAT,
        "model": model.id if model in builtin_models() else json.loads(model.document),
        "preset": scenario.preset,
        "parameters": dict(scenario.parameters),
        "initial": dict(scenario.initial),
        "until": scenario.until,
        "points": scenario.points,
        "method": scenario.method,
        "step": scenario.step,
        "interventions": [
            {key: value for key, value in asdict(change).items() if value is not None}
            for change in scenario.interventions
        ],
        "view": asdict(scenario.view) | {"hidden": sorted(scenario.view.hidden)},
    }
    return json.dumps(data, indent=2, ensure_ascii=False, allow_nan=False) + "\n"


def _as_model(data: object) -> Model:
    return model_from_data(data) if isinstance(data, dict) else builtin_model(as_string(data))


def _read_intervention(table: Table, model: Model) -> Intervention:
    name = table.need("parameter", one_of(model.parameter_names, PARAMETER))
    value = table.need("value", as_value_of(model.parameter(name)))
    start = table.get("start", as_number, 0.0)
    end = table.get("end", as_number, None)
    with located(table.path):
        return Intervention(name, value, start, end)


def _read_view(file: Table, model: Model) -> View:
    table = file.table("view", ("layout", "log_scale", "equilibrium_lines", "hidden"))
    as_compartment = one_of(model.compartment_names, COMPARTMENT)
    return View(
        layout=table.get("layout", one_of(LAYOUTS), model.layout),
        log_scale=table.get("log_scale", as_flag, False),
        equilibrium_lines=table.get("equilibrium_lines", as_flag, False),
        hidden=table.get(
            "hidden",
            lambda names: frozenset(map(as_compartment, as_list(names, limits.COMPARTMENTS))),
            frozenset(),
        ),
    )
