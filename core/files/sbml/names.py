"""Handing out names that are valid and distinct, on either side of the exchange."""

import re
import unicodedata
from collections.abc import Iterable

from core import limits

_ROOM_FOR_A_NUMBER = 6


class Names:
    """`wanted` names keep their spelling where they can, whatever is added later."""

    def __init__(self, wanted: Iterable[str], reserved: Iterable[str] = ()) -> None:
        self._taken = set(reserved)
        wanted = list(wanted)
        self.of = {name: name for name in wanted if name == _plain(name) and self.is_free(name)}
        self._taken.update(self.of)
        self.of |= {name: self.new(name) for name in wanted if name not in self.of}

    def is_free(self, name: str) -> bool:
        return name not in self._taken and len(name) <= limits.NAME_LENGTH

    def new(self, wish: str) -> str:
        name, number = _plain(wish), 0
        stem = name[: limits.NAME_LENGTH - _ROOM_FOR_A_NUMBER]
        while not self.is_free(name):
            number += 1
            name = f"{stem}_{number}"
        self._taken.add(name)
        return name


def _plain(name: str) -> str:
    """SBML ids are ASCII: β₁ becomes beta1, and é becomes e."""
    letters = "".join(map(_spelt, unicodedata.normalize("NFKD", name)))
    plain = re.sub(r"\W", "_", letters, flags=re.ASCII)
    return plain if re.match("[A-Za-z_]", plain) else f"_{plain}"


def _spelt(letter: str) -> str:
    greek = re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", unicodedata.name(letter, ""))
    if not greek:
        return "" if unicodedata.combining(letter) else letter
    word = greek[2].lower().replace("lamda", "lambda")
    return word if greek[1] == "SMALL" else word.capitalize()
