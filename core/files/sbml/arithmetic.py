"""Building Napas expressions, with numbers worked out and factors of 1 left off."""

from collections.abc import Iterable

from core import limits
from core.errors import refuse
from core.files.sbml.refusals import too_large
from core.model.expression import Node, Operation, evaluate, fault_of, walk
from core.text import Text


class Budget:
    """One for a whole import, so that no small file can ask for endless work."""

    def __init__(self) -> None:
        self._left = limits.SBML_TERMS

    def spend(self, terms: int = 1) -> None:
        self._left -= terms
        if self._left < 0:
            what = Text(
                "terms once its functions and formulas are written out",
                "suku setelah fungsi dan rumusnya dijabarkan",
            )
            raise too_large(what, limits.SBML_TERMS)

    def copy(self, node: Node) -> Node:
        """A shared part costs its whole size each time that it is used."""
        self.spend(sum(1 for _ in walk(node)))
        return node


def apply(name: str, *arguments: Node) -> Node:
    first, last = arguments[0], arguments[-1]
    if (name in ("*", "/", "pow") and last == 1) or (name in ("+", "-") and last == 0):
        return first
    if (name == "*" and first == 1) or (name == "+" and first == 0):
        return last
    height = 1 + max(each.height if isinstance(each, Operation) else 0 for each in arguments)
    if height > limits.EXPRESSION_CHAIN:
        raise too_large(Text("operations in a row", "operasi berurutan"), limits.EXPRESSION_CHAIN)
    operation = Operation(name, arguments, height)
    if not all(isinstance(each, float) for each in arguments):
        return operation
    try:
        return evaluate(operation, {})
    except (ArithmeticError, ValueError) as error:
        raise refuse(
            "The formula {fault}. Correct it, or the values that it uses.",
            "Rumusnya {fault}. Perbaiki rumus itu, atau nilai yang dipakainya.",
            fault=fault_of(error),
        ) from None


def fold(name: str, nodes: Iterable[Node], empty: float = 0.0) -> Node:
    remaining = iter(nodes)
    result = next(remaining, empty)
    for node in remaining:
        result = apply(name, result, node)
    return result


def product(*nodes: Node) -> Node:
    return fold("*", nodes, 1.0)
