"""A rate as a sum of signed terms, so that one group's loss can be known as another's gain."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from core import limits
from core.model.expression import Node, Operation


class TooIntricateError(Exception):
    """Taking a rate apart is only ever a convenience, so it stops before it becomes slow."""


@dataclass(frozen=True)
class Term:
    number: float
    above: tuple[Node, ...] = ()
    below: tuple[Node, ...] = ()

    def __post_init__(self) -> None:
        if not 1e-150 < abs(self.number) < 1e150:
            raise TooIntricateError

    def __neg__(self) -> "Term":
        return Term(-self.number, self.above, self.below)

    @property
    def size(self) -> Node:
        """The term without its sign."""
        above = _chain("*", [abs(self.number)] * (abs(self.number) != 1) + [*self.above])
        return operation("/", above, _chain("*", self.below)) if self.below else above

    def times(self, other: "Term") -> "Term":
        return Term(self.number * other.number, self.above + other.above, self.below + other.below)

    def without(self, index: int) -> "Term":
        return Term(self.number, self.above[:index] + self.above[index + 1 :], self.below)

    def share_of(self, whole: "Term") -> "Term | None":
        """What `whole` is multiplied by to give this term, if this has all of its factors."""
        above, below = Counter(self.above), Counter(self.below)
        if Counter(whole.above) - above or Counter(whole.below) - below:
            return None
        return Term(
            abs(self.number / whole.number),
            tuple((above - Counter(whole.above)).elements()),
            tuple((below - Counter(whole.below)).elements()),
        )


def terms_of(node: Node) -> list[Term]:
    """A bracket that is multiplied or divided stays whole, as one factor."""
    if isinstance(node, float) and node:
        return [Term(node)]
    if not isinstance(node, Operation) or node.name not in ("+", "-", "neg", "*", "/"):
        return [Term(1.0, (node,))]
    first = terms_of(node.arguments[0])
    if node.name == "neg":
        return [-term for term in first]
    if node.name == "/":
        return [_as_one(first, node.arguments[0]).times(Term(1.0, (), node.arguments[1:]))]
    second = terms_of(node.arguments[1])
    if node.name == "*":
        return [_as_one(first, node.arguments[0]).times(_as_one(second, node.arguments[1]))]
    return first + (second if node.name == "+" else [-term for term in second])


def _as_one(terms: list[Term], node: Node) -> Term:
    if len(terms) == 1:
        return terms[0]
    if isinstance(node, Operation) and node.name == "neg":
        return -_as_one(terms, node.arguments[0])
    return Term(1.0, (node,))


def sum_of(terms: Iterable[Term]) -> Node:
    first, *rest = sorted(terms, key=lambda term: term.number < 0)
    total = first.size if first.number > 0 else operation("neg", first.size)
    for term in rest:
        total = operation("+" if term.number > 0 else "-", total, term.size)
    return total


def operation(name: str, *arguments: Node) -> Operation:
    height = 1 + max(each.height if isinstance(each, Operation) else 0 for each in arguments)
    if height > limits.EXPRESSION_CHAIN:
        raise TooIntricateError
    return Operation(name, arguments, height)


def _chain(name: str, nodes: Iterable[Node]) -> Node:
    result, *rest = [*nodes] or [1.0]
    for node in rest:
        result = operation(name, result, node)
    return result
