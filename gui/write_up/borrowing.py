"""Turning what the window's topics show into the parts of a write-up."""

from collections.abc import Iterator
from itertools import groupby

from core.blocks.maths import Math
from gui.topics.display import Display, Heading
from gui.write_up.parts import Figure, Formulas, Part, Section, listing_of


def sheet_parts(display: Display) -> Iterator[Part]:
    for is_math, blocks in groupby(display.sheet, lambda block: isinstance(block, Math)):
        if is_math:
            yield Formulas([block for block in blocks if isinstance(block, Math)])
            continue
        for block in blocks:
            if isinstance(block, Heading):
                yield Section(block.text.lstrip("0123456789. "), 2)
            elif isinstance(block, str):
                yield block


def table_parts(display: Display, caption: str) -> Iterator[Part]:
    if display.table:
        yield listing_of(caption, display.table)
    yield display.remark
    yield display.problem


def figure_parts(display: Display, caption: str) -> Iterator[Part]:
    if drawing := display.drawing:
        yield Figure(drawing, f"{caption} {display.remark}".strip())
        yield drawing.warning
    yield display.problem
