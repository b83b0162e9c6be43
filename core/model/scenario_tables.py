"""The parts of a scenario file, which a pin and a model's experiments share."""

from collections.abc import Callable
from dataclasses import asdict, fields, replace
from functools import partial
from typing import Any

from core import limits
from core.errors import located
from core.model.fields import Table, as_list, as_number, as_range, as_string, as_value_of, one_of
from core.model.fit_settings import FIT_KEYS, fit_data, read_fit
from core.model.model import COMPARTMENT, PARAMETER, Model
from core.model.quantity import Quantity
from core.model.ranges import Range, Span
from core.model.run_settings import POINTS, POPULATION, RUNS, SEED, STEP, UNTIL, whole
from core.model.scenario import METHODS, Intervention, Scenario
from core.model.study import OUTPUT, Pin, Study, outputs_of

RUN_KEYS = ("preset", "parameters", "initial", "until", "points", "method", "step", "interventions")
STUDY_KEYS = tuple(each.name for each in fields(Study))


def read_run(table: Table, model: Model) -> Scenario:
    """What the table leaves out comes from its preset."""
    base = table.get("preset", lambda name: Scenario.of(model, as_string(name)), Scenario.of(model))
    values = table.values("parameters", model.parameter) | table.values(
        "initial", model.compartment
    )
    keys = [each.name for each in fields(Intervention)]
    changes = table.tables("interventions", keys, limits.INTERVENTIONS)
    return replace(
        base.with_values(values),
        until=table.get("until", as_value_of(UNTIL), base.until),
        method=table.get("method", one_of(METHODS), base.method),
        step=table.get("step", as_value_of(STEP), base.step),
        interventions=tuple(_read_intervention(each, model) for each in changes),
    ).with_points(table.get("points", as_value_of(POINTS), POINTS.default))


def run_data(scenario: Scenario) -> dict[str, Any]:
    return {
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
    }


def read_study(table: Table, run: Scenario) -> Study:
    model = run.model
    as_parameter = one_of(model.parameter_names, PARAMETER)
    as_compartment = one_of(model.compartment_names, COMPARTMENT)
    # Values and ranges mean nothing without the parameter that they belong to.
    first, second = (
        model.parameter(table.need(key, as_parameter)) if any(k in table for k in keys) else None
        for key, keys in (
            ("parameter", ("parameter", "values", "span")),
            ("second", ("second", "second_span")),
        )
    )
    starts = table.tables("starts", model.compartment_names, limits.CURVES - 1)
    pins = table.tables("pins", ("name", *RUN_KEYS), limits.CURVES - 1)
    return Study(
        parameter=first.name if first else None,
        values=_read_values(table, first) if first else (),
        span=_read_span(table, "span", first),
        second=second.name if second else None,
        second_span=_read_span(table, "second_span", second),
        group=table.get("group", as_compartment, None),
        across=table.get("across", as_compartment, None),
        equilibrium=table.get("equilibrium", lambda data: max(1, int(as_number(data))), None),
        starts=tuple(
            {each.name: start.need(each.name, as_value_of(each)) for each in model.compartments}
            for start in starts
        ),
        pins=tuple(Pin(read_run(pin, model), pin.get("name", as_string, "")) for pin in pins),
        ranges=_read_ranges(table.table("ranges", model.parameter_names), run),
        output=table.get("output", one_of(outputs_of(model), OUTPUT), None),
        runs=table.get("runs", _as_whole(RUNS), None),
        seed=table.get("seed", _as_whole(SEED), Study.seed),
        population=table.get("population", _as_whole(POPULATION), None),
        fit=read_fit(table.table("fit", FIT_KEYS), model),
    )


def study_data(study: Study) -> dict[str, Any]:
    data = {key: getattr(study, key) for key in STUDY_KEYS}
    data["pins"] = [{"name": pin.name} | run_data(pin.scenario) for pin in study.pins]
    data["ranges"] = {name: asdict(each) for name, each in study.ranges.items()}
    data["fit"] = fit_data(study.fit)
    return {key: value for key, value in data.items() if value} | {"seed": study.seed}


def _read_ranges(table: Table, run: Scenario) -> dict[str, Range]:
    def read(name: str, data: object) -> Range:
        parameter, own = run.model.parameter(name), run.value(name)
        as_value = as_value_of(parameter)
        if isinstance(data, dict):
            ends = Table(data, ("low", "high", "around"))
            low, high = (ends.need(key, as_value) for key in ("low", "high"))
            return Range.checked(parameter, low, high, ends.get("around", as_value, own))
        return Range.checked(parameter, *as_range([*map(as_value, as_list(data, 2))]), own)

    return {name: table.need(name, partial(read, name)) for name in table.keys}


def _as_whole(quantity: Quantity) -> Callable[[object], int]:
    return lambda data: whole(quantity, as_value_of(quantity)(data))


def _read_values(table: Table, parameter: Quantity) -> tuple[float, ...]:
    as_value = as_value_of(parameter)
    return table.get("values", lambda data: (*map(as_value, as_list(data, limits.CURVES)),), ())


def _read_span(table: Table, key: str, parameter: Quantity | None) -> Span | None:
    if parameter is None or key not in table:
        return None
    low, high = table.need(key, as_range)
    with located(table.path_of(key)):
        return parameter.check(low), parameter.check(high)


def _read_intervention(table: Table, model: Model) -> Intervention:
    name = table.need("parameter", one_of(model.parameter_names, PARAMETER))
    value = table.need("value", as_value_of(model.parameter(name)))
    start, ramp = (table.get(key, as_number, 0.0) for key in ("start", "ramp"))
    end = table.get("end", as_number, None)
    with located(table.path):
        return Intervention(name, value, start, end, ramp)
