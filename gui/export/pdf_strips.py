"""Dealing strips of a document onto pages."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from PySide6.QtGui import QPainter


@dataclass(frozen=True)
class Strip:
    """A line, a row or a figure: what no page break may cut."""

    height: float
    paint: Callable[[QPainter], None]
    """With the strip's top left corner at the origin."""
    gap: float = 0.0
    """Above it, except at the top of a page."""
    holds_next: bool = False
    heading: Sequence["Strip"] = ()
    """Repeated above it where it begins a page."""


Page = list[tuple[float, Strip]]
"""Each strip after the place of its top."""


def pages_of(strips: Sequence[Strip], height: float) -> list[Page]:
    pages: list[Page] = [[]]
    bottom = 0.0
    for run in _runs(strips, height / 4):
        if pages[-1] and bottom + _height(run) > height:
            pages.append([])
            bottom, run = 0.0, [*run[0].heading, *run]
        for strip in run:
            top = bottom + strip.gap if pages[-1] else 0.0
            pages[-1].append((top, strip))
            bottom = top + strip.height
    return pages


def _height(strips: Sequence[Strip]) -> float:
    return sum(strip.gap + strip.height for strip in strips)


def _runs(strips: Sequence[Strip], longest: float) -> Iterator[list[Strip]]:
    """Strips that stay together. A very long run of lines is let go, or no page would hold it."""
    run: list[Strip] = []
    for strip in strips:
        run.append(strip)
        if not strip.holds_next or _height(run) - max(each.height for each in run) > longest:
            yield run
            run = []
    if run:
        yield run
