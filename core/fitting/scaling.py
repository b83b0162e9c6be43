"""Two ways to multiply a model's run by a number: by its values, or else by its formulas."""

import json
import math
import re
from collections.abc import Mapping
from functools import lru_cache
from itertools import count
from typing import Any

import numpy as np

from core.arrays import Floats
from core.model.equations import equations_of
from core.model.fields import as_expression
from core.model.model import Model
from core.model.model_reader import read_model
from core.scenario.run_settings import POPULATION
from core.text import Text, excerpt

_NAME = re.compile(r"(?<![\w.])[^\W\d]\w*")
_SAMPLES, _NUDGE, _TRIED_FACTOR = 8, 1e-6, 37.0


@lru_cache(maxsize=32)
def powers_of(model: Model) -> Mapping[str, int] | None:
    """Multiplying each value by c to its power multiplies the whole run by c.

    Births have the power 1, and the b of b * S * I has -1. None where no such powers are found.
    """
    total = sum(each.default for each in model.compartments)
    is_people = [
        each.kind == "headcount" or (each.kind == "number" and math.isclose(each.default, total))
        for each in model.parameters
    ]
    # In b * S * I / N either b or N would serve, so what looks like people is tried first.
    for known in (np.array(is_people, dtype=float), np.zeros(len(is_people))):
        if (powers := _completed(model, known)) is not None:
            named = dict(zip(model.parameter_names, map(int, powers), strict=True))
            return dict.fromkeys(model.compartment_names, 1) | named
    return None


@np.errstate(all="ignore")
def _completed(model: Model, known: Floats) -> Floats | None:
    """Euler's theorem is linear in the powers. The rounded solution is then tried out."""
    equations, random, size = equations_of(model), np.random.default_rng(0), len(model.compartments)
    quantities = *model.compartments, *model.parameters
    usual = np.array([[each.default or 0.3] for each in quantities])
    values = usual * random.uniform(0.5, 1, (len(usual), _SAMPLES))
    values[:size] += random.random((size, _SAMPLES)) * np.abs(usual[:size]).sum() / size
    # A threshold in people shows only on its far side, so some groups are nearly empty.
    values[:size, ::2] *= 10 ** random.uniform(-4, 0, (size, _SAMPLES // 2))
    times = random.random(_SAMPLES) * model.until

    def rates(powers: Floats, factor: float) -> Floats:
        at = values * factor ** powers[:, None]
        arguments = times, at[:size], at[size:]
        counts = equations.array_derivatives(*arguments)[size:]
        return np.ravel(np.broadcast_arrays(times, *equations.array_rates(*arguments), *counts)[1:])

    powers = np.concatenate([np.ones(size), known])
    plain = rates(powers, 1.0)

    def elasticity(direction: Floats) -> Floats:
        return np.asarray((rates(direction, 1 + _NUDGE) / plain - 1) / _NUDGE)

    free = [k for k, each in enumerate(quantities) if not powers[k] and each.kind != "share"]
    if free:
        slopes = np.column_stack([elasticity(np.eye(len(powers))[k]) for k in free])
        lacking = 1 - elasticity(powers)
        rows = np.isfinite(slopes).all(axis=1) & np.isfinite(lacking)
        powers[free] = np.linalg.lstsq(slopes[rows], lacking[rows], rcond=1e-6)[0].round()
    holds = all(
        np.allclose(rates(powers, factor), factor * plain, rtol=1e-9, atol=0, equal_nan=True)
        for factor in (_TRIED_FACTOR, 1 / _TRIED_FACTOR, 1e6, 1e-6)
    )
    return powers[size:] if holds and np.isfinite(plain).any() else None


def rewritten(model: Model, factor: float) -> Model:
    """A copy whose groups are `factor` times as large. Its parameters keep their meaning."""
    data: dict[str, Any] = json.loads(model.document)
    formulas = *model.definitions, *model.counts, *model.indicators
    taken = {*model.compartment_names, *model.parameter_names, *(each.name for each in formulas)}
    size = next(name for k in count() if (name := f"n{k or ''}") not in taken)

    def shrunk(formula: object) -> str:
        def name(found: re.Match[str]) -> str:
            return f"({found[0]} / {size})" if found[0] in model.compartment_names else found[0]

        return _NAME.sub(name, as_expression(formula).text)

    for each in (*data.get("flows", ()), *data.get("counts", {}).values()):
        each["rate"] = f"{size} * ({shrunk(each['rate'])})"
    data["definitions"] = {name: shrunk(each) for name, each in data.get("definitions", {}).items()}
    for group in model.compartments:
        table = data["compartments"][group.name]
        table["initial"] = group.default * factor
        table.pop("slider", None)
        table.pop("max", None)
        if "min" in table:
            table["min"] = group.minimum * factor
    for name, preset in data.get("presets", {}).items():
        preset["initial"] = {key: own * factor for key, own in model.preset(name).initial.items()}
    data.setdefault("parameters", {})[size] = {
        "value": factor,
        "kind": "headcount",
        "label": _data(Text("People in one unit", "Jumlah orang per satuan")),
        "description": _data(
            Text(
                "How many people 1 stood for in the original model.",
                "Banyaknya orang yang diwakili angka 1 pada model aslinya.",
            )
        ),
    }
    label = Text(excerpt(model.label.en, 200), excerpt(model.label.id, 200))
    data["label"] = _data(Text("{label} (in people)", "{label} (dalam orang)").format(label=label))
    data["population"] = {"kind": POPULATION.kind}
    # A paper's figures are in its own units.
    return read_model({k: v for k, v in data.items() if k not in ("published", "experiments")})


def _data(text: Text) -> dict[str, str]:
    return {"en": text.en, "id": text.id}
