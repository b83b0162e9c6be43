"""How a model is to be fitted to the scenario's series."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from functools import partial
from typing import TYPE_CHECKING, Literal

from core import limits
from core.errors import located, refuse, too_many, unknown
from core.model.fields import Table, as_list, as_string, as_value_of, one_of
from core.model.model import Model
from core.model.quantity import Quantity
from core.scenario.kinds import Name, Plain, choice
from core.scenario.ranges import Range, Span
from core.scenario.setting import Kind, ModelEdit, setting
from core.series.period import FIRST_YEAR, LAST_YEAR, UNITS, Unit
from core.text import Text, excerpt

if TYPE_CHECKING:
    from core.scenario.scenario import Scenario

Likelihood = Literal["negbin", "poisson", "normal"]
LIKELIHOODS: dict[Likelihood, Text] = {
    "negbin": Text("Negative binomial", "Binomial negatif"),
    "poisson": Text.same("Poisson"),
    "normal": Text("Least squares", "Kuadrat terkecil"),
}
ESTIMATED = "estimate"

REPORTING = Quantity(
    name="reporting share",  # With a space, so that no model can have the name.
    default=1.0,
    label=Text("Share reported", "Proporsi terlapor"),
    kind="share",
    maximum=1.0,
)
_OBSERVED = Text("count or compartment", "hitungan atau kompartemen")


def observables_of(model: Model) -> tuple[str, ...]:
    return (*(count.name for count in model.counts), *model.compartment_names)


def read_date(typed: str) -> date:
    if re.fullmatch(r"[0-9]{4}-[0-9]{2}-[0-9]{2}", typed.strip()):
        try:
            if FIRST_YEAR <= (day := date.fromisoformat(typed.strip())).year <= LAST_YEAR:
                return day
        except ValueError:
            pass
    raise refuse(
        '"{text}" is no date from {first} to {last}. Write year, month and day, as in 2024-01-22.',
        '"{text}" bukan tanggal dari {first} sampai {last}. Tulis tahun, bulan, dan hari, seperti '
        "2024-01-22.",
        text=excerpt(typed),
        first=FIRST_YEAR,
        last=LAST_YEAR,
    )


def read_reporting(data: object) -> float | None:
    return None if data == ESTIMATED else _checked_share(as_value_of(REPORTING)(data))


def _as_bounds(quantity: Quantity, data: object) -> Span:
    ends = [*map(as_value_of(quantity), as_list(data, 2))]
    if len(ends) != 2:
        raise refuse("Write bounds as [low, high].", "Tulis batas sebagai [rendah, tinggi].")
    checked = Range.checked(quantity, ends[0], ends[1], ends[0])
    return checked.low, checked.high


def _checked_names(names: tuple[str, ...], model: Model) -> tuple[str, ...]:
    if len(names) > limits.ESTIMATES:
        what = Text("values to estimate", "nilai yang ditaksir")
        raise too_many(what, len(names), limits.ESTIMATES)
    for name in names:
        if names.count(model.quantity(name).name) > 1:
            raise refuse(
                '"{name}" is listed twice. List it once.',
                '"{name}" tertulis dua kali. Tulis sekali saja.',
                name=name,
            )
    return names


def _checked_share(share: float) -> float:
    if REPORTING.check(share) == 0:
        raise refuse(
            "With a share reported of 0 there would be no cases. Use more than 0, up to 1.",
            "Dengan proporsi terlapor 0 tidak akan ada kasus. Gunakan lebih dari 0, sampai 1.",
        )
    return share


class _Estimates(Kind):
    def read(self, table: Table, key: str, run: Scenario) -> tuple[str, ...]:
        def as_names(data: object) -> tuple[str, ...]:
            return _checked_names((*map(as_string, as_list(data, limits.ESTIMATES)),), run.model)

        return table.need(key, as_names)

    def follow(self, value: tuple[str, ...], edit: ModelEdit) -> tuple[str, ...]:
        kept = tuple(edit.renames[name] for name in value if name in edit.renames)
        return _checked_names(kept, edit.new.model)


class _Bounds(Kind):
    def read(self, table: Table, key: str, run: Scenario) -> dict[str, Span]:
        bounds = table.table(key, None)
        with located(bounds.path):
            bounded = [run.model.quantity(name) for name in bounds.keys]
        return {each.name: bounds.need(each.name, partial(_as_bounds, each)) for each in bounded}

    def follow(self, value: Mapping[str, Span], edit: ModelEdit) -> dict[str, Span]:
        kept = {edit.renames[name]: span for name, span in value.items() if name in edit.renames}
        FitSettings(bounds=kept).check(edit.new.model)
        return kept


_DATE = Plain(lambda data: read_date(as_string(data)), lambda day: day and day.isoformat())
_SHARE_REPORTED = Plain(read_reporting, lambda share: share or ESTIMATED)
_setting = partial(setting, affects=["fit"])


@dataclass(frozen=True)
class FitSettings:
    """What a fit estimates, and what it takes the series to be."""

    estimate: tuple[str, ...] = _setting(_Estimates(), ())
    """Parameters and starting values."""
    observe: str | None = _setting(Name(observables_of, _OBSERVED), None)
    """The count or the compartment that the series is."""
    likelihood: Likelihood = _setting(choice(tuple(LIKELIHOODS)), "negbin")
    start: date | None = _setting(_DATE, None)
    """Time 0. Without it, the series and the model's season decide."""
    time_unit: Unit | None = _setting(choice(UNITS), None)
    """For a model that states none."""
    reporting: float | None = _setting(_SHARE_REPORTED, 1.0)
    """The share of the model's cases that reaches the series. None has it estimated."""
    bounds: Mapping[str, Span] = _setting(_Bounds(), dict)

    def check(self, model: Model) -> None:
        _checked_names(self.estimate, model)
        if self.observe is not None:
            one_of(observables_of(model), _OBSERVED)(self.observe)
        if self.likelihood not in LIKELIHOODS:
            raise unknown(Text("likelihood", "sebaran galat"), self.likelihood, LIKELIHOODS)
        if self.time_unit is not None:
            one_of(UNITS, Text("time unit", "satuan waktu"))(self.time_unit)
        if self.reporting is not None:
            _checked_share(self.reporting)
        for name, (low, high) in self.bounds.items():
            Range.checked(model.quantity(name), low, high, low)
