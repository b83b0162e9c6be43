"""What the analysis pages are set to show. None of it changes the scenario's own run."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from core.model.scenario import Scenario

Span = tuple[float, float]


@dataclass(frozen=True)
class Pin:
    """A scenario of the same model, kept for comparison. Without a name, its values name it."""

    scenario: Scenario
    name: str = ""


@dataclass(frozen=True)
class Study:
    """Where a choice is None or empty, the pages take a default that suits the model."""

    parameter: str | None = None
    values: tuple[float, ...] = ()
    span: Span | None = None
    second: str | None = None
    second_span: Span | None = None
    group: str | None = None
    across: str | None = None
    """The compartment on the phase plane's horizontal axis; `group` is on the other."""
    equilibrium: int | None = None
    """Counted from 1."""
    starts: tuple[Mapping[str, float], ...] = ()
    """Starting points besides the scenario's own."""
    pins: tuple[Pin, ...] = ()
