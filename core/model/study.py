"""What the analysis pages are set to show. None of it changes the scenario's own run."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from core.model.fit_settings import FitSettings
from core.model.model import Model
from core.model.ranges import Range, Span
from core.text import Text

if TYPE_CHECKING:
    from core.model.scenario import Scenario

R0, PEAK = "r0", "peak"
OUTPUT = Text("output", "keluaran")


def outputs_of(model: Model) -> tuple[str, ...]:
    """What a study of sensitivity can be about."""
    return tuple(dict.fromkeys([R0, PEAK, *(count.name for count in model.counts)]))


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
    ranges: Mapping[str, Range] = field(default_factory=dict)
    output: str | None = None
    runs: int | None = None
    seed: int = 1
    population: int | None = None
    fit: FitSettings = field(default_factory=FitSettings)
