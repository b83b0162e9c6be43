"""Mathematics as it is written, apart from how it is drawn."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class Name:
    text: str
    upright: bool = False


@dataclass(frozen=True)
class Number:
    value: float
    digits: int = 12


@dataclass(frozen=True)
class Sign:
    """An operator or punctuation, set with space around it."""

    text: str


@dataclass(frozen=True)
class Row:
    parts: tuple[Math, ...]


@dataclass(frozen=True)
class Ratio:
    above: Math
    below: Math


@dataclass(frozen=True)
class Power:
    base: Math
    exponent: Math


@dataclass(frozen=True)
class Fenced:
    inside: Math
    fences: str = "()"
    """Also "||" for an absolute value, and "√" for a root."""


@dataclass(frozen=True)
class Matrix:
    rows: tuple[tuple[Math, ...], ...]


Math = Name | Number | Sign | Row | Ratio | Power | Fenced | Matrix


EQUALS, PLUS, MINUS = Sign("="), Sign("+"), Sign("−")


def row(*parts: Math) -> Row:
    """Rows inside it are flattened, so that a long one can be broken at any of its signs."""
    return Row(
        tuple(q for part in parts for q in (part.parts if isinstance(part, Row) else [part]))
    )
