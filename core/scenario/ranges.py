"""An uncertain parameter's range, which moves along with the parameter's value."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import asdict, dataclass
from functools import partial
from typing import TYPE_CHECKING, Any

from core.errors import InputError, refuse
from core.model.fields import Table, as_list, as_range, as_value_of
from core.model.quantity import Quantity
from core.scenario.setting import Kind, ModelEdit

if TYPE_CHECKING:
    from core.scenario.scenario import Scenario

Span = tuple[float, float]

USUAL_MARGIN = 0.2


@dataclass(frozen=True)
class Range:
    """From `low` to `high` while the parameter has the value `around`."""

    low: float
    high: float
    around: float

    @classmethod
    def checked(cls, parameter: Quantity, low: float, high: float, around: float) -> Range:
        if not parameter.check(low) < parameter.check(high):
            raise refuse(
                "A range cannot run from {low} to {high}. Give the smaller value first.",
                "Rentang tidak boleh dari {low} sampai {high}. Tulis yang lebih kecil dahulu.",
                low=float(low),
                high=float(high),
            )
        return cls(float(low), float(high), parameter.check(around))

    def at(self, parameter: Quantity, value: float) -> Span:
        """A rate's range grows in step with it. A share's, or one around zero, keeps its width."""
        if value == self.around:
            return self.low, self.high
        if parameter.kind == "share" or parameter.minimum < 0 or self.around == 0:
            return _within(
                parameter, self.low - self.around + value, self.high - self.around + value
            )
        return _within(parameter, self.low / self.around * value, self.high / self.around * value)


def usual_range(parameter: Quantity, value: float) -> Span:
    margin = USUAL_MARGIN * abs(value)
    return _within(parameter, value - margin, value + margin)


def _within(parameter: Quantity, low: float, high: float) -> Span:
    def possible(end: float) -> float:
        return min(max(float(f"{end:.10g}"), parameter.minimum), parameter.maximum)

    return possible(low), possible(high)


class Ranges(Kind):
    """A study's ranges, by parameter. In a file each is a table, or just [low, high]."""

    def read(self, table: Table, key: str, run: Scenario) -> dict[str, Range]:
        listed = table.table(key, run.model.parameter_names)
        return {
            name: listed.need(name, partial(_as_range, run.model.parameter(name), run.value(name)))
            for name in listed.keys
        }

    def write(self, value: Mapping[str, Range]) -> dict[str, Any]:
        return {name: asdict(each) for name, each in value.items()}

    def follow(self, value: Mapping[str, Range], edit: ModelEdit) -> dict[str, Range]:
        kept = {}
        for name, (low, high) in edit.old.ranges.items():
            with suppress(InputError, KeyError):
                new = edit.parameter(name)
                kept[new.name] = Range.checked(new, low, high, edit.new.value(new.name))
        return kept


def _as_range(parameter: Quantity, own: float, data: object) -> Range:
    as_value = as_value_of(parameter)
    if isinstance(data, dict):
        ends = Table(data, ("low", "high", "around"))
        low, high = (ends.need(key, as_value) for key in ("low", "high"))
        return Range.checked(parameter, low, high, ends.get("around", as_value, own))
    return Range.checked(parameter, *as_range([*map(as_value, as_list(data, 2))]), own)
