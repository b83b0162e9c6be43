"""A rate as a sum of signed terms, so that one variable's loss can be known as another's gain."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from core.files.sbml.arithmetic import Budget, apply, product
from core.model.expression import Node, Operation

# Multiplying brackets out is exponential, and only ever a convenience.
_MOST_TERMS = 200

Shape = tuple[frozenset[tuple[Node, int]], frozenset[tuple[Node, int]]]


@dataclass(frozen=True)
class Term:
    number: float
    above: tuple[Node, ...] = ()
    below: tuple[Node, ...] = ()

    @property
    def shape(self) -> Shape:
        """The same for terms that differ only in their number and in order."""
        return frozenset(Counter(self.above).items()), frozenset(Counter(self.below).items())

    @property
    def size(self) -> Node:
        """The term without its sign."""
        return apply("/", product(abs(self.number), *self.above), product(*self.below))

    def times(self, other: "Term") -> "Term":
        return Term(self.number * other.number, self.above + other.above, self.below + other.below)


def terms_of(node: Node, opens: Callable[[list[Term]], bool], budget: Budget) -> list[Term]:
    """`opens` says whether a bracket with these terms is multiplied out."""
    budget.spend()
    if isinstance(node, float):
        return [Term(node)]
    if not isinstance(node, Operation) or node.name not in ("+", "-", "neg", "*", "/"):
        return [Term(1.0, (node,))]
    first = terms_of(node.arguments[0], opens, budget)
    if node.name == "neg":
        return _negated(first)
    if node.name == "/":
        second = [Term(1.0, (), (node.arguments[1],))]
    else:
        second = terms_of(node.arguments[1], opens, budget)
    if node.name in ("+", "-"):
        return first + (second if node.name == "+" else _negated(second))
    few = len(first) * len(second) <= _MOST_TERMS
    left, right = (
        terms if len(terms) == 1 or (few and opens(terms)) else [_bracket(whole)]
        for terms, whole in zip((first, second), node.arguments, strict=True)
    )
    budget.spend(len(left) * len(right))
    return [one.times(other) for one in left for other in right]


def _bracket(node: Node) -> Term:
    """With its sign outside: -(1 - p) and (p - 1) are both a loss of (1 - p)."""
    sign = 1.0
    while isinstance(node, Operation) and node.name == "neg":
        sign, node = -sign, node.arguments[0]
    if isinstance(node, Operation) and node.name == "-" and node.arguments[1] == 1:
        sign, node = -sign, apply("-", 1.0, node.arguments[0])
    return Term(sign, (node,))


def _negated(terms: list[Term]) -> list[Term]:
    return [term.times(Term(-1.0)) for term in terms]


def add_up_to(parts: Iterable[Node], whole: Node, budget: Budget) -> bool:
    """Whether they do so whatever the values, as p * x and (1 - p) * x add up to x."""
    numbers = defaultdict(list)
    for sign, node in ((-1.0, whole), *((1.0, part) for part in parts)):
        for term in terms_of(node, lambda _: True, budget):
            numbers[term.shape].append(sign * term.number)
    return all(abs(sum(each)) <= 1e-15 * max(map(abs, each)) for each in numbers.values())
