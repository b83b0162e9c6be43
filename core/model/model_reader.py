"""From a model file's tables to a Model, in stages: names, quantities, formulas, flows, presets."""

import json
from collections.abc import Callable, Collection
from dataclasses import replace
from graphlib import CycleError, TopologicalSorter

from core import limits
from core.errors import located, refuse, too_many, unknown
from core.model.expression import NAME, RESERVED_NAMES, TIME, Expression, walk
from core.model.fields import (
    Table,
    as_expression,
    as_flag,
    as_list,
    as_string,
    as_text,
    as_value_of,
    check_format,
    one_of,
)
from core.model.model import COMPARTMENT, LAYOUTS, Flow, Formula, Model, Preset
from core.model.published_tables import read_experiments, read_published
from core.model.quantity import UNTIL, Compartment
from core.model.quantity_tables import read_compartments, read_parameters
from core.model.units import time_unit
from core.model.whole_equations import with_split_flows
from core.text import Text, excerpt

MODEL_FORMAT = 1

_KEYS = (
    *("format", "id", "label", "description", "citation", "notes", "time_unit", "until", "layout"),
    *("population", "compartments", "parameters", "definitions", "flows", "counts"),
    *("indicators", "presets", "assumptions", "published", "experiments"),
)
_FLOW_KEYS = ("from", "to", "rate", "infection", "label")
_NAMED_SECTIONS = {
    "compartments": limits.COMPARTMENTS,
    "parameters": limits.PARAMETERS,
    "definitions": limits.DEFINITIONS,
    "counts": limits.COUNTS,
    "indicators": limits.COUNTS,
}


def read_model(
    data: object, check_experiments: Callable[[Table, Model], None] | None = None
) -> Model:
    """A model knows nothing of studies, so the caller checks those of its experiments."""
    check_format(data, MODEL_FORMAT)
    file = Table(data, _KEYS)
    model_id = file.need("id", as_string)
    sections = {key: file.table(key, None, limit) for key, limit in _NAMED_SECTIONS.items()}
    _check_names(sections)

    unit = time_unit(file.get("time_unit", as_string, ""))
    compartments = read_compartments(file, sections["compartments"])
    parameters = read_parameters(sections["parameters"], unit)

    expressions = _Expressions()
    parameter_names = sections["parameters"].keys
    in_scope = {*sections["compartments"].keys, *parameter_names, *sections["definitions"].keys}
    as_rate = expressions.using({*in_scope, TIME})
    model = Model(
        id=model_id,
        label=file.text("label", Text.same(model_id)),
        description=file.text("description"),
        citation=file.get("citation", as_string, ""),
        assumptions=file.get("assumptions", _as_texts, ()),
        notes=file.get("notes", _as_texts, ()),
        time_unit=unit,
        population_unit=compartments[0].unit,
        until=file.get("until", as_value_of(UNTIL), UNTIL.default),
        layout=file.get("layout", one_of(LAYOUTS), LAYOUTS[0]),
        compartments=compartments,
        parameters=parameters,
        definitions=_read_definitions(sections["definitions"], as_rate),
        flows=_read_flows(file, compartments, as_rate),
        counts=_read_formulas(sections["counts"], "rate", as_rate),
        indicators=_read_formulas(
            sections["indicators"], "value", expressions.using(parameter_names)
        ),
        presets=(),
        document="",
    )
    model = with_split_flows(replace(model, typed_flows=model.flows))
    _check_infections(file, model)
    model = replace(model, presets=_read_presets(file, model))
    published, experiments = read_published(file, model), read_experiments(file, model)
    if check_experiments:
        check_experiments(file.table("experiments", None), model)
    # Only a fully checked file is sure to be expressible as JSON.
    document = json.dumps(data, ensure_ascii=False)
    return replace(model, published=published, experiments=experiments, document=document)


def _as_texts(data: object) -> tuple[Text, ...]:
    return tuple(map(as_text, as_list(data, limits.NOTES)))


class _Expressions:
    """Reads expressions while keeping count of the model's total size."""

    def __init__(self) -> None:
        self._terms = 0

    def using(self, names: Collection[str]) -> Callable[[object], Expression]:
        def convert(data: object) -> Expression:
            expression = as_expression(data)
            for name in sorted(expression.names):
                if name not in names:
                    raise unknown(Text("name", "nama"), name, sorted(names))
            self._terms += sum(1 for _ in walk(expression.tree))
            if self._terms > limits.MODEL_TERMS:
                what = Text("or more terms in the model", "suku atau lebih dalam model")
                raise too_many(what, self._terms, limits.MODEL_TERMS)
            return expression

        return convert


def _check_names(sections: dict[str, Table]) -> None:
    seen: dict[str, str] = {}
    for section, table in sections.items():
        for name in table.keys:
            with located(table.path_of(name)):
                check_name(name, is_column=section in ("compartments", "counts"))
                if name in seen:
                    raise refuse(
                        "This name is already used in [{other}]. Rename one of them.",
                        "Nama ini sudah dipakai di [{other}]. Ganti salah satunya.",
                        other=seen[name],
                    )
            seen[name] = section


def check_name(name: str, is_column: bool) -> None:
    if not NAME.fullmatch(name) or len(name) > limits.NAME_LENGTH:
        raise refuse(
            "A name starts with a letter and has up to {limit} letters, digits and _. Rename it.",
            "Nama diawali huruf dan berisi paling banyak {limit} huruf, angka, dan _. Gantilah.",
            limit=limits.NAME_LENGTH,
        )
    if name in RESERVED_NAMES or (is_column and name == "time"):
        raise refuse(
            "This name is reserved. Choose another.",
            "Nama ini sudah dipakai oleh Napas. Pilih nama lain.",
        )


def is_usable_name(name: str) -> bool:
    is_well_formed = bool(NAME.fullmatch(name)) and len(name) <= limits.NAME_LENGTH
    return is_well_formed and name not in RESERVED_NAMES


def _read_definitions(table: Table, as_rate: Callable[[object], Expression]) -> tuple[Formula, ...]:
    found = {name: table.need(name, as_rate) for name in table.keys}
    needs = {name: sorted(found[name].names & found.keys()) for name in found}
    try:
        return tuple(Formula(name, found[name]) for name in TopologicalSorter(needs).static_order())
    except CycleError as error:
        raise refuse(
            "These definitions depend on each other in a circle: {circle}. Break the circle.",
            "Definisi ini saling bergantung secara melingkar: {circle}. Putuskan lingkarannya.",
            circle=excerpt(" → ".join(error.args[1]), 200),
        ) from None


def _read_formulas(
    section: Table, key: str, convert: Callable[[object], Expression]
) -> tuple[Formula, ...]:
    tables = {name: section.table(name, (key, "label", "description")) for name in section.keys}
    return tuple(
        Formula(
            name,
            table.need(key, convert),
            table.text("label", Text.same(name)),
            table.text("description"),
        )
        for name, table in tables.items()
    )


def _read_flows(
    file: Table, compartments: tuple[Compartment, ...], as_rate: Callable[[object], Expression]
) -> tuple[Flow, ...]:
    as_compartment = one_of([compartment.name for compartment in compartments], COMPARTMENT)
    flows = []
    for row, table in enumerate(file.tables("flows", _FLOW_KEYS, limits.FLOWS)):
        flow = Flow(
            source=table.get("from", as_compartment, None),
            target=table.get("to", as_compartment, None),
            rate=table.need("rate", as_rate),
            infection=table.get("infection", as_flag, False),
            label=table.text("label"),
            rows=(row,),
        )
        with located(table.path):
            _check_ends(flow)
        flows.append(flow)
    if not flows:
        raise refuse(
            "The model has no flows. Add at least one [[flows]] table.",
            "Model belum memiliki aliran. Tambahkan paling sedikit satu tabel [[flows]].",
        )
    return tuple(flows)


def _check_ends(flow: Flow) -> None:
    if flow.source == flow.target:
        raise refuse(
            'This flow goes nowhere. Give it a "from", a "to", or two different compartments.',
            'Aliran ini tidak ke mana-mana. Isi "from", "to", atau dua kompartemen yang berbeda.',
        )


def _check_infections(file: Table, model: Model) -> None:
    """A whole equation may carry the mark for one of its terms, wherever that leads."""
    infected = {each.name for each in model.compartments if each.infected}
    holding = {row for flow in model.flows if flow.is_split and flow.infection for row in flow.rows}
    for row, table in enumerate(file.tables("flows", _FLOW_KEYS, limits.FLOWS)):
        flow = model.typed_flows[row]
        if flow.infection and flow.target not in infected and row not in holding:
            with located(table.path):
                raise refuse(
                    "An infection must flow into an infected compartment. Give its target "
                    "infected = true, or remove infection = true.",
                    "Infeksi harus mengalir ke kompartemen terinfeksi. Beri kompartemen tujuannya "
                    "infected = true, atau hapus infection = true.",
                )


def _read_presets(file: Table, model: Model) -> tuple[Preset, ...]:
    section = file.table("presets", None, limits.PRESETS)
    parameters = {parameter.name: parameter.default for parameter in model.parameters}
    initial = {compartment.name: compartment.default for compartment in model.compartments}
    presets = []
    for preset_id in section.keys:
        with located(section.path):
            as_string(preset_id)
        table = section.table(preset_id, ("label", "description", "parameters", "initial", "until"))
        presets.append(
            Preset(
                id=preset_id,
                label=table.text("label", Text.same(preset_id)),
                description=table.text("description"),
                parameters=parameters | table.values("parameters", model.parameter),
                initial=initial | table.values("initial", model.compartment),
                until=table.get("until", as_value_of(UNTIL), model.until),
            )
        )
    label = Text("The model's own values", "Nilai bawaan model")
    return tuple(presets) or (Preset("default", label, Text(), parameters, initial, model.until),)
