"""The models that the user keeps, as files in their data folder."""

import json
import os
import re
import unicodedata
from contextlib import suppress
from dataclasses import asdict
from functools import lru_cache
from itertools import count
from pathlib import Path

from core.errors import InputError, located, refuse
from core.files.model_file import model_from_data, parse_model
from core.files.model_writer import model_to_toml
from core.model.library import builtin_model, builtin_models
from core.model.model import Model
from core.places import data_folder
from core.scenario.scenario import Scenario
from core.storage import read_text, write_atomically
from core.text import Text

_LONGEST_ID = 40


def models_folder() -> Path:
    return data_folder() / "models"


def own_models() -> tuple[dict[Path, Model], list[Text]]:
    """By file, and why any other file there cannot be read."""
    models, problems = {}, []
    with suppress(OSError):
        for path in sorted(models_folder().glob("*.toml")):
            try:
                with located(str(path)):
                    models[path] = _parsed(read_text(path))
            except InputError as error:
                problems.append(error.text)
    return models, problems


def named_model(name: str) -> Model:
    """A built-in model, or else an own one by the name of its file."""
    path = models_folder() / f"{name}.toml"
    if all(each.id != name.lower() for each in builtin_models()) and os.path.lexists(path):
        with located(str(path)):
            return _parsed(read_text(path))
    return builtin_model(name)


def file_of(model: Model) -> Path | None:
    return next((path for path, each in own_models()[0].items() if each == model), None)


def keep(model: Model, path: Path | None = None) -> Model:
    """Without a `path` it gets a new one, and an id from its label. Returns it as stored."""
    path = path or _free_path(model.label.en)
    data = json.loads(model.document) | {"id": path.stem}
    if (label := _free_label(model.label, path)) != model.label:
        data["label"] = asdict(label)
    renamed = model_from_data(data)
    text = model_to_toml(Scenario.of(renamed))
    with suppress(OSError):  # Writing then says why.
        path.parent.mkdir(parents=True, exist_ok=True)
    write_atomically(path, text.encode("utf-8"))
    return _parsed(text)


def remove(path: Path) -> None:
    """The file is only renamed, so that it can be had back."""
    try:
        path.replace(path.with_suffix(".removed"))
    except OSError:
        raise refuse(
            "{path} could not be removed. Check that it is not open or read-only.",
            "{path} tidak dapat dihapus. Pastikan berkas tidak sedang dibuka atau hanya-baca.",
            path=path,
        ) from None


@lru_cache(maxsize=256)
def _parsed(text: str) -> Model:
    return parse_model(text)


def _free_label(label: Text, path: Path) -> Text:
    """Two of one name could not be told apart in the picker."""
    taken = {model.label for other, model in own_models()[0].items() if other != path}
    labels = (Text.join([label, Text.same(str(n))]) if n > 1 else label for n in count(1))
    return next(each for each in labels if each not in taken)


def _free_path(label: str) -> Path:
    letters = unicodedata.normalize("NFKD", label).encode("ascii", "ignore").decode().lower()
    stem = "-".join(re.findall("[a-z0-9]+", letters))[:_LONGEST_ID].strip("-") or "model"
    # Windows keeps these names for devices.
    is_device = re.fullmatch(r"con|prn|aux|nul|(com|lpt)\d", stem)
    taken = {model.id for model in builtin_models()} | ({stem} if is_device else set())
    names = (f"{stem}-{number}" if number > 1 else stem for number in count(1))
    paths = (models_folder() / f"{name}.toml" for name in names if name not in taken)
    return next(path for path in paths if not os.path.lexists(path))
