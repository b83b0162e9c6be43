"""The Model: compartments, parameters and flows. Everything else is derived from these."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from core.errors import unknown
from core.model.expression import Expression
from core.model.published import Experiment, PrintedFigure
from core.model.quantity import Compartment, Quantity
from core.model.units import TimeUnit
from core.text import Text

Layout = Literal["together", "panels"]
LAYOUTS: tuple[Layout, ...] = ("together", "panels")

PARAMETER = Text("parameter", "parameter")
COMPARTMENT = Text("compartment", "kompartemen")


@dataclass(frozen=True)
class Flow:
    """People moving at `rate`. No `source` is a birth and no `target` a death."""

    source: str | None
    target: str | None
    rate: Expression
    infection: bool
    label: Text
    rows: tuple[int, ...] = ()
    """Where it comes from among the model's `typed_flows`: first its gain, then its loss."""
    is_split: bool = False
    """It was made from the terms of a whole equation or a net rate."""


@dataclass(frozen=True)
class Formula:
    """A named expression: a definition, a count or an indicator."""

    name: str
    expression: Expression
    label: Text = Text()
    description: Text = Text()


@dataclass(frozen=True)
class Preset:
    """A complete set of values, such as one column of a paper's table."""

    id: str
    label: Text
    description: Text
    parameters: Mapping[str, float]
    initial: Mapping[str, float]
    until: float


@dataclass(frozen=True, eq=False, kw_only=True)
class Model:
    """A compartmental model as its file gives it. Two are equal when their files say the same.

    `flows` move people between `compartments` at rates that use `parameters` and `definitions`. A
    run adds up the `counts`, and `indicators` are formulas of the parameters. `presets` are sets of
    values, `published` a paper's printed figures, and `experiments` prepared studies. `until` and
    `layout` are the default time span and way of drawing. `id` names the model; `label`,
    `description`, `citation`, `assumptions`, `notes`, `time_unit` and `population_unit` explain it.
    `typed_flows` are the file's rows, before any whole equation among them is split into `flows`.
    """

    id: str
    label: Text
    description: Text
    citation: str
    assumptions: tuple[Text, ...]
    notes: tuple[Text, ...]
    time_unit: TimeUnit
    population_unit: Text
    until: float
    layout: Layout
    compartments: tuple[Compartment, ...]
    parameters: tuple[Quantity, ...]
    definitions: tuple[Formula, ...]
    """Ordered so that each needs only the ones before it."""
    flows: tuple[Flow, ...]
    typed_flows: tuple[Flow, ...] = ()
    """As in the file. They add up to the same equations as `flows`."""
    counts: tuple[Formula, ...]
    indicators: tuple[Formula, ...]
    presets: tuple[Preset, ...]
    published: tuple[PrintedFigure, ...] = ()
    experiments: tuple[Experiment, ...] = ()
    document: str = field(repr=False)
    """The model file's content as JSON, for embedding and saving."""

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Model) and self.document == other.document

    def __hash__(self) -> int:
        return hash(self.document)

    @cached_property
    def compartment_names(self) -> tuple[str, ...]:
        return tuple(compartment.name for compartment in self.compartments)

    @cached_property
    def parameter_names(self) -> tuple[str, ...]:
        return tuple(parameter.name for parameter in self.parameters)

    @property
    def levers(self) -> tuple[Quantity, ...]:
        """Where the file marks none, every parameter counts."""
        return tuple(each for each in self.parameters if each.lever) or self.parameters

    def parameter(self, name: str) -> Quantity:
        for parameter in self.parameters:
            if parameter.name == name:
                return parameter
        raise unknown(PARAMETER, name, self.parameter_names)

    def compartment(self, name: str) -> Compartment:
        for compartment in self.compartments:
            if compartment.name == name:
                return compartment
        raise unknown(COMPARTMENT, name, self.compartment_names)

    def quantity(self, name: str) -> Quantity:
        """The parameter or compartment called `name`."""
        if name in self.parameter_names:
            return self.parameter(name)
        if name in self.compartment_names:
            return self.compartment(name)
        what = Text("parameter or compartment", "parameter atau kompartemen")
        raise unknown(what, name, self.parameter_names + self.compartment_names)

    def preset(self, preset_id: str) -> Preset:
        for preset in self.presets:
            if preset.id == preset_id:
                return preset
        raise unknown(Text("preset", "set nilai"), preset_id, (each.id for each in self.presets))
