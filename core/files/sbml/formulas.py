"""From MathML's operators to the few that Napas has. A truth value is the number 0 or 1."""

import math
import operator
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from itertools import pairwise

from core import limits
from core.errors import InputError
from core.files.sbml.arithmetic import Budget, apply, fold, product
from core.files.sbml.network import CLOCK, Call, Function, Math
from core.files.sbml.refusals import invalid, too_large, undefined, unsupported
from core.model.expression import Node
from core.text import Text

RELATIONS: Mapping[str, Callable[[float, float], bool]] = {
    "gt": operator.gt,
    "geq": operator.ge,
    "lt": operator.lt,
    "leq": operator.le,
    "eq": operator.eq,
    "neq": operator.ne,
}


def _not(truth: Node) -> Node:
    return apply("-", 1.0, truth)


def _exp_pair(sign: str, x: Node) -> Node:
    return apply("/", apply(sign, apply("exp", x), apply("exp", apply("neg", x))), 2.0)


def _tanh(x: Node) -> Node:
    # Past 20 it is 1 to the last digit, and exp would soon overflow.
    grown = apply("exp", apply("*", 2.0, apply("min", x, 20.0)))
    return apply("-", 1.0, apply("/", 2.0, apply("+", grown, 1.0)))


_OF_ONE: Mapping[str, Callable[[Node], Node]] = {
    "minus": lambda x: apply("neg", x),
    "exp": lambda x: apply("exp", x),
    "ln": lambda x: apply("log", x),
    "log": lambda x: apply("/", apply("log", x), math.log(10)),
    "root": lambda x: apply("sqrt", x),
    "abs": lambda x: apply("abs", x),
    "sin": lambda x: apply("sin", x),
    "cos": lambda x: apply("cos", x),
    "tan": lambda x: apply("/", apply("sin", x), apply("cos", x)),
    "sinh": lambda x: _exp_pair("-", x),
    "cosh": lambda x: _exp_pair("+", x),
    "tanh": _tanh,
}
_OF_TWO: Mapping[str, Callable[[Node, Node], Node]] = {
    "minus": lambda a, b: apply("-", a, b),
    "divide": lambda a, b: apply("/", a, b),
    "power": lambda a, b: apply("pow", a, b),
    "log": lambda base, x: apply("/", apply("log", x), apply("log", base)),
    "root": lambda n, x: apply("sqrt", x) if n == 2 else apply("pow", x, apply("/", 1.0, n)),
}
_REPEAT_THEIR_ARGUMENT = ("tan", "sinh", "cosh")
_LOGIC = ("and", "or", "not")
_KNOWN = {*_OF_ONE, *_OF_TWO, *RELATIONS, *_LOGIC, "plus", "times", "min", "max"}

Scope = Callable[[str], Node]
"""What each id stands for."""


@dataclass
class Translator:
    functions: Mapping[str, Function]
    budget: Budget
    time: Node
    compare: Callable[[str, Node, Node], Node] | None = None
    """Decides a relation whose sides are not both numbers."""

    def translate(self, formula: Math, scope: Scope, depth: int = 0) -> Node:
        self.budget.spend()
        if depth > limits.SBML_NESTING:
            what = Text(
                "levels of nesting in a formula and its functions",
                "tingkat susunan dalam satu rumus beserta fungsinya",
            )
            raise too_large(what, limits.SBML_NESTING)
        if isinstance(formula, str):
            return self.budget.copy(scope(formula))
        if isinstance(formula, float):
            return finite(formula)
        if formula == CLOCK:
            return self.time
        if formula.name == "piecewise" and not formula.own:
            return self._piecewise(formula.arguments, scope, depth + 2)
        if not formula.own and formula.name not in _KNOWN:
            what = Text('the MathML function "{name}"', 'fungsi MathML "{name}"')
            raise unsupported(what, formula.name)
        arguments = [self.translate(each, scope, depth + 1) for each in formula.arguments]
        if formula.own:
            return self._call(formula.name, arguments, depth + 1)
        return self._operate(formula.name, arguments)

    def truth(self, node: Node) -> Node:
        """Level 3 Version 2 lets any number stand for a truth."""
        return self._relate("neq", node, 0.0)

    def _call(self, name: str, arguments: list[Node], depth: int) -> Node:
        if name not in self.functions:
            raise undefined(name)
        function = self.functions[name]
        if len(arguments) != len(function.variables):
            raise _wrong_count(name)
        bound = dict(zip(function.variables, arguments, strict=True))

        def scope(variable: str) -> Node:
            if variable not in bound:
                raise undefined(variable)
            return bound[variable]

        return self.translate(function.body, scope, depth)

    def _operate(self, name: str, arguments: list[Node]) -> Node:
        if name == "plus":
            return fold("+", arguments)
        if name == "times":
            return product(*arguments)
        if name in ("min", "max") and arguments:
            return fold(name, arguments)
        if name in RELATIONS and len(arguments) > 1:
            return product(*(self._relate(name, *pair) for pair in pairwise(arguments)))
        if name == "and":
            return product(*map(self.truth, arguments))
        if name == "or":
            return _not(product(*(_not(self.truth(each)) for each in arguments)))
        if name == "not" and len(arguments) == 1:
            return _not(self.truth(arguments[0]))
        if name in _OF_ONE and len(arguments) == 1:
            if name in _REPEAT_THEIR_ARGUMENT:
                self.budget.copy(arguments[0])
            return _OF_ONE[name](*arguments)
        if name in _OF_TWO and len(arguments) == 2:
            return _OF_TWO[name](*arguments)
        raise _wrong_count(name)

    def _relate(self, name: str, left: Node, right: Node) -> Node:
        if isinstance(left, float) and isinstance(right, float):
            return float(RELATIONS[name](left, right))
        assert self.compare, "Without it, every id must stand for a number."
        return self.compare(name, left, right)

    def _piecewise(self, parts: tuple[Math, ...], scope: Scope, depth: int) -> Node:
        if extreme := _as_min_or_max(parts):
            return self.translate(extreme, scope, depth)
        total: Node = 0.0
        undecided: Node = 1.0
        for value, condition in zip(parts[::2], (*parts[1::2], 1.0), strict=False):
            holds = self.truth(self.translate(condition, scope, depth))
            if holds != 0:
                weight = product(self.budget.copy(undecided), self.budget.copy(holds))
                total = apply("+", total, product(weight, self.translate(value, scope, depth)))
                if holds == 1:
                    return total
                undecided = product(undecided, _not(holds))
        # The pieces may still cover all of time, which only the caller's `compare` can tell.
        if self._relate("neq", undecided, 0.0) != 0:
            what = Text(
                "a piecewise formula that at some times has no value",
                "rumus bersyarat (piecewise) yang pada waktu tertentu tidak bernilai",
            )
            raise unsupported(what, remedy=Text("Add <otherwise>.", "Tambahkan <otherwise>."))
        return total


def _as_min_or_max(parts: tuple[Math, ...]) -> Call | None:
    """Before Level 3 Version 2, this was the only way to write them."""
    test = parts[1] if len(parts) == 3 else None
    if not isinstance(test, Call) or test.own or test.name not in ("lt", "leq", "gt", "geq"):
        return None
    choices = (parts[0], parts[2])
    if test.arguments not in (choices, choices[::-1]):
        return None
    is_min = test.name.startswith("l") == (test.arguments == choices)
    return Call("min" if is_min else "max", choices)


def finite(value: float) -> float:
    if not math.isfinite(value):
        remedy = Text("Use a finite number.", "Gunakan angka yang berhingga.")
        raise unsupported(Text("the value {name}", "nilai {name}"), value, remedy)
    return value


def _wrong_count(name: str) -> InputError:
    fault = Text(
        '"{name}" is given the wrong number of values', 'jumlah nilai untuk "{name}" salah'
    )
    return invalid(fault, name)
