"""napas models"""

from argparse import Namespace
from dataclasses import replace
from typing import Any

from core.commands.console import Console
from core.commands.parser import Command
from core.files.own_models import own_models
from core.model.library import builtin_models
from core.model.model import Model
from core.text import Language, Text


def _run(options: Namespace, console: Console) -> None:
    own, problems = own_models()
    console.warn(problems)
    models = [*builtin_models(), *(replace(model, id=path.stem) for path, model in own.items())]
    if options.json:
        console.data({"models": [_data(model, console.language) for model in models]})
        return
    rows: list[tuple[str, Text]] = []
    for model in models:
        rows.append((model.id, model.label))
        rows += [(f"  --preset {preset.id}", preset.label) for preset in model.presets]
    console.table(rows)


def _data(model: Model, language: Language) -> dict[str, Any]:
    return {
        "id": model.id,
        "label": model.label[language],
        "description": model.description[language],
        "citation": model.citation,
        "compartments": model.compartment_names,
        "parameters": model.parameter_names,
        "presets": [{"id": each.id, "label": each.label[language]} for each in model.presets],
    }


MODELS = Command(
    "models",
    Text("list the models and their presets", "daftar model dan set nilainya"),
    lambda parser: None,
    _run,
)
