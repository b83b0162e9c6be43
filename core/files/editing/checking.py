"""Every mistake in a draft, each at its cell."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import Any

from core.errors import InputError, nearest, refuse
from core.files.editing.draft import NAMED, SECTIONS, VALUE_KEYS, Draft, Row, Section
from core.files.model_file import model_from_data
from core.model.expression import TIME
from core.model.fields import as_expression, as_number
from core.model.model import Model
from core.model.model_reader import check_name, is_usable_name
from core.text import Text, excerpt
from core.typed_numbers import read_number

TOTAL = "N"
_ABOUT_THE_ORIGINAL = ("published", "experiments", "indicators")
_PLACE = re.compile(rf"({'|'.join(SECTIONS)})(?:\.([^.: ]+)|\[(\d+)\])[^: ]*: ")


@dataclass(frozen=True)
class Remark:
    text: Text
    section: Section | None = None
    row: int | None = None
    key: str = ""
    is_mistake: bool = True
    """Otherwise it is a warning, and the model still runs."""
    undefined: str = ""
    """A name that could be added: as a parameter, or as a definition if it is the TOTAL."""


def checked(draft: Draft) -> tuple[Model | None, list[Remark]]:
    """The model, unless there is a mistake."""
    mistakes = [*_missing_parts(draft), *_wrong_cells(draft)]
    # Only the model can tell that a tick is on a whole equation which holds an infection.
    ticks = [each for each in mistakes if each.key == "infection"]
    certain = [each for each in mistakes if each not in ticks or not _may_be_whole(draft, each)]
    if len(ticks) < len(mistakes):
        return None, certain
    data = draft.data()
    try:
        return model_from_data(data), []
    except InputError as error:
        with suppress(InputError):
            model = model_from_data({k: v for k, v in data.items() if k not in _ABOUT_THE_ORIGINAL})
            return model, [Remark(_NO_LONGER_FIT, is_mistake=False)]
        placed = _placed(draft, error.text)
        named = [each for each in ticks if (each.section, each.row) == (placed.section, placed.row)]
        return None, [each for each in ticks if each in certain + named] or [placed]


def _may_be_whole(draft: Draft, remark: Remark) -> bool:
    return "-" in str(draft.rows["flows"][remark.row or 0].get("rate"))


def _missing_parts(draft: Draft) -> Iterator[Remark]:
    if not draft.rows["compartments"]:
        yield Remark(_NO_COMPARTMENTS, "compartments", 0, "name")
    elif not draft.rows["flows"]:
        yield Remark(_NO_FLOWS, "flows", 0, "from")


def _wrong_cells(draft: Draft) -> Iterator[Remark]:
    in_scope: tuple[Section, ...] = ("compartments", "parameters", "definitions")
    known = {row["used_as"] for s in in_scope for row in draft.rows[s] if "used_as" in row} | {TIME}
    rows = draft.rows["compartments"]
    compartments = {row.get("used_as"): row.get("infected", False) for row in rows}
    names = draft.names(*NAMED)
    for section in SECTIONS:
        checks: dict[str, Callable[[Row], object]] = {}
        if section == "flows":
            checks = {end: partial(_check_end, end, compartments) for end in ("from", "to")}
            checks["infection"] = partial(_check_infection, compartments)
        else:
            checks["name"] = partial(_check_own_name, section)
        if key := VALUE_KEYS.get(section):
            checks[key] = partial(_check_value, key)
        for index, row in enumerate(draft.rows[section]):
            for key, check in checks.items():
                try:
                    check(row)
                except InputError as error:
                    yield Remark(error.text, section, index, key)
            if section not in VALUE_KEYS:
                for text, name in _formula_mistakes(row.get("rate"), known, names):
                    yield Remark(text, section, index, "rate", undefined=name)


def _check_own_name(section: Section, row: Row) -> None:
    if not (name := row.get("name")):
        raise refuse("Type a name, such as S or beta.", "Isi namanya, misalnya S atau beta.")
    check_name(name, is_column=section in ("compartments", "counts"))
    if row.get("used_as") != name:
        raise refuse(
            '"{name}" is already in use. Choose another name.',
            '"{name}" sudah dipakai. Pilih nama lain.',
            name=name,
        )


def _check_value(key: str, row: Row) -> None:
    if key not in row:
        raise refuse("Type its value.", "Isi nilainya.")
    try:
        as_number(row[key])
    except InputError:
        read_number(str(row[key]), share=True)  # Its message is in the words of the window.
        raise


def _check_end(end: str, compartments: dict[Any, bool], row: Row) -> None:
    if end in row and row[end] not in compartments:
        raise refuse(
            'There is no group "{name}". Choose another, or remove this flow.',
            'Tidak ada kelompok "{name}". Pilih yang lain, atau hapus aliran ini.',
            name=excerpt(row[end]),
        )
    if end == "to" and row.get("from") == row.get("to"):
        raise refuse(
            "This flow goes nowhere. Choose where it comes from, and another place to go to.",
            "Aliran ini tidak ke mana-mana. Pilih asalnya, dan tujuan yang berbeda.",
        )


def _check_infection(compartments: dict[Any, bool], row: Row) -> None:
    if row.get("infection") and not compartments.get(row.get("to"), "to" in row):
        raise refuse(
            "A new infection must go to an infected group. Tick Infected for that group, or "
            "untick this.",
            "Infeksi baru harus menuju kelompok terinfeksi. Centang Terinfeksi pada kelompok itu, "
            "atau hapus centang ini.",
        )


def _formula_mistakes(
    formula: Any, known: set[str], names: list[str]
) -> Iterator[tuple[Text, str]]:
    if formula is None:
        yield Text("Type a formula, such as gamma * I.", "Isi rumusnya, misalnya gamma * I."), ""
        return
    try:
        used = as_expression(formula).names
    except InputError as error:
        yield error.text, ""
        return
    for name in sorted(used - known):
        likely = nearest(name, sorted(known - {TIME}))
        remedy = _DID_YOU_MEAN.format(name=likely) if likely else _ADD_IT
        remedy = _ADD_THE_TOTAL if name == TOTAL else remedy
        text = Text.join([_UNDEFINED.format(name=excerpt(name)), remedy])
        yield text, name if name not in names and is_usable_name(name) else ""


def _placed(draft: Draft, text: Text) -> Remark:
    """A refusal of the whole file begins with the key that it is about."""
    found = _PLACE.match(text.en)
    section = next((each for each in SECTIONS if found and each == found[1]), None)
    if found is None or section is None:
        return Remark(text, "definitions" if "→" in text.en else None)
    names = draft.names(section)
    row = int(found[3]) - 1 if found[3] else names.index(found[2]) if found[2] in names else None
    bare = Text(text.en.removeprefix(found[0]), text.id.removeprefix(found[0]))
    return Remark(bare, section, row, VALUE_KEYS.get(section, "rate"))


_UNDEFINED = Text('"{name}" is not defined.', '"{name}" belum didefinisikan.')
_DID_YOU_MEAN = Text('Did you mean "{name}"?', 'Apakah maksud Anda "{name}"?')
_ADD_IT = Text(
    "Add it as a parameter, or correct it. To multiply, write * between two names.",
    "Tambahkan sebagai parameter, atau perbaiki. Untuk perkalian, tulis * di antara dua nama.",
)
_ADD_THE_TOTAL = Text(
    "Add it as the sum of the groups.", "Tambahkan sebagai jumlah semua kelompok."
)
_NO_COMPARTMENTS = Text(
    "Add the groups of people, such as S, I and R.", "Tambahkan kelompok, misalnya S, I, dan R."
)
_NO_FLOWS = Text(
    "Add the flows between the groups, such as from I to R at the rate gamma * I.",
    "Tambahkan aliran antarkelompok, misalnya dari I ke R dengan laju gamma * I.",
)
_NO_LONGER_FIT = Text(
    "The file's printed figures, experiments or indicators no longer fit, and are all left out.",
    "Angka tercetak, percobaan, atau indikator dalam berkas tidak cocok lagi, sehingga semuanya "
    "dihilangkan.",
)
