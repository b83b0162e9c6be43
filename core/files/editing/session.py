"""An edit from its start to its end: the draft, and the scenario that follows it."""

from __future__ import annotations

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from core.files.editing.checking import Remark, checked
from core.files.editing.draft import Draft
from core.files.model_writer import model_to_toml
from core.model.library import builtin_models
from core.scenario.scenario import Scenario
from core.text import Language, Text

# They describe the published model, and stop being true with the first change to it.
_OF_THE_PAPER = (
    *("description", "citation", "assumptions", "notes", "presets"),
    *("published", "experiments", "indicators"),
)
_ADAPTED = Text("Adapted from {source}", "Diadaptasi dari {source}")


@dataclass(frozen=True)
class Editing:
    draft: Draft
    before: Scenario
    """To go back to."""
    file: Path | None = None
    """Of the own model that is being changed; None for a new one."""
    remarks: tuple[Remark, ...] = ()

    @property
    def is_valid(self) -> bool:
        return not any(each.is_mistake for each in self.remarks)

    def with_draft(self, draft: Draft, scenario: Scenario) -> tuple[Editing, Scenario]:
        """While the draft has a mistake, the scenario stays as it is."""
        model, remarks = checked(draft)
        if model is not None:
            draft, scenario = draft.settled(), scenario.with_edited_model(model, draft.renames)
        return replace(self, draft=draft, remarks=tuple(remarks)), scenario

    def following(self, old: Scenario, new: Scenario) -> Editing:
        """A value that is set elsewhere, as by a fit, enters the draft."""
        before: Mapping[str, float] = {**old.parameters, **old.initial}
        values = {**new.parameters, **new.initial}
        changed = {name: value for name, value in values.items() if value != before.get(name)}
        return replace(self, draft=self.draft.with_values(changed)) if changed else self


def draft_of(scenario: Scenario) -> Draft:
    """With the scenario's values as the model's own."""
    return Draft.of(tomllib.loads(model_to_toml(scenario)))


def copy_of(scenario: Scenario, language: Language) -> Draft:
    model, draft = scenario.model, draft_of(scenario)
    if model in builtin_models():
        head = {key: value for key, value in draft.head.items() if key not in _OF_THE_PAPER}
        origin = _ADAPTED.format(source=model.citation or model.label)
        draft = replace(draft, head=head | {"notes": [{"en": origin.en, "id": origin.id}]})
    name = model.label[language].partition(":")[0][:60]
    return draft.with_head(label=Text("My {name}", "{name} saya").format(name=name)[language])


def blank_draft(language: Language) -> Draft:
    label = Text("My model", "Model saya")[language]
    return Draft.of({"id": "model", "label": label, "time_unit": "day"})
