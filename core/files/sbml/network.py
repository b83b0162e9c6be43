"""An SBML model as plain data, in SBML's own terms. Two are equal when their mathematics is."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field


@dataclass(frozen=True, eq=False)
class Call:
    """A MathML operator by its element's name, or one of the file's own functions."""

    name: str
    arguments: tuple[Math, ...] = ()
    own: bool = False

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Call) or self.name != other.name:
            return False
        # Without recursion, which a long chain would exhaust.
        return list(map(_alone, parts(self))) == list(map(_alone, parts(other)))


Math = float | str | Call
"""A number, an id, or a call."""

CLOCK = Call("time")


@dataclass(frozen=True)
class Function:
    variables: tuple[str, ...]
    body: Math


@dataclass(frozen=True)
class Species:
    container: str
    """SBML calls it a compartment, which in Napas is a group of people."""
    means_amount: bool = True
    """Whether its id in a formula is an amount, and not a concentration."""
    starts_as_amount: bool = True
    boundary: bool = False
    conversion: str = ""


@dataclass(frozen=True)
class Reaction:
    reactants: tuple[tuple[str, Math], ...]
    """Each species with its stoichiometry."""
    products: tuple[tuple[str, Math], ...]
    law: Math
    local: dict[str, float | None] = field(default_factory=dict)
    reversible: bool = False


@dataclass(frozen=True)
class Event:
    trigger: Math
    assignments: dict[str, Math]
    true_before_start: bool = False


@dataclass
class Network:
    time_unit: str = ""
    values: dict[str, float | None] = field(default_factory=dict)
    """Of every container, species, parameter and named stoichiometry; None where not given."""
    constants: set[str] = field(default_factory=set)
    containers: set[str] = field(default_factory=set)
    stoichiometries: set[str] = field(default_factory=set)
    species: dict[str, Species] = field(default_factory=dict)
    functions: dict[str, Function] = field(default_factory=dict)
    initial_assignments: dict[str, Math] = field(default_factory=dict)
    assignment_rules: dict[str, Math] = field(default_factory=dict)
    rate_rules: dict[str, Math] = field(default_factory=dict)
    reactions: dict[str, Reaction] = field(default_factory=dict)
    events: dict[str, Event] = field(default_factory=dict)
    constraints: int = 0
    id: str = field(default="", compare=False)
    name: str = field(default="", compare=False)
    labels: dict[str, str] = field(default_factory=dict, compare=False)


def parts(math: Math) -> Iterator[Math]:
    pending = [math]
    while pending:
        yield (part := pending.pop())
        if isinstance(part, Call):
            pending.extend(part.arguments)


def _alone(part: Math) -> object:
    return (part.name, len(part.arguments), part.own) if isinstance(part, Call) else part


def ids_in(math: Math) -> list[str]:
    return sorted({part for part in parts(math) if isinstance(part, str)})
