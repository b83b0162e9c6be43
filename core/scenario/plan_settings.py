"""What a what-if plan is asked, and what it assumes."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from core.errors import located, refuse
from core.model.fields import Table, as_value_of
from core.model.quantity import whole
from core.scenario.plan_quantities import (
    ASSUMPTIONS,
    LEVERS,
    PLAN_NUMBERS,
    YEARS,
    Assumption,
    Lever,
    plan_quantity,
)

_PLACES = {name: place for place, name in enumerate(PLAN_NUMBERS)}


@dataclass(frozen=True)
class PlanSettings:
    """A plan's years, levers, costs and assumptions, as `numbers` that `values` gives by name.

    It is immutable and always valid. Derive others from the default with `with_values`.
    """

    numbers: tuple[float, ...] = tuple(each.default for each in PLAN_NUMBERS.values())
    aimed: frozenset[str] = field(default=frozenset(), compare=False)
    """Levers whose target was set apart from today's value, and so no longer follows it."""

    @property
    def values(self) -> dict[str, float]:
        return dict(zip(PLAN_NUMBERS, self.numbers, strict=True))

    @property
    def years(self) -> int:
        return int(self.value(YEARS.name))

    @property
    def changed(self) -> tuple[Lever, ...]:
        return tuple(lever for lever in LEVERS if len(set(self.ends(lever))) > 1)

    def value(self, name: str) -> float:
        return self.numbers[_PLACES[plan_quantity(name).name]]

    def ends(self, lever: Lever) -> tuple[float, float]:
        return self.value(lever.today.name), self.value(lever.target.name)

    def span(self, assumption: Assumption) -> tuple[float, float, float]:
        """Its value, low end and high end."""
        value, low, high = (self.value(each.name) for each in assumption.quantities)
        return value, low, high

    def with_values(self, changes: Mapping[str, float]) -> PlanSettings:
        """An assumption that leaves its range takes along the ends not given with it."""
        given = {name: plan_quantity(name).check(value) for name, value in changes.items()}
        values, aimed = self.values | given, set(self.aimed)
        whole(YEARS, values[YEARS.name])
        for lever in LEVERS:
            today, target = lever.today.name, lever.target.name
            if target in given:
                (aimed.discard if values[target] == values[today] else aimed.add)(lever.name)
            elif lever.name not in aimed:
                values[target] = values[today]
        for assumption in ASSUMPTIONS:
            values |= self._ends_around(assumption, values[assumption.name]) | given
            _check_order(assumption, *(values[each.name] for each in assumption.quantities))
        return PlanSettings(tuple(values.values()), frozenset(aimed))

    def _ends_around(self, assumption: Assumption, new: float) -> dict[str, float]:
        old, low, high = self.span(assumption)
        if low <= new <= high:
            return {}
        low, high = (
            float(f"{end * new / old if assumption.by_ratio else end + new - old:.6g}")
            for end in (low, high)
        )
        return {
            assumption.low.name: min(max(low, assumption.low.minimum), new),
            assumption.high.name: max(min(high, assumption.high.maximum), new),
        }


def _check_order(assumption: Assumption, value: float, low: float, high: float) -> None:
    if not low <= value <= high:
        raise refuse(
            "{name}: the range {low} to {high} must hold the value, {value}. Change the value "
            "first, or widen the range.",
            "{name}: rentang {low} sampai {high} harus memuat nilainya, {value}. Ubah dulu "
            "nilainya, atau lebarkan rentangnya.",
            name=assumption.label,
            value=assumption.value.spoken(value),
            low=assumption.value.spoken(low),
            high=assumption.value.spoken(high),
        )


def read_plan(table: Table) -> PlanSettings:
    with located(table.path):
        quantities = [plan_quantity(key) for key in table.keys]
    given = {q.name: table.need(q.name, as_value_of(q)) for q in quantities if q.name in table}
    with located(table.path):
        return PlanSettings().with_values(given)
