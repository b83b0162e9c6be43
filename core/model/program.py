"""A model's rates as a list of single operations, each distinct one once.

It holds only numbered variables, operations from a fixed table and floats. No text of a model file
is in it, so none is in the Python and machine code that are made from it.
"""

from collections.abc import Iterable
from typing import NamedTuple

from core.arrays import Floats
from core.model.expression import TIME, Node
from core.model.model import Model

STATE, PARAMETERS = "y", "p"


class Step(NamedTuple):
    operation: str
    """One of OPERATIONS, or STATE or PARAMETERS with an index as its argument."""
    arguments: tuple[str, ...]
    """Each an earlier step's variable, TIME, or a number."""


class Program:
    def __init__(self, model: Model, stoichiometry: Floats) -> None:
        self._variables: dict[Step, str] = {}
        self._named = {TIME: TIME}
        for array, names in ((STATE, model.compartment_names), (PARAMETERS, model.parameter_names)):
            for index, name in enumerate(names):
                self._named[name] = self._assign(array, str(index))
        for definition in model.definitions:
            self._named[definition.name] = self._add(definition.expression.tree)
        self.rates = [self._add(flow.rate.tree) for flow in model.flows]
        self.steps_for_rates = len(self._variables)
        self.changes = [self._signed_sum(row) for row in stoichiometry]
        self.counts = [self._add(count.expression.tree) for count in model.counts]
        self.steps = {variable: step for step, variable in self._variables.items()}
        self.moving = {TIME}
        """The variables that depend on the time or the state."""
        for variable, (operation, arguments) in self.steps.items():
            if operation == STATE or self.moving.intersection(arguments):
                self.moving.add(variable)

    def steps_for(self, results: Iterable[str]) -> dict[str, Step]:
        """Only those that `results` need, in order."""
        needed = set(results)
        for variable, step in reversed(self.steps.items()):
            if variable in needed:
                needed.update(step.arguments)
        return {variable: step for variable, step in self.steps.items() if variable in needed}

    def _add(self, node: Node) -> str:
        if isinstance(node, float):
            return repr(node)
        if isinstance(node, str):
            return self._named[node]
        return self._assign(node.name, *map(self._add, node.arguments))

    def _signed_sum(self, signs: Iterable[float]) -> str:
        total = "0.0"
        for sign, rate in zip(signs, self.rates, strict=True):
            if sign > 0 and total == "0.0":
                total = rate
            elif sign:
                total = self._assign("+" if sign > 0 else "-", total, rate)
        return total

    def _assign(self, operation: str, *arguments: str) -> str:
        return self._variables.setdefault(Step(operation, arguments), f"v{len(self._variables)}")
