"""The kinds of value that settings share. One that serves a single setting stands beside it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from operator import attrgetter
from typing import TYPE_CHECKING, Any

from core.model.fields import Table, as_flag, as_string, as_value_of, one_of
from core.model.model import COMPARTMENT, PARAMETER, Model
from core.model.quantity import Quantity, whole
from core.scenario.setting import Kind, ModelEdit
from core.text import Text

if TYPE_CHECKING:
    from core.scenario.scenario import Scenario


@dataclass(frozen=True)
class Plain(Kind):
    """A value that has nothing to do with the model."""

    from_data: Callable[[object], Any]
    to_data: Callable[[Any], Any] = lambda value: value

    def read(self, table: Table, key: str, run: Scenario) -> Any:
        return table.need(key, self.from_data)

    def write(self, value: Any) -> Any:
        return self.to_data(value)


@dataclass(frozen=True)
class Name(Kind):
    """One of the `names` that a model has, such as its parameters'."""

    names: Callable[[Model], Sequence[str]]
    what: Text

    def read(self, table: Table, key: str, run: Scenario) -> str:
        return table.need(key, one_of(self.names(run.model), self.what))

    def follow(self, value: str, edit: ModelEdit) -> str | None:
        renamed = edit.renames[value]
        return renamed if renamed in self.names(edit.new.model) else None


def number(quantity: Quantity) -> Plain:
    """Within the quantity's limits, and whole if it is a head count."""
    as_value = as_value_of(quantity)
    if quantity.kind == "headcount":
        return Plain(lambda data: whole(quantity, as_value(data)))
    return Plain(as_value)


def choice(choices: Sequence[str], what: Text | None = None) -> Plain:
    return Plain(one_of(choices, what))


FLAG, TEXT = Plain(as_flag), Plain(as_string)
PARAMETER_NAME = Name(attrgetter("parameter_names"), PARAMETER)
COMPARTMENT_NAME = Name(attrgetter("compartment_names"), COMPARTMENT)
