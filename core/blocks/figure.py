"""A figure, and the pictures that are not charts."""

from collections.abc import Sequence
from dataclasses import dataclass

from core.blocks.drawing import Drawing
from core.blocks.maths import Math

Ends = tuple[int | None, int | None]
"""The nodes that an arrow leaves and reaches. None is the outside."""


@dataclass(frozen=True)
class Node:
    symbol: Math
    label: str
    infected: bool


@dataclass(frozen=True)
class Diagram:
    """A model's compartments, and the flows between them."""

    title: str
    nodes: Sequence[Node]
    rates: dict[Ends, Math]
    infections: frozenset[Ends]


@dataclass(frozen=True)
class FormulaPicture:
    """Formulas as an image, for a document that cannot take LaTeX."""

    lines: Sequence[Math]
    title: str = ""


Picture = Drawing | Diagram | FormulaPicture


@dataclass(frozen=True)
class Figure:
    picture: Drawing | Diagram
    caption: str = ""
