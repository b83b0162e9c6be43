"""Writing a model file that starts from a scenario's values."""

import json
from typing import Any

import tomli_w

from core.model.model import Preset
from core.model.model_reader import MODEL_FORMAT
from core.scenario.scenario import Scenario

# Where each group of values lives: (a preset's key, the model's section, the entry's key).
_GROUPS = (("parameters", "parameters", "value"), ("initial", "compartments", "initial"))


def model_to_toml(scenario: Scenario) -> str:
    """The scenario's values become the model's own, and its presets keep their meaning."""
    model = scenario.model
    data: dict[str, Any] = {"format": MODEL_FORMAT} | _without_nulls(json.loads(model.document))
    for group, section, key in _GROUPS:
        for name, value in getattr(scenario, group).items():
            entry = data[section][name]
            quantity = model.quantity(name)
            if value != quantity.default:
                entry[key] = value
                if quantity.minimum < 0:  # It may have been implied by a negative default.
                    entry["min"] = quantity.minimum
            if all(value != getattr(preset, group)[name] for preset in model.presets):
                entry.pop("source", None)  # No longer where this value came from.
    # Without `kind`, head counts are recognised by their starting values, which may have changed.
    if scenario.initial != {each.name: each.default for each in model.compartments}:
        data.setdefault("population", {})["kind"] = model.compartments[0].kind
    if scenario.until != model.until:
        data["until"] = scenario.until
    # What the paper printed belongs to the preset it was read with, which may no longer be first.
    for entry in (*data.get("published", ()), *data.get("experiments", {}).values()):
        for run in (entry, *entry.get("pins", ())):
            run.setdefault("preset", model.presets[0].id)
    if data.get("presets") or data.get("published") or data.get("experiments"):
        data["presets"] = _presets(scenario, data.get("presets", {}))
    return tomli_w.dumps(data)


def _presets(scenario: Scenario, written: dict[str, Any]) -> dict[str, Any]:
    rebased = {}
    for preset in scenario.model.presets:
        words = {
            k: v for k, v in written.get(preset.id, {}).items() if k in ("label", "description")
        }
        rebased[preset.id] = words | _differences(preset, scenario)
    # The first preset is the default, so it must be the one that changes nothing.
    if not _differences(scenario.model.preset(scenario.preset), scenario):
        return {scenario.preset: rebased[scenario.preset]} | rebased
    new_id = "saved"
    while new_id in rebased:
        new_id += "-again"
    return {new_id: {"label": {"en": "Saved values", "id": "Nilai tersimpan"}}} | rebased


def _differences(preset: Preset, scenario: Scenario) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for group, _, _ in _GROUPS:
        values = getattr(preset, group).items()
        if changed := {name: value for name, value in values if value != scenario.value(name)}:
            found[group] = changed
    if preset.until != scenario.until:
        found["until"] = preset.until
    return found


def _without_nulls(data: Any) -> Any:
    """An embedded model may spell a missing key as null, which TOML cannot."""
    if isinstance(data, dict):
        return {key: _without_nulls(value) for key, value in data.items() if value is not None}
    return [_without_nulls(item) for item in data] if isinstance(data, list) else data
