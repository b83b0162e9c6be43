"""From JSON or TOML text to plain data, with limits and messages that show the place."""

import json
import re
import tomllib
from itertools import accumulate
from typing import Any

from core import limits
from core.errors import InputError, refuse
from core.text import Text, excerpt

# Closing quotes are optional so that a broken file is still scanned in linear time.
_STRINGS_AND_COMMENTS = re.compile(
    r'"""(?:\\.|[^\\])*?(?:"{3,5}|\Z|\\\Z)'
    r"|'''.*?(?:'{3,5}|\Z)"
    r'|"(?:\\.|[^"\\\n])*"?'
    r"|'[^'\n]*'?"
    r"|#[^\n]*",
    re.DOTALL,
)
_NOT_OURS = Text(
    "This is not a Napas scenario. Choose a .json file that Napas saved.",
    "Ini bukan skenario Napas. Pilih berkas .json yang disimpan oleh Napas.",
)
_CUT_SHORT = Text(
    "The file ends too soon: it is truncated, or a closing bracket or quote is missing. Copy it "
    "again from the original, or complete it.",
    "Berkas tidak lengkap: terpotong, atau ada kurung tutup atau tanda kutip yang "
    "kurang. Salin ulang dari aslinya, atau lengkapi.",
)


def parse_json(text: str) -> Any:
    _check_shape(text)
    try:
        # int() fails on a very long number; as a float it is refused by its key.
        return json.loads(text, object_pairs_hook=_without_repeats, parse_int=_whole_number)
    except json.JSONDecodeError as error:
        if not text.rstrip().endswith("}") and "\n" not in text[error.pos :].strip():
            raise InputError(_CUT_SHORT if text.lstrip()[0] == "{" else _NOT_OURS) from None
        if error.pos >= len(text.rstrip()):
            raise InputError(_CUT_SHORT) from None
        raise _broken_line("JSON", text, error.lineno, error.colno) from None


def parse_toml(text: str) -> dict[str, Any]:
    _check_shape(text)
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        place = re.search(r"line (\d+), column (\d+)\)$", str(error))
        line, column = map(int, place.groups()) if place else (text.count("\n") + 1, 1)
        if re.match("Cannot (overwrite|declare)|Duplicate", str(error)):
            raise _repeated(text.split("\n")[line - 1].strip()) from None
        if not place:
            raise InputError(_CUT_SHORT) from None
        raise _broken_line("TOML", text, line, column) from None
    except ValueError:
        raise refuse(
            "A number in the file has too many digits. Shorten it.",
            "Ada angka dengan digit terlalu banyak dalam berkas. Pendekkan angka itu.",
        ) from None


def _check_shape(text: str) -> None:
    if not text.strip():
        raise refuse(
            "The file is empty. Copy it again from the original.",
            "Berkas kosong. Salin ulang dari aslinya.",
        )
    bare = _STRINGS_AND_COMMENTS.sub("", text)
    steps = (1 if bracket in "[{" else -1 for bracket in re.findall(r"[][{}]", bare))
    # A dotted TOML key nests too, and tomllib takes quadratic time over a long one.
    dots = max(piece.count(".") for piece in re.split(r"[=,\n]", bare))
    if max(dots, *accumulate(steps, initial=0)) > limits.FILE_NESTING:
        raise refuse(
            "The file is nested more than {limit} levels deep, which no Napas file is. Check "
            "its brackets.",
            "Isi berkas bertingkat lebih dari {limit} lapis, tidak seperti berkas Napas. Periksa "
            "tanda kurungnya.",
            limit=limits.FILE_NESTING,
        )


def _whole_number(digits: str) -> float:
    # Whole as far as TOML keeps it whole, so that an embedded model stays the same model.
    return int(digits) if len(digits) < 310 else float(digits)


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    table: dict[str, Any] = {}
    for key, value in pairs:
        if key in table:
            raise _repeated(key)
        table[key] = value
    return table


def _repeated(what: str) -> InputError:
    return refuse(
        '"{what}" is given twice. Keep one of them.',
        '"{what}" tertulis dua kali. Sisakan satu saja.',
        what=excerpt(what),
    )


def _broken_line(syntax: str, text: str, line: int, column: int) -> InputError:
    return refuse(
        "The {syntax} is not valid at line {line}, column {column}, near: {near}\n"
        'Check the commas and brackets there. Use straight quotes (") and a decimal point (0.5).',
        "{syntax} tidak sah pada baris {line}, kolom {column}, di dekat: {near}\n"
        'Periksa koma dan tanda kurung di situ. Gunakan kutip lurus (") dan titik desimal (0.5).',
        syntax=syntax,
        line=line,
        column=column,
        near=excerpt(text.split("\n")[line - 1][max(0, column - 35) :].strip()),
    )
