"""A scenario in the user's population, so that estimates and the saved run are both in people."""

import math
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace

from core.errors import InputError, refuse
from core.fitting.questions import counts_people
from core.fitting.scaling import powers_of, rewritten
from core.model.model import Model
from core.scenario.scenario import Scenario


def in_people(scenario: Scenario) -> Scenario:
    """The same run, multiplied so that its starting values add up to the study's population."""
    people, total, model = scenario.study.population, sum(scenario.initial_vector), scenario.model
    if not people or math.isclose(total, people):
        return scenario
    if total <= 0:
        raise refuse(
            "The starting values add up to nobody, so they cannot be scaled to a population. Give "
            "a group a starting value above 0.",
            "Jumlah nilai awal tidak berisi seorang pun, jadi tidak dapat disesuaikan dengan "
            "jumlah penduduk. Beri sebuah kelompok nilai awal di atas 0.",
        )
    factor, is_counted = people / total, counts_people(scenario)
    if is_counted and (powers := powers_of(model)):
        with suppress(InputError):  # A value would pass the model's own limit.
            return _scaled(scenario, model, {name: factor**each for name, each in powers.items()})
    factors = dict.fromkeys(model.compartment_names, factor)
    scaled = _scaled(scenario, rewritten(model, factor), factors)
    if is_counted:
        return scaled
    bounds = {
        name: [end * factors.get(name, 1.0) for end in span]
        for name, span in scenario.study.fit.bounds.items()
    }
    return scaled.with_fit(bounds=bounds)


def usual_factor(scenario: Scenario, name: str) -> float:
    """What takes the preset's value of `name` to the study's population."""
    people = scenario.study.population
    total = sum(scenario.model.preset(scenario.preset).initial.values())
    if not people or total <= 0 or not counts_people(scenario):
        return 1.0
    power = (powers_of(scenario.model) or {}).get(name, int(name in scenario.initial))
    return float((people / total) ** power)


def the_rest(scenario: Scenario) -> dict[str, float]:
    """The share that each group takes of the people whom the estimated groups leave over.

    Empty where no population holds the total still.
    """
    study = scenario.study
    held = {name: size for name, size in scenario.initial.items() if name not in study.fit.estimate}
    total = sum(held.values())
    if not study.population or total <= 0 or len(held) == len(scenario.initial):
        return {}
    return {name: size / total for name, size in held.items()}


def _scaled(scenario: Scenario, model: Model, factors: Mapping[str, float]) -> Scenario:
    """Pins and other starts go along, or they would be compared with a town of another size."""

    def times(values: Mapping[str, float]) -> dict[str, float]:
        return {name: value * factors.get(name, 1.0) for name, value in values.items()}

    study = scenario.study
    pins = list(study.pins)
    for index, pin in enumerate(pins):
        # A pin must not decide how the fit itself is scaled.
        with suppress(InputError):
            pins[index] = replace(pin, scenario=_scaled(pin.scenario, model, factors))
    return replace(
        scenario,
        model=model,
        parameters={**model.presets[0].parameters, **times(scenario.parameters)},
        initial=times(scenario.initial),
        interventions=tuple(
            replace(each, value=each.value * factors.get(each.parameter, 1.0))
            for each in scenario.interventions
        ),
        study=replace(study, pins=tuple(pins), starts=tuple(map(times, study.starts))),
    )
