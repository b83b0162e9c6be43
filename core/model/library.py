"""The models that ship with Napas."""

from functools import cache

import resources
from core.errors import unknown
from core.model.model import Model
from core.model.model_reader import read_model
from core.model.syntax import parse_toml
from core.text import Text


@cache
def builtin_models() -> tuple[Model, ...]:
    """Return the built-in models in order of file name; the first is shown at launch."""
    files = sorted((resources.FOLDER / "models").glob("*.toml"))
    return tuple(read_model(parse_toml(file.read_text(encoding="utf-8"))) for file in files)


def builtin_model(model_id: str) -> Model:
    """Return the built-in model `model_id`, in capitals or not, or raise InputError."""
    for model in builtin_models():
        if model.id == model_id.strip().lower():  # The window shows the ids in capitals.
            return model
    raise unknown(Text.same("model"), model_id, (model.id for model in builtin_models()))
