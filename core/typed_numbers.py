"""The one reader for numbers people type, in the window and after --set."""

import math
import re
from decimal import Decimal

from core.errors import InputError, refuse
from core.text import excerpt

_LONGEST = 60
_DECIMAL = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d{1,3})?", re.ASCII)
_GROUPED = re.compile(
    r"(?P<whole>[+-]?[1-9]\d{0,2}(?P<mark>[., ])\d{3}(?P<more>(?:(?P=mark)\d{3})*))"
    r"(?:(?!(?P=mark))[.,](?P<decimals>\d+))?",
    re.ASCII,
)


def read_number(text: str, *, whole: bool = False, share: bool = False) -> float:
    """Return the number in `text`: `0,5`, `0.5`, `1/60`, `1e-3`, `1.234,5` or a `share` as `30%`.

    In a `whole`-number field `9.000` and `9,000` are nine thousand. Elsewhere a lone comma or point
    is the decimal mark.
    """
    if len(text) > _LONGEST:
        raise _not_a_number(text)
    # Text pasted from a document brings typographic minus signs and no-break spaces.
    cleaned = " ".join(text.replace("−", "-").split())
    percent = cleaned.endswith("%")
    parts = cleaned.removesuffix("%").split("/")
    numbers = [_plain_number(part.strip(), whole) for part in parts]
    known = [number for number in numbers if number is not None]
    if len(known) != len(parts) or len(parts) > 2:
        raise _not_a_number(text)
    if percent and not share:
        raise refuse(
            '"{text}" is a percentage, but this value is not a share. Type it without %.',
            '"{text}" adalah persentase, padahal nilai ini bukan proporsi. Ketik tanpa %.',
            text=excerpt(text),
        )
    if len(known) == 2 and known[1] == 0:
        raise refuse(
            '"{text}" divides by zero. Type another divisor.',
            '"{text}" adalah pembagian dengan nol. Ketik pembagi lain.',
            text=excerpt(text),
        )
    # Decimal arithmetic makes 57% exactly the number that 0.57 is.
    exact = known[0] / (known[1] if len(known) == 2 else 1) / (100 if percent else 1)
    value = float(exact) + 0.0
    if not math.isfinite(value):
        raise _not_a_number(text)
    return value


def _plain_number(text: str, whole: bool) -> Decimal | None:
    grouped = _GROUPED.fullmatch(text)
    if grouped and (whole or grouped["more"] or grouped["decimals"] or grouped["mark"] == " "):
        return Decimal(
            f"{grouped['whole'].replace(grouped['mark'], '')}.{grouped['decimals'] or 0}"
        )
    return Decimal(text.replace(",", ".")) if _DECIMAL.fullmatch(text) else None


def _not_a_number(text: str) -> InputError:
    return refuse(
        '"{text}" is not a usable number. Type a finite one, such as 0.5, 1/60 or 1e-3.',
        '"{text}" bukan angka yang dapat dipakai. Ketik seperti 0,5 atau 1/60 atau 1e-3.',
        text=excerpt(text),
    )


def read_rupiah(typed: str) -> float:
    """Also as prices are written: Rp 250.000,- or 50rb or 1,5 juta."""
    found = re.fullmatch(
        r"(?:rp\.?)?\s*(.*?)(?:,-|,00)?\s*(rb|ribu|jt|juta)?", typed.strip().lower(), re.DOTALL
    )
    number, word = found.groups() if found else (typed, None)
    return read_number(number, whole=True) * {"r": 1e3, "j": 1e6}.get((word or "")[:1], 1)
