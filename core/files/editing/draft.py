"""A model file as rows of cells. Unlike a Model, it may hold mistakes."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Literal, get_args

from core.model.expression import NAME
from core.model.model_reader import MODEL_FORMAT, is_usable_name

Section = Literal["compartments", "parameters", "definitions", "flows", "counts"]
SECTIONS: tuple[Section, ...] = get_args(Section)
NAMED: tuple[Section, ...] = ("compartments", "parameters", "definitions", "counts")
VALUE_KEYS: dict[Section, str] = {"compartments": "initial", "parameters": "value"}

Row = Mapping[str, Any]
"""An entry of the file. `name` is as typed, `used_as` the last usable name, which formulas have,
and `was` its name in the last valid model."""

_WORD = re.compile(rf"[0-9.]+(?:[eE][+-]?[0-9]+)?|{NAME.pattern}")
_OWN_KEYS = ("name", "used_as", "was")
# What a change of the key makes untrue.
_OUTDATED = {
    "name": ("symbol",),
    "initial": ("source",),
    "value": ("source",),
    "kind": ("unit", "slider", "min", "max"),
}


@dataclass(frozen=True)
class Draft:
    rows: Mapping[Section, tuple[Row, ...]]
    head: Mapping[str, Any] = field(default_factory=dict)
    """The rest of the file."""

    @classmethod
    def of(cls, data: Mapping[str, Any]) -> Draft:
        rows: dict[Section, tuple[Row, ...]] = {"flows": tuple(data.get("flows", ()))}
        for section in NAMED:
            rows[section] = tuple(
                {
                    **dict.fromkeys(_OWN_KEYS, name),
                    **({"rate": entry} if section == "definitions" else entry),
                }
                for name, entry in data.get(section, {}).items()
            )
        return cls(rows, {key: value for key, value in data.items() if key not in SECTIONS})

    def data(self) -> dict[str, Any]:
        """The content of its file. Presets lose the values of what has been removed."""
        data: dict[str, Any] = {"format": MODEL_FORMAT, **self.head}
        for section in SECTIONS:
            rows = self.rows[section]
            entries = [{k: v for k, v in row.items() if k not in _OWN_KEYS} for row in rows]
            if section == "definitions":
                data[section] = {row["name"]: row.get("rate") for row in rows}
            elif section == "flows":
                data[section] = entries
            else:
                data[section] = dict(zip(self.names(section), entries, strict=True))
        if "presets" in data:
            known = {name: name for name in self.names(*VALUE_KEYS)}
            data["presets"] = _presets_with(data["presets"], known)
        return data

    def names(self, *sections: Section) -> list[str]:
        return [row.get("name", "") for section in sections for row in self.rows[section]]

    @property
    def renames(self) -> dict[str, str]:
        """From each name of the last valid model that is still here, to its name now."""
        return {row["was"]: row["name"] for s in NAMED for row in self.rows[s] if "was" in row}

    def settled(self) -> Draft:
        """Once it has been found valid."""
        rows = {s: tuple({**row, "was": row["name"]} for row in self.rows[s]) for s in NAMED}
        return replace(self, rows={**self.rows, **rows})

    def with_head(self, **changes: Any) -> Draft:
        return replace(self, head={**self.head, **changes})

    def with_cell(self, section: Section, index: int, key: str, value: Any) -> Draft:
        """An `index` past the end adds a row. An empty value clears the cell."""
        rows = list(self.rows[section])
        rows += [{"initial": 0.0} if section == "compartments" else {}] * (index == len(rows))
        is_empty = value is None or value == "" or value is False
        if rows[index].get(key) == value or (is_empty and not rows[index].get(key)):
            return self
        dropped = (key, *_OUTDATED.get(key, ()))
        rows[index] = {k: v for k, v in rows[index].items() if k not in dropped}
        rows[index] = {**rows[index], **({} if is_empty else {key: value})}
        changed = replace(self, rows={**self.rows, section: tuple(rows)})
        return changed._following_names() if key == "name" else changed

    def with_values(self, values: Mapping[str, float]) -> Draft:
        """By the names of the last valid model."""
        draft = self
        for section, key in VALUE_KEYS.items():
            for index, row in enumerate(self.rows[section]):
                if row.get("was") in values:
                    draft = draft.with_cell(section, index, key, values[row["was"]])
        return draft

    def without_row(self, section: Section, index: int) -> Draft:
        rows = self.rows[section]
        remaining = {**self.rows, section: rows[:index] + rows[index + 1 :]}
        return replace(self, rows=remaining)._following_names()

    def _following_names(self) -> Draft:
        """Every use follows a new name, once that is usable and no other row's."""
        draft, names = self, self.names(*NAMED)
        for section in NAMED:
            for index, row in enumerate(self.rows[section]):
                name, old = row.get("name", ""), row.get("used_as")
                taken = any(each.get("used_as") == name for s in NAMED for each in draft.rows[s])
                if not taken and names.count(name) == 1 and is_usable_name(name):
                    draft = draft._renamed(old, name) if old else draft
                    rows = list(draft.rows[section])
                    rows[index] = {**rows[index], "used_as": name}
                    # That may have freed the name that another row is waiting for.
                    changed = replace(draft, rows={**draft.rows, section: tuple(rows)})
                    return changed._following_names()
        return draft

    def _renamed(self, old: str, new: str) -> Draft:
        def followed(row: Row) -> Row:
            ends = {end: new for end in ("from", "to") if row.get(end) == old}
            rate = row.get("rate")
            formula = {"rate": renamed(rate, old, new)} if isinstance(rate, str) else {}
            return {**row, **ends, **formula}

        head = dict(self.head)
        if "presets" in head:
            used = (row["used_as"] for s in VALUE_KEYS for row in self.rows[s] if "used_as" in row)
            names = {name: name for name in used}
            head["presets"] = _presets_with(head["presets"], names | {old: new})
        if "indicators" in head:
            head["indicators"] = {
                name: {**entry, "value": renamed(str(entry["value"]), old, new)}
                for name, entry in head["indicators"].items()
            }
        return Draft({s: tuple(map(followed, rows)) for s, rows in self.rows.items()}, head)


def renamed(formula: str, old: str, new: str) -> str:
    """Whole names only, and not the e of 1e5."""
    return _WORD.sub(lambda word: new if word[0] == old else word[0], formula)


def _presets_with(presets: Mapping[str, Row], names: Mapping[str, str]) -> dict[str, Row]:
    return {
        preset: {
            key: {names[n]: v for n, v in entry.items() if n in names}
            if key in ("parameters", "initial")
            else entry
            for key, entry in table.items()
        }
        for preset, table in presets.items()
    }
