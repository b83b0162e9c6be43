"""What a what-if plan is asked, and what it assumes."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

from core.errors import located, refuse
from core.model.fields import Table, as_value_of
from core.model.quantity import whole
from core.scenario.plan_quantities import (
    ASSUMPTIONS,
    CASE_FATALITY,
    DEATHS_FROM_CASES,
    LEVERS,
    MORTALITY,
    MORTALITY_PCV,
    NATIONAL_COVERAGE,
    PLAN_NUMBERS,
    YEARS,
    Assumption,
    Lever,
    plan_quantity,
)

_PLACES = {name: place for place, name in enumerate(PLAN_NUMBERS)}
_DEFAULTS = {name: each.default for name, each in PLAN_NUMBERS.items()}
_RELEASED = set(list(PLAN_NUMBERS)[: _PLACES[MORTALITY.name]])
"""All the values of a plan from before there was a mortality."""
_OF_CASES = {each.name for each in CASE_FATALITY.quantities}
_OF_BIRTHS = {each.name for each in (*MORTALITY.quantities, MORTALITY_PCV)}


@dataclass(frozen=True)
class PlanSettings:
    """A plan's years, levers, costs and assumptions, as `numbers` that `values` gives by name.

    It is immutable and always valid. Derive others with `with_values`, from the default, which has
    no vaccines, or from `national()`, where a new clinic starts.
    """

    numbers: tuple[float, ...] = tuple(_DEFAULTS.values())
    aimed: frozenset[str] = field(default=frozenset(), compare=False)
    """Levers whose target was set apart from today's value, and so no longer follows it."""

    def __post_init__(self) -> None:
        if len(self.numbers) < len(_DEFAULTS):  # The numbers of an earlier release.
            given = dict(zip(_DEFAULTS, self.numbers, strict=False))
            object.__setattr__(self, "numbers", tuple((_DEFAULTS | _with_anchor(given)).values()))

    @classmethod
    def national(cls) -> PlanSettings:
        """With Indonesia's PCV and Hib coverage, today and as the target."""
        return cls().with_values(NATIONAL_COVERAGE)

    @property
    def values(self) -> dict[str, float]:
        return dict(zip(PLAN_NUMBERS, self.numbers, strict=True))

    @property
    def years(self) -> int:
        return int(self.value(YEARS.name))

    @property
    def changed(self) -> tuple[Lever, ...]:
        return tuple(lever for lever in LEVERS if len(set(self.ends(lever))) > 1)

    @property
    def deaths_from_cases(self) -> bool:
        """Whether `case_fatality` decides the deaths, and not `mortality`."""
        return bool(self.value(DEATHS_FROM_CASES.name))

    def is_national(self, lever: Lever) -> bool:
        """Whether its value today is the national figure."""
        return self.ends(lever)[0] == lever.national

    def value(self, name: str) -> float:
        return self.numbers[_PLACES[plan_quantity(name).name]]

    def ends(self, lever: Lever) -> tuple[float, float]:
        return self.value(lever.today.name), self.value(lever.target.name)

    def span(self, assumption: Assumption) -> tuple[float, float, float]:
        """Its value, low end and high end."""
        value, low, high = (self.value(each.name) for each in assumption.quantities)
        return value, low, high

    def with_values(self, changes: Mapping[str, float]) -> PlanSettings:
        """An assumption that leaves its range takes along the ends not given with it.

        Giving `mortality` or `case_fatality` makes that one decide the deaths.
        """
        given = {name: plan_quantity(name).check(value) for name, value in changes.items()}
        of_cases, of_births = bool(_OF_CASES & given.keys()), bool(_OF_BIRTHS & given.keys())
        if of_cases and (of_births or given.keys() >= _RELEASED):
            given = _with_anchor(given)
        elif of_cases or of_births:
            given.setdefault(DEATHS_FROM_CASES.name, float(of_cases))
        values, aimed = self.values | given, set(self.aimed)
        for quantity in (YEARS, DEATHS_FROM_CASES):
            whole(quantity, values[quantity.name])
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
        # A mortality's usual range is only a factor of 2 either way, so it belongs to any value.
        is_twofold = all(math.isclose(each, old, rel_tol=1e-4) for each in (low * 2, high / 2))
        if new == old or (low <= new <= high and not (assumption is MORTALITY and is_twofold)):
            return {}
        low, high = (
            float(f"{end * new / old if assumption.by_ratio else end + new - old:.6g}")
            for end in (low, high)
        )
        return {
            assumption.low.name: min(max(low, assumption.low.minimum), new),
            assumption.high.name: max(min(high, assumption.high.maximum), new),
        }


def _with_anchor(given: dict[str, float]) -> dict[str, float]:
    """Where a whole plan does not say what decides deaths, a case fatality does if it was changed.

    Files hold every value, so one at its default is no sign of a choice.
    """
    is_changed = any(given[name] != _DEFAULTS[name] for name in _OF_CASES & given.keys())
    return {DEATHS_FROM_CASES.name: float(is_changed)} | given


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
        return PlanSettings().with_values(_with_anchor(given))
