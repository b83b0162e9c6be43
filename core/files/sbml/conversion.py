"""From a Network to a model file's content, in stages: values, formulas, flows, notes."""

from collections.abc import Iterator
from typing import Any

from core import limits
from core.errors import located, too_many
from core.files.sbml import notes
from core.files.sbml.arithmetic import product
from core.files.sbml.conditions import Conditions
from core.files.sbml.events import Events
from core.files.sbml.flows import Change, Flows
from core.files.sbml.formulas import Scope, Translator, finite
from core.files.sbml.network import Math, Network, Reaction, ids_in
from core.files.sbml.refusals import invalid, undefined, unsupported
from core.files.sbml.symbols import Symbols
from core.model.expression import TIME, Node, names_in
from core.model.printing import Printer
from core.scenario.intervention import Intervention
from core.text import Text, excerpt

_ON_THE_STATE = Text(
    "a piecewise formula or a condition that depends on more than the time and constants",
    "rumus bersyarat (piecewise) yang bergantung pada selain waktu dan konstanta",
)
_NOTHING_MOVES = Text(
    "a model in which nothing changes", "model yang tidak memuat perubahan apa pun"
)


class Conversion:
    def __init__(self, network: Network) -> None:
        self._network = network
        self._symbols = symbols = Symbols(network)
        if len(symbols.states) > limits.COMPARTMENTS:
            what = Text("species and variables that change", "spesies dan variabel yang berubah")
            raise too_many(what, len(symbols.states), limits.COMPARTMENTS)
        self._name = symbols.names.of
        self._conditions = Conditions(symbols, unsupported(_ON_THE_STATE), named=True)
        self._translator = Translator(
            network.functions, symbols.budget, TIME, self._conditions.compare
        )
        self._events = Events(symbols)
        self._definitions = self._read_definitions()
        self._laws = {name: self._read_law(name, each) for name, each in network.reactions.items()}
        self._flows = Flows(symbols.budget, self._states_in)
        self._flow_counts = {name: self._add_reaction(name) for name in network.reactions}
        for name, rule in network.rate_rules.items():
            symbols.check_fixed_size(name)
            container = symbols.container_of(name)
            size = symbols.node(container) if container else 1.0
            self._flows.add_rate_rule(self._name[name], product(self._node(name, rule), size))
        self.interventions = self._events.interventions + [
            Intervention(name, 1.0, time)
            for time, name in sorted(self._conditions.switches.items())
        ]

    def _node(self, owner: str, formula: Math, scope: Scope | None = None) -> Node:
        with located(excerpt(owner)):
            return self._translator.translate(formula, scope or self._symbols.node)

    def _read_definitions(self) -> dict[str, Node]:
        symbols, formulas = self._symbols, dict(self._network.assignment_rules)
        for name, formula in self._network.initial_assignments.items():
            # Such as beta = R0 * gamma, which should go on following gamma.
            needs = ids_in(formula)
            constant = symbols.fixed.issuperset([name, *needs]) and not symbols.is_timed(formula)
            if needs and constant and name not in self._network.species:
                formulas[name] = formula
        return {self._name[name]: self._node(name, each) for name, each in formulas.items()}

    def _read_law(self, name: str, reaction: Reaction) -> Node:
        symbols, own = self._symbols, {}
        for local, value in reaction.local.items():
            if value is not None:
                wish = local if symbols.names.is_free(local) else f"{local}_{name}"
                own[local] = symbols.names.new(wish)
                symbols.locals[own[local]] = finite(value)
            if len(symbols.locals) > limits.PARAMETERS:
                what = Text("or more parameters", "parameter atau lebih")
                raise too_many(what, len(symbols.locals), limits.PARAMETERS)
        return self._node(name, reaction.law, lambda each: own.get(each) or symbols.node(each))

    def _states_in(self, node: Node) -> set[str]:
        return self._reached([node]).intersection(map(self._name.get, self._symbols.states))

    def _reached(self, nodes: list[Node]) -> set[str]:
        """Every name that they use, through definitions and reactions' rates too."""
        found: set[str] = set()
        pending = list(nodes)
        while pending:
            for name in names_in(self._symbols.budget.copy(pending.pop())) - found:
                found.add(name)
                if name in self._definitions:
                    pending.append(self._definitions[name])
                elif (own := self._symbols.id_named.get(name)) in self._laws:
                    pending.append(self._laws[own])
        return found

    def _add_reaction(self, name: str) -> int:
        reaction = self._network.reactions[name]
        changes = list(self._changes(name, reaction))
        label = excerpt(self._network.labels[name] or name, 200)
        return self._flows.add_reaction(changes, self._laws[name], label)

    def _changes(self, name: str, reaction: Reaction) -> Iterator[Change]:
        network = self._network
        for sign, side in ((-1.0, reaction.reactants), (1.0, reaction.products)):
            for part, stoichiometry in side:
                if part not in network.species:
                    raise undefined(part)
                if network.species[part].boundary:
                    continue
                if part not in self._symbols.states or part in network.rate_rules:
                    fault = Text(
                        '"{name}" is constant or follows a rule, yet a reaction changes it',
                        '"{name}" bernilai tetap atau mengikuti aturan, tetapi diubah oleh reaksi',
                    )
                    raise invalid(fault, part)
                factor = self._node(name, network.species[part].conversion or 1.0)
                number = self._node(name, stoichiometry)
                if isinstance(number, float) and abs(number) <= limits.LARGEST_VALUE:
                    yield Change(self._name[part], sign * number, factor)
                else:
                    yield Change(self._name[part], sign, product(number, factor))

    def model_data(self) -> dict[str, Any]:
        symbols, printer = self._symbols, Printer(self._symbols.names.new)
        parameters = dict(self._parameters())
        moves = self._flows.joined(
            [self._name[name] for name in symbols.states],
            self._definitions | {self._name[name]: law for name, law in self._laws.items()},
            {name: entry["value"] for name, entry in parameters.items()},
        )
        if not moves:
            remedy = Text("Add a reaction or a rate rule.", "Tambahkan reaksi atau aturan laju.")
            raise unsupported(_NOTHING_MOVES, remedy=remedy)
        used = self._reached([*(move.rate for move, _ in moves), *self._definitions.values()])
        rates = {
            self._name[name]: law for name, law in self._laws.items() if self._name[name] in used
        }
        definitions = {
            name: printer.text(each) for name, each in (self._definitions | rates).items()
        }
        flows = [
            _given({"from": m.source, "to": m.target, "rate": printer.text(m.rate), "label": label})
            for m, label in moves
        ]
        return {
            "compartments": {
                self._name[name]: self._entry(name, "initial") for name in symbols.states
            },
            "parameters": parameters,
            "definitions": definitions | {name: text for text, name in printer.parts.items()},
            "flows": flows,
        }

    def _parameters(self) -> Iterator[tuple[str, dict[str, Any]]]:
        symbols = self._symbols
        for name in self._network.values:
            taken = name in symbols.states or self._name[name] in self._definitions
            if not taken and not symbols.is_plain_number(name):
                yield self._name[name], self._entry(name, "value")
        for name, value in symbols.locals.items():
            yield name, {"value": value}
        for time, name in self._conditions.switches.items():
            label = Text("1 from time {time} on", "1 sejak waktu {time}").format(time=time)
            yield name, {"value": 0.0, "max": 1.0, "label": {"en": label.en, "id": label.id}}

    def _entry(self, name: str, key: str) -> dict[str, Any]:
        value = self._symbols.kept_at_start(name)
        entry: dict[str, Any] = {key: value}
        later = [each.value for each in self.interventions if each.parameter == self._name[name]]
        if min([value, *later]) < 0:
            entry["min"] = -limits.LARGEST_VALUE
        label = excerpt(self._network.labels[name], 200) or name
        return entry if label == self._name[name] else entry | {"label": label}

    def notes(self) -> list[Text]:
        symbols, network, name_of = self._symbols, self._network, self._name
        once = [
            name
            for name, formula in network.initial_assignments.items()
            if ids_in(formula) and name_of[name] not in self._definitions
        ]
        scaled = [
            name
            for name, each in network.species.items()
            if not (each.means_amount and each.starts_as_amount)
            and name not in network.assignment_rules
            and not symbols.is_plain_number(each.container)
        ]
        counts = self._flow_counts
        subjects = {
            notes.EVALUATED_ONCE: once,
            notes.TIMED: sorted({each.parameter for each in self.interventions}),
            notes.FROZEN: sorted(self._events.frozen | self._conditions.frozen),
            notes.IDLE: self._events.idle,
            notes.AMOUNTS: scaled,
            notes.HELD: [name for name in network.species if name not in symbols.states],
            notes.FROM_RATE_RULES: list(network.rate_rules),
            notes.SPLIT: [name for name in counts if counts[name] > 1],
            notes.NO_EFFECT: [name for name in counts if not counts[name]],
            notes.SIZELESS: sorted(symbols.sizeless),
            notes.RENAMED: [
                f"{old} → {name_of[old]}" for old in network.values if old != name_of[old]
            ],
            notes.CONSTRAINTS: [str(network.constraints)] * bool(network.constraints),
        }
        return [line for note, names in subjects.items() for line in notes.about(note, names)]


def _given(entry: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in entry.items() if value}
