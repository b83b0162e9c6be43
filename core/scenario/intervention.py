"""A change to a parameter during a run."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import asdict, dataclass, fields, replace
from typing import TYPE_CHECKING, Any

from core import limits
from core.errors import InputError, located, refuse
from core.model.fields import Table, as_number, as_value_of, one_of
from core.model.model import PARAMETER, Model
from core.scenario.setting import Kind, ModelEdit

if TYPE_CHECKING:
    from core.scenario.scenario import Scenario


@dataclass(frozen=True)
class Intervention:
    """A change during a run: `parameter` takes `value` from `start` until `end`, or for good.

    With a `ramp`, it takes that long to get there, in a straight line.
    """

    parameter: str
    value: float
    start: float = 0.0
    end: float | None = None
    ramp: float = 0.0

    def __post_init__(self) -> None:
        if not 0 <= self.ramp <= limits.LARGEST_VALUE:
            raise refuse(
                "The time to reach the new value cannot be {ramp}. Use 0 or more.",
                "Waktu untuk mencapai nilai baru tidak boleh {ramp}. Gunakan 0 atau lebih.",
                ramp=float(self.ramp),
            )
        if not 0 <= self.start < (limits.LARGEST_VALUE if self.end is None else self.end):
            raise refuse(
                "An intervention starts at time 0 or later and ends after it starts. Correct "
                "its start or its end.",
                "Intervensi dimulai pada waktu 0 atau sesudahnya dan berakhir setelah dimulai. "
                "Perbaiki waktu mulai atau waktu berakhirnya.",
            )

    @property
    def full_from(self) -> float:
        return self.start + self.ramp

    def is_active(self, time: float) -> bool:
        return self.start <= time and (self.end is None or time < self.end)


class Interventions(Kind):
    """A scenario's list of them."""

    def read(self, table: Table, key: str, run: Scenario) -> tuple[Intervention, ...]:
        keys = [each.name for each in fields(Intervention)]
        listed = table.tables(key, keys, limits.INTERVENTIONS)
        return tuple(_read_intervention(each, run.model) for each in listed)

    def write(self, value: tuple[Intervention, ...]) -> list[dict[str, Any]]:
        return [{k: v for k, v in asdict(each).items() if v is not None} for each in value]

    def follow(self, value: tuple[Intervention, ...], edit: ModelEdit) -> tuple[Intervention, ...]:
        kept = []
        for change in value:
            with suppress(InputError, KeyError):
                parameter = edit.parameter(change.parameter)
                parameter.check(change.value)
                kept.append(replace(change, parameter=parameter.name))
        return tuple(kept)


def _read_intervention(table: Table, model: Model) -> Intervention:
    name = table.need("parameter", one_of(model.parameter_names, PARAMETER))
    value = table.need("value", as_value_of(model.parameter(name)))
    start, ramp = (table.get(key, as_number, 0.0) for key in ("start", "ramp"))
    end = table.get("end", as_number, None)
    with located(table.path):
        return Intervention(name, value, start, end, ramp)
