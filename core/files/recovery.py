"""Unsaved work, as it is kept against a power cut."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from core.errors import refuse
from core.files.editing.draft import SECTIONS, Draft
from core.files.editing.session import Editing
from core.files.scenario_file import parse_scenario, scenario_to_json
from core.model.fields import check_format
from core.scenario.scenario import Scenario

RECOVERY_FORMAT = 1

Stamp = tuple[int, int]
"""A file's time of change and size."""


@dataclass(frozen=True)
class Unsaved:
    scenario: Scenario
    path: Path | None = None
    stamp: Stamp | None = None
    editing: Editing | None = None


def stamp_of(path: Path | None) -> Stamp | None:
    try:
        return (status.st_mtime_ns, status.st_size) if path and (status := path.stat()) else None
    except OSError:
        return None


def unsaved_to_json(work: Unsaved) -> str:
    data: dict[str, Any] = {
        "format": RECOVERY_FORMAT,
        "path": work.path and str(work.path),
        "stamp": work.stamp,
        "scenario": scenario_to_json(work.scenario),
    }
    if editing := work.editing:
        data["editing"] = {
            "rows": editing.draft.rows,
            "head": editing.draft.head,
            "file": editing.file and str(editing.file),
            "before": scenario_to_json(editing.before),
        }
    return json.dumps(data)


def parse_unsaved(text: bytes) -> Unsaved:
    try:
        check_format(data := json.loads(text), RECOVERY_FORMAT)
        scenario, editing = parse_scenario(data["scenario"]), None
        if found := data.get("editing"):
            draft = Draft({key: tuple(found["rows"][key]) for key in SECTIONS}, found["head"])
            editing = Editing(draft, parse_scenario(found["before"]), _path(found["file"]))
            editing, _ = editing.with_draft(draft, scenario)
        stamp = (data["stamp"][0], data["stamp"][1]) if data["stamp"] else None
        return Unsaved(scenario, _path(data["path"]), stamp, editing)
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise refuse(
            "The copy is damaged. Open the file that you last saved.",
            "Salinannya rusak. Buka berkas yang terakhir Anda simpan.",
        ) from None


def _path(name: str | None) -> Path | None:
    return Path(name) if name else None
