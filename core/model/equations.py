"""A model's flows as functions of time, state and parameters, compiled once.

The generated code holds only numbered variables, operators from a fixed table and floats. No
text of a model file is in it.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache
from types import CodeType, FunctionType
from typing import Any

import numpy as np

from core.model.expression import OPERATIONS, TIME, Node, evaluate, fault_of
from core.model.model import Model
from core.text import Text, excerpt

ScalarFunction = Callable[[float, Sequence[float], Sequence[float]], list[float]]

# NumPy orders complex numbers by real part, then imaginary part. Under complex-step
# differentiation that gives min, max and abs their derivative from the right at a kink.
_ARRAY_OPERATIONS: Mapping[str, Callable[..., Any]] = {
    "pow": np.power,
    "exp": np.exp,
    "log": np.log,
    "sqrt": np.sqrt,
    "sin": np.sin,
    "cos": np.cos,
    "abs": lambda value: np.maximum(value, -value),
    "min": np.minimum,
    "max": np.maximum,
}


class Equations:
    """Each function takes `(time, state, parameters)`, in the model's order."""

    def __init__(self, model: Model) -> None:
        self.model = model
        names = model.compartment_names
        self.stoichiometry = np.zeros((len(names), len(model.flows)))
        """What each flow (column) does to each compartment (row)."""
        for column, flow in enumerate(model.flows):
            for name, sign in ((flow.source, -1), (flow.target, 1)):
                if name is not None:
                    self.stoichiometry[names.index(name), column] = sign

        program = _Program(model)
        rates = [program.add(flow.rate.tree) for flow in model.flows]
        rates_code = program.returning(rates)
        self.rates: ScalarFunction = FunctionType(rates_code, dict(OPERATIONS))
        """The rate of each flow."""
        self.array_rates: Callable[..., list[Any]] = FunctionType(
            rates_code, dict(_ARRAY_OPERATIONS)
        )
        """The same for NumPy arrays, real or complex, which broadcast."""
        changes = [program.signed_sum(row, rates) for row in self.stoichiometry]
        counts = [program.add(count.expression.tree) for count in model.counts]
        self.derivatives: ScalarFunction = FunctionType(
            program.returning(changes + counts), dict(OPERATIONS)
        )
        """The change of each compartment, then the rate of each count."""

        self.used_names = self.reached_from(flow.rate.names for flow in model.flows)
        """Every name that some flow depends on, directly or through definitions."""
        counted = self.reached_from(count.expression.names for count in model.counts)
        self.uses_time = TIME in self.used_names | counted

    def reached_from(self, groups: Iterable[frozenset[str]]) -> set[str]:
        names = {name for group in groups for name in group}
        for definition in reversed(self.model.definitions):
            if definition.name in names:
                names |= definition.expression.names
        return names

    def named_values(
        self, time: float, state: Sequence[float], parameters: Sequence[float]
    ) -> dict[str, float]:
        """Time, compartments and parameters by name, for evaluating one expression."""
        return {
            TIME: time,
            **dict(zip(self.model.compartment_names, state, strict=False)),
            **dict(zip(self.model.parameter_names, parameters, strict=True)),
        }

    def defined_values(
        self, time: float, state: Sequence[float], parameters: Sequence[float]
    ) -> dict[str, float]:
        """The same, with the definitions."""
        values = self.named_values(time, state, parameters)
        for definition in self.model.definitions:
            values[definition.name] = evaluate(definition.expression.tree, values)
        return values

    def fault(self, time: float, state: Sequence[float], parameters: Sequence[float]) -> Text:
        """Which expression cannot be evaluated here and why; empty if all can."""
        model = self.model
        values = self.named_values(time, state, parameters)
        formulas = [(each.name, each.expression) for each in model.definitions]
        formulas += [("", flow.rate) for flow in model.flows]
        formulas += [("", count.expression) for count in model.counts]
        for name, expression in formulas:
            try:
                values[name] = evaluate(expression.tree, values)
            except (ArithmeticError, ValueError) as error:
                culprit = Text('"{text}" {fault}', '"{text}" {fault}').format(
                    text=excerpt(expression.text), fault=fault_of(error)
                )
                zeros = [each for each in sorted(expression.names) if values[each] == 0]
                listed = excerpt(", ".join(f"{each} = 0" for each in zeros))
                return Text.join([culprit, Text.same(f"({listed})" if zeros else "")])
        return Text()


@lru_cache(maxsize=32)
def equations_of(model: Model) -> Equations:
    return Equations(model)


class _Program:
    """Straight-line Python, one operation a line, each distinct operation once."""

    def __init__(self, model: Model) -> None:
        self._lines: dict[str, str] = {}
        self._variables = {TIME: "t"}
        for array, names in (("y", model.compartment_names), ("p", model.parameter_names)):
            for index, name in enumerate(names):
                self._variables[name] = self._assign(f"{array}[{index}]")
        for definition in model.definitions:
            self._variables[definition.name] = self.add(definition.expression.tree)

    def add(self, node: Node) -> str:
        if isinstance(node, float):
            return repr(node)
        if isinstance(node, str):
            return self._variables[node]
        arguments = [self.add(argument) for argument in node.arguments]
        if node.name in ("+", "-", "*", "/"):
            return self._assign(node.name.join(arguments))
        if node.name == "neg":
            return self._assign(f"-{arguments[0]}")
        return self._assign(f"{node.name}({','.join(arguments)})")

    def signed_sum(self, signs: Iterable[float], terms: Sequence[str]) -> str:
        total = "0.0"
        for sign, term in zip(signs, terms, strict=True):
            if sign > 0 and total == "0.0":
                total = term
            elif sign:
                total = self._assign(f"{total}{'+' if sign > 0 else '-'}{term}")
        return total

    def returning(self, results: Sequence[str]) -> CodeType:
        body = "".join(f" {variable}={value}\n" for value, variable in self._lines.items())
        source = f"def f(t,y,p):\n{body} return [{','.join(results)}]\n"
        module = compile(source, "<model>", "exec")
        return next(code for code in module.co_consts if isinstance(code, CodeType))

    def _assign(self, value: str) -> str:
        return self._lines.setdefault(value, f"v{len(self._lines)}")
