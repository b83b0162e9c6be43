"""A scenario as SBML that any simulator runs alike, with the whole scenario in an annotation."""

import json
from collections import defaultdict
from dataclasses import replace

from core.files.sbml.names import Names
from core.files.sbml.network import CLOCK, Call, Event, Math, Network, Reaction, Species
from core.files.sbml.time_units import SECONDS
from core.files.sbml.writing import write_network
from core.files.scenario_file import scenario_to_json
from core.model.expression import TIME, Node
from core.scenario.clinic import Clinic
from core.scenario.intervention import Intervention
from core.scenario.scenario import Scenario

_MATHML = {"+": "plus", "-": "minus", "neg": "minus", "*": "times", "/": "divide"}
_MATHML |= {"pow": "power", "log": "ln"}
# Valid ids, but simulators that pass formulas around as text take them for something else.
_MISTAKEN = (
    *("time", "pi", "avogadro", "exponentiale", "true", "false"),
    *("inf", "INF", "infinity", "nan", "NaN", "notanumber"),
)
_AS_JSON_ESCAPES = {ord(char): f"\\u{ord(char):04x}" for char in "<>&"}


def scenario_to_sbml(scenario: Scenario) -> str:
    """A clinic's counts, settings and fits stay behind: they are no part of a model to pass on."""
    alone = replace(scenario, cases=None, clinic=Clinic()).with_study(fits=())
    data = json.loads(scenario_to_json(alone))
    # Even a built-in model is embedded, because a later release may change it.
    data["model"] = json.loads(scenario.model.document)
    annotation = json.dumps(data, indent=1).translate(_AS_JSON_ESCAPES)
    return write_network(Export(scenario).network, annotation)


class Export:
    def __init__(self, scenario: Scenario) -> None:
        model = scenario.model
        labels = {each.name: each.label.en for each in (*model.compartments, *model.parameters)}
        labels |= {each.name: each.label.en for each in (*model.definitions, *model.counts)}
        self._names = Names(labels, _MISTAKEN)
        self._ids = ids = self._names.of
        self._changes: dict[float, dict[str, Math]] = defaultdict(dict)
        self.holders = {name: ids[name] for name in (*scenario.initial, *scenario.parameters)}
        """The id that holds each parameter's value and each starting value."""
        self.totals = [ids[count.name] for count in model.counts]
        self.network = Network(
            id=self._names.new(model.id),
            name=model.label.en,
            time_unit=model.time_unit.one.en if model.time_unit.one.en in SECONDS else "",
            labels={ids[name]: label for name, label in labels.items()},
        )
        for stage in (self._quantities, self._formulas, self._flows, self._interventions):
            stage(scenario)

    def _math(self, node: Node) -> Math:
        if isinstance(node, float):
            return node
        if isinstance(node, str):
            return CLOCK if node == TIME else self._ids[node]
        arguments = tuple(map(self._math, node.arguments))
        if node.name == "sqrt":
            return Call("root", (2.0, *arguments))
        return Call(_MATHML.get(node.name, node.name), arguments)

    def _quantities(self, scenario: Scenario) -> None:
        network, container = self.network, self._names.new("population")
        network.containers.add(container)
        network.values[container] = 1.0
        model = scenario.model
        for name in (*model.compartment_names, *model.parameter_names):
            network.values[self._ids[name]] = scenario.value(name)
        network.species = {self._ids[name]: Species(container) for name in scenario.initial}
        network.constants = {container, *(self._ids[name] for name in scenario.parameters)}

    def _formulas(self, scenario: Scenario) -> None:
        for each in scenario.model.definitions:
            self._assign(self._ids[each.name], self._math(each.expression.tree))
        for total, each in zip(self.totals, scenario.model.counts, strict=True):
            self.network.values[total] = 0.0
            self.network.rate_rules[total] = self._math(each.expression.tree)
            self.network.labels[total] += " (total since time 0)"

    def _assign(self, name: str, formula: Math) -> None:
        self.network.values[name] = None
        self.network.assignment_rules[name] = formula

    def _flows(self, scenario: Scenario) -> None:
        # As typed, so that a file is restored however a release splits its whole equations.
        for flow in scenario.model.typed_flows:
            source, target = (self._ids[end] if end else "" for end in (flow.source, flow.target))
            name = self._names.new(
                "_".join(filter(None, (source, "to" if target else "out", target)))
            )
            self.network.labels[name] = flow.label.en
            self.network.reactions[name] = Reaction(
                reactants=((source, 1.0),) if source else (),
                products=((target, 1.0),) if target else (),
                law=self._math(flow.rate.tree),
            )

    def _interventions(self, scenario: Scenario) -> None:
        """As in the solver, the latest to start wins, and in a tie the last listed."""
        by_parameter = defaultdict(list)
        for change in sorted(scenario.interventions, key=lambda change: change.start):
            by_parameter[change.parameter].append(change)
        for name, changes in by_parameter.items():
            self.network.constants.remove(self._ids[name])
            has_ramp = any(change.ramp for change in changes)
            (self._as_rules if has_ramp else self._as_steps)(name, scenario.value(name), changes)
        for number, time in enumerate(sorted(self._changes), 1):
            event = Event(Call("geq", (CLOCK, float(time))), self._changes[time])
            self.network.events[self._names.new(f"change_{number}")] = event

    def _as_steps(self, name: str, own: float, changes: list[Intervention]) -> None:
        for change in changes:
            for time in (change.start, change.end):
                if time is not None:
                    values = [own, *(each.value for each in changes if each.is_active(time))]
                    self._set_at(time, self._ids[name], values[-1])

    def _as_rules(self, name: str, own: float, changes: list[Intervention]) -> None:
        """Events switch each change on and off, so that no simulator steps over a short one."""
        target, network = self._ids[name], self.network
        self.holders[name] = below = self._names.new(f"{target}_baseline")
        network.values[below] = own
        network.constants.add(below)
        for number, change in enumerate(changes, 1):
            switch = self._names.new(f"{target}_change_{number}_on")
            network.values[switch] = 0.0
            self._set_at(change.start, switch, 1.0)
            if change.end is not None:
                self._set_at(change.end, switch, 0.0)
            share: Math = switch
            if change.ramp:
                elapsed = Call("minus", (CLOCK, float(change.start)))
                progress = Call("min", (1.0, Call("divide", (elapsed, float(change.ramp)))))
                share = Call("times", (switch, progress))
            old = Call("times", (Call("minus", (1.0, share)), below))
            below = target if number == len(changes) else self._names.new(f"{target}_with_{number}")
            self._assign(below, Call("plus", (old, Call("times", (share, float(change.value))))))

    def _set_at(self, time: float, name: str, value: float) -> None:
        # SBML keeps 15 digits, and two events at one time would have no order.
        self._changes[float(f"{time:.15g}")][name] = float(value)
