"""Reading the [compartments] and [parameters] sections of a model file."""

from dataclasses import replace
from typing import TypeVar

from core import limits
from core.errors import located, refuse
from core.model.fields import Table, as_flag, as_number, as_range, as_string, one_of
from core.model.quantity import KINDS, Compartment, Kind, Quantity
from core.model.units import TimeUnit, default_symbol
from core.text import Text

Described = TypeVar("Described", bound=Quantity)

_SHARED_KEYS = ("label", "symbol", "description", "source", "min", "max", "slider")
_SHARE = Text("share", "proporsi")
_POPULATION_UNITS: dict[Kind, Text] = {"headcount": Text("people", "orang"), "share": _SHARE}


def read_compartments(file: Table, section: Table) -> tuple[Compartment, ...]:
    if not section.keys:
        raise refuse(
            "The model has no compartments. Add a [compartments] table.",
            "Model belum memiliki kompartemen. Tambahkan tabel [compartments].",
        )
    tables = {
        name: section.table(name, ("initial", "infected", *_SHARED_KEYS)) for name in section.keys
    }
    starts = {name: table.need("initial", as_number) for name, table in tables.items()}
    counts_heads = sum(starts.values()) >= 10 and all(map(float.is_integer, starts.values()))
    population = file.table("population", ("kind", "unit"))
    kind: Kind = population.get("kind", one_of(KINDS), "headcount" if counts_heads else "number")
    unit = population.text("unit", _POPULATION_UNITS.get(kind))
    return tuple(
        _described(
            Compartment(
                name=name,
                default=starts[name],
                label=Text.same(name),
                kind=kind,
                unit=unit,
                infected=table.get("infected", as_flag, False),
            ),
            table,
        )
        for name, table in tables.items()
    )


def read_parameters(section: Table, time_unit: TimeUnit) -> tuple[Quantity, ...]:
    units: dict[Kind, Text] = {**_POPULATION_UNITS, "rate": time_unit.per}
    parameters = []
    for name in section.keys:
        table = section.table(name, ("value", "kind", "unit", "lever", *_SHARED_KEYS))
        value = table.need("value", as_number)
        kind: Kind = table.get("kind", one_of(KINDS), "number")
        parameter = Quantity(
            name=name,
            default=value,
            label=Text.same(name),
            kind=kind,
            lever=table.get("lever", as_flag, False),
            unit=table.text("unit", units.get(kind)),
            # A file that gives a plain number a negative value, such as a phase, means it.
            minimum=-limits.LARGEST_VALUE if kind == "number" and value < 0 else 0.0,
        )
        parameters.append(_described(parameter, table))
    return tuple(parameters)


def _described(bare: Described, table: Table) -> Described:
    ceiling = 1.0 if bare.kind == "share" else limits.LARGEST_VALUE
    quantity = replace(
        bare,
        label=table.text("label", bare.label),
        symbol=table.get("symbol", as_string, default_symbol(bare.name)),
        description=table.text("description"),
        source=table.text("source"),
        minimum=max(table.get("min", as_number, bare.minimum), -limits.LARGEST_VALUE),
        maximum=min(table.get("max", as_number, ceiling), limits.LARGEST_VALUE),
        slider=table.get("slider", as_range, None),
    )
    with located(table.path):
        for value in (quantity.default, *(quantity.slider or ())):
            quantity.check(value)
    return quantity
