"""What can be known of a formula from its text alone, whatever values its names take."""

from collections.abc import Collection, Mapping
from contextlib import suppress
from fractions import Fraction
from graphlib import CycleError, TopologicalSorter
from hashlib import blake2b
from typing import NamedTuple

from core.model.expression import Node, Operation, evaluate, names_in
from core.model.terms import Term, TooIntricateError, sum_of, terms_of

PRIME = 2**127 - 1
_MOST_STEPS = 400_000
_NONE = frozenset[str]()


class Traits(NamedTuple):
    value: int
    """Its exact value modulo PRIME at a scrambled point, where each function only scrambles its
    arguments. So equal values mean equal formulas, in any order and with any brackets."""
    elsewhere: int
    """The same with other numbers in the compartments."""
    needs: frozenset[str] = _NONE
    """It is 0 when any of these compartments is empty."""
    rises: frozenset[str] = _NONE
    """It can rise with these compartments."""
    falls: frozenset[str] = _NONE
    swings: bool = False
    """It is negative at times, as a cosine is."""

    @property
    def reads(self) -> frozenset[str]:
        return self.rises | self.falls

    @property
    def family(self) -> int:
        """The same for formulas that differ only by a factor with no compartment in it."""
        return _divided(self.value, self.elsewhere)


class Algebra:
    def __init__(
        self, states: Collection[str], definitions: Mapping[str, Node], values: Mapping[str, float]
    ) -> None:
        """`values` are the parameters' own, which serve only to tell a share from a multiple."""
        self._values, self._left = values, _MOST_STEPS
        self._definitions: dict[str, Node] = {}
        self._named: dict[Node, Traits] = {}
        self._known: dict[Term, Traits] = {}
        for name in states:
            own = frozenset([name])
            self._named[name] = Traits(_scrambled(name), _scrambled(name, 2), own, own)
        needs = {name: names_in(each) & definitions.keys() for name, each in definitions.items()}
        with suppress(CycleError):  # Reading the model refuses it by name.
            for name in TopologicalSorter(needs).static_order():
                self._named[name] = self._traits(definitions[name])
                self._definitions[name] = definitions[name]

    def spend(self, steps: int = 1) -> None:
        self._left -= steps
        if self._left < 0:
            raise TooIntricateError

    def of(self, term: Term) -> Traits:
        """Without its sign."""
        self.spend(1 + len(term.above))
        if term not in self._known:
            self._known[term] = self._traits(term.size)
        return self._known[term]

    def terms(self, node: Node) -> list[Term]:
        """With the sign of (p - 1) outside, so that it is a loss of (1 - p)."""
        return [self._upright(term) for term in terms_of(node)]

    def inside(self, factor: Node) -> list[Term]:
        """The terms of a bracket or a definition; none for anything else."""
        if isinstance(factor, str):
            return self.terms(self._definitions[factor]) if factor in self._definitions else []
        is_sum = isinstance(factor, Operation) and factor.name in ("+", "-")
        return self.terms(factor) if is_sum else []

    def share(self, part: Term, whole: Term) -> tuple[Term, float] | None:
        """How much of `whole` is `part`, if parameters alone make that between 0 and 1."""
        share = part.share_of(whole)
        # Otherwise every k * I would be a share of 1 * I.
        has_rate = any(not self.of(Term(1.0, (each,))).reads for each in whole.above + whole.below)
        if share is None or ((share.above or share.below) and not has_rate):
            return None
        with suppress(KeyError, ArithmeticError, ValueError):
            if 0 <= (value := evaluate(share.size, self._values)) <= 1:
                return share, value
        return None

    def _upright(self, term: Term) -> Term:
        result = Term(term.number, (), term.below)
        for factor in term.above:
            part = Term(1.0, (factor,))
            if isinstance(factor, Operation) and not self.of(part).reads:
                inner = terms_of(factor)
                if len(inner) > 1 and Term(-1.0) in inner:
                    part = Term(-1.0, (sum_of(-each for each in inner),))
            result = result.times(part)
        return result

    def _traits(self, node: Node) -> Traits:
        self.spend()
        if isinstance(node, Operation):
            return _combined(node, [*map(self._traits, node.arguments)])
        if node not in self._named:
            if isinstance(node, str):
                value = _scrambled(node)
            else:  # As decimals, 0.3 and 0.7 add up to 1.
                value = _divided(*Fraction(repr(node)).as_integer_ratio())
            self._named[node] = Traits(value, value, swings=isinstance(node, float) and node < 0)
        return self._named[node]


def _combined(node: Operation, parts: list[Traits]) -> Traits:
    name, first, last = node.name, parts[0], parts[-1]
    power = node.arguments[-1]
    is_inverse = name == "pow" and last.swings
    needs = first.needs
    if name in ("*", "min"):
        needs |= last.needs
    elif name in ("+", "-", "max"):
        needs &= last.needs
    elif name in ("exp", "log", "cos") or is_inverse:
        needs = _NONE
    if name == "neg" or is_inverse:
        rises, falls = first.falls, first.rises
    elif name in ("-", "/"):
        rises, falls = first.rises | last.falls, first.falls | last.rises
    else:
        rises, falls = first.rises | last.rises, first.falls | last.falls
    swings = name in ("sin", "cos", "log", "neg") or (
        name in ("*", "/") and (first.swings or last.swings)
    )
    value = _value(name, first.value, last.value, power)
    elsewhere = _value(name, first.elsewhere, last.elsewhere, power)
    return Traits(value, elsewhere, needs, rises, falls, swings)


def _value(name: str, first: int, last: int, power: Node) -> int:
    exact = {"+": first + last, "-": first - last, "*": first * last, "neg": -first}
    if name in exact:
        return exact[name] % PRIME
    if name == "/":
        return _divided(first, last)
    if name == "pow" and power in (1.0, 2.0, 3.0, 4.0):
        return pow(first, last, PRIME)
    return _scrambled(name, first, last)


def _divided(above: int, below: int) -> int:
    return above * pow(below, -1, PRIME) % PRIME if below % PRIME else _scrambled("/", above)


def _scrambled(*parts: object) -> int:
    return int.from_bytes(blake2b(repr(parts).encode(), digest_size=16).digest()) % PRIME
