"""What each SBML id becomes in Napas, and the numbers that it stands for."""

from collections.abc import Callable, Iterable, Mapping
from graphlib import CycleError, TopologicalSorter

from core.errors import located
from core.files.sbml.arithmetic import Budget, apply
from core.files.sbml.formulas import Translator, finite
from core.files.sbml.names import Names
from core.files.sbml.network import CLOCK, Call, Math, Network, ids_in, parts
from core.files.sbml.refusals import invalid, undefined, unsupported
from core.model.expression import RESERVED_NAMES, Node
from core.text import Text, excerpt


class Symbols:
    """A species is always kept as an amount, because that is what a flow moves."""

    def __init__(self, network: Network) -> None:
        self.network, self.budget = network, Budget()
        self.set_by_events = {name for each in network.events.values() for name in each.assignments}
        self._check_targets()
        self.names = Names([*network.values, *network.reactions], {*RESERVED_NAMES, "time"})
        self.id_named = {name: own for own, name in self.names.of.items()}
        self.locals: dict[str, float] = {}
        """Reactions' own parameters, by the names that they were given."""
        self.states = [name for name in network.values if self._is_state(name)]
        self.sizeless = {
            name
            for name in network.containers
            if network.values[name] is None and not self._has_formula(name)
        }
        self._starts = dict.fromkeys(self.sizeless, 1.0)
        self._start_formulas = self._formulas_at_start()
        self.fixed = self._never_changing()
        """Ids whose value is the same at every time."""

    def _check_targets(self) -> None:
        network = self.network
        changed = [*network.assignment_rules, *network.rate_rules, *sorted(self.set_by_events)]
        for name in (*changed, *network.initial_assignments):
            if name not in network.values:
                raise undefined(name)
        for name in changed:
            ruled = name in network.assignment_rules and name in self.set_by_events
            if ruled or name in network.constants:
                fault = Text(
                    '"{name}" is constant or follows a rule, yet something else changes it',
                    '"{name}" bernilai tetap atau mengikuti aturan, tetapi diubah oleh hal lain',
                )
                raise invalid(fault, name)
        for species in network.species.values():
            if species.container not in network.containers:
                raise undefined(species.container)

    def _is_state(self, name: str) -> bool:
        network = self.network
        if name in network.rate_rules:
            return True
        held = name in network.constants or name in network.assignment_rules
        return name in network.species and not held and not network.species[name].boundary

    def _has_formula(self, name: str) -> bool:
        return name in self.network.assignment_rules or name in self.network.initial_assignments

    def container_of(self, name: str) -> str | None:
        """Where the id is a concentration, what its amount is divided by."""
        species = self.network.species.get(name)
        return None if species is None or species.means_amount else species.container

    def _formulas_at_start(self) -> dict[str, Math]:
        network = self.network
        formulas = {
            name: _with_numbers(each.law, each.local) for name, each in network.reactions.items()
        }
        for name, value in network.values.items():
            if value is not None:
                formulas[name] = value
                species = network.species.get(name)
                if species and species.means_amount != species.starts_as_amount:
                    step = "times" if species.means_amount else "divide"
                    formulas[name] = Call(step, (value, species.container))
        return formulas | network.initial_assignments | network.assignment_rules

    def _never_changing(self) -> set[str]:
        network = self.network
        needs = {name: [*filter(None, [self.container_of(name)])] for name in network.values}
        needs |= {name: ids_in(rule) for name, rule in network.assignment_rules.items()}
        moving = {*self.states, *self.set_by_events}
        moving |= {name for name, rule in network.assignment_rules.items() if self.is_timed(rule)}
        fixed: set[str] = set()
        for name in _in_order(needs):
            if name in needs and name not in moving and fixed.issuperset(needs[name]):
                fixed.add(name)
        return fixed

    def is_timed(self, formula: Math) -> bool:
        """Whether it names the time, itself or in a function that it calls."""
        pending, seen = [formula], set()
        while pending:
            for part in parts(pending.pop()):
                self.budget.spend()
                if part == CLOCK:
                    return True
                if isinstance(part, Call) and part.own and part.name not in seen:
                    seen.add(part.name)
                    if function := self.network.functions.get(part.name):
                        pending.append(function.body)
        return False

    def start(self, formula: Math) -> float:
        """Its value at time 0, before any event."""
        return self.number(formula, 0.0, self._starts, self._start_formula)

    def _start_formula(self, name: str) -> Math:
        if name in self._start_formulas:
            return self._start_formulas[name]
        if name not in self.network.values:
            raise undefined(name)
        raise no_value(name)

    def as_kept(self, name: str, value: float) -> float:
        """The number that Napas keeps where the id has `value`."""
        container = self.container_of(name)
        return value if container is None else finite(value * self.start(container))

    def kept_at_start(self, name: str) -> float:
        network, value = self.network, self.network.values[name]
        if name in network.assignment_rules:
            return self.start(name)
        is_amount = name in network.species and network.species[name].starts_as_amount
        if is_amount and value is not None and not self._has_formula(name):
            return finite(value)
        return self.as_kept(name, self.start(name))

    def number(
        self, formula: Math, time: float, known: dict[str, float], find: Callable[[str], Math]
    ) -> float:
        """`find` gives the formula of an id that is not yet `known`."""
        needs: dict[str, list[str]] = {}
        pending = ids_in(formula)
        while pending:
            if (name := pending.pop()) not in known and name not in needs:
                needs[name] = ids_in(find(name))
                pending += needs[name]
        translator = Translator(self.network.functions, self.budget, time)
        for name in _in_order(needs):
            if name not in known:
                with located(excerpt(name)):
                    known[name] = _as_float(translator.translate(find(name), known.__getitem__))
        return _as_float(translator.translate(formula, known.__getitem__))

    def is_plain_number(self, name: str) -> bool:
        """A container of size 1 or a stoichiometry, which would only clutter the model."""
        if name not in self.fixed or self._has_formula(name):
            return False
        network = self.network
        return name in network.stoichiometries or (
            name in network.containers and self.start(name) == 1
        )

    def node(self, name: str) -> Node:
        """What the id stands for in a Napas expression."""
        if name not in self.names.of:
            raise undefined(name)
        if self.is_plain_number(name):
            return self.start(name)
        container = self.container_of(name)
        if container is None or name in self.network.assignment_rules:
            return self.names.of[name]
        return apply("/", self.names.of[name], self.node(container))

    def check_fixed_size(self, name: str) -> None:
        container = self.container_of(name)
        if container is not None and container not in self.fixed:
            what = Text(
                'a rate rule or an event for the concentration "{name}", whose compartment '
                "changes size",
                'aturan laju atau kejadian untuk konsentrasi "{name}", yang ukuran '
                "kompartemennya berubah",
            )
            raise unsupported(what, name)


def no_value(name: str) -> Exception:
    return invalid(Text('"{name}" has no value', '"{name}" tidak memiliki nilai'), name)


def _with_numbers(formula: Math, local: Mapping[str, float | None]) -> Math:
    if isinstance(formula, Call):
        arguments = tuple([_with_numbers(each, local) for each in formula.arguments])
        return Call(formula.name, arguments, formula.own)
    if not isinstance(formula, str) or formula not in local:
        return formula
    if (value := local[formula]) is None:
        raise no_value(formula)
    return value


def _as_float(node: Node) -> float:
    assert isinstance(node, float), "Arithmetic on numbers gives a number."
    return node


def _in_order(needs: Mapping[str, Iterable[str]]) -> list[str]:
    try:
        return list(TopologicalSorter(needs).static_order())
    except CycleError as error:
        fault = Text(
            "these depend on each other in a circle: {name}",
            "nilai-nilai ini saling bergantung secara melingkar: {name}",
        )
        raise invalid(fault, " → ".join(error.args[1])) from None
