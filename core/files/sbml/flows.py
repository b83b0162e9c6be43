"""Reactions and rate rules as flows, each of which moves one person between compartments."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction

from core import limits
from core.files.sbml.arithmetic import Budget, apply, fold, product
from core.files.sbml.refusals import too_large
from core.files.sbml.terms import Term, add_up_to, terms_of
from core.model.expression import Node, names_in
from core.text import Text


@dataclass(frozen=True)
class Move:
    source: str | None
    target: str | None
    rate: Node
    label: str = ""


@dataclass(frozen=True)
class Change:
    """What one turn of a reaction does to a compartment: `number` times `factor`."""

    name: str
    number: float
    factor: Node


class Flows:
    def __init__(self, budget: Budget, states_in: Callable[[Node], set[str]]) -> None:
        self._budget, self._states_in = budget, states_in
        self._whole: list[Move] = []
        self._halves: list[Move] = []
        """Gains and losses that may be the two ends of one flow."""

    def add_reaction(self, changes: list[Change], law: Node, reversible: bool, label: str) -> int:
        """Gives the number of flows that one turn of it takes."""
        pairs = list(_paired(changes))
        forward, backward = self._directions(law, {source for source, *_ in pairs}, reversible)
        for source, target, share in pairs:
            for start, end, rate in ((source, target, forward), (target, source, backward)):
                if rate is not None:
                    move = Move(start, end, self._budget.copy(product(share, rate)), label)
                    # An infection is sometimes written as one reaction out and another in.
                    is_half = not (start and end) and len(self._states_in(move.rate)) > 1
                    self._keep(self._halves if is_half else self._whole, move)
        return len(pairs)

    def add_rate_rule(self, name: str, rate: Node) -> None:
        for term in self._terms(rate):
            source, target = (None, name) if term.number > 0 else (name, None)
            self._keep(self._halves, Move(source, target, self._budget.copy(term.size)))

    def _keep(self, moves: list[Move], move: Move) -> None:
        moves.append(move)
        if len(self._whole) + len(self._halves) / 2 > limits.FLOWS:
            raise too_large(Text("flows", "aliran"), limits.FLOWS)

    def _terms(self, rate: Node) -> list[Term]:
        def opens(terms: list[Term]) -> bool:
            # (1 - efficacy) stays whole, or part of an infection would become a flow backwards.
            one_sign = len({term.number > 0 for term in terms}) == 1
            return one_sign or any(self._states_in(node) for term in terms for node in term.above)

        terms = [term for term in terms_of(rate, opens, self._budget) if term.number]
        in_range = all(1e-300 < abs(term.number) < 1e300 for term in terms)
        return terms if in_range else [Term(1.0, (rate,))]

    def _directions(
        self, law: Node, sources: set[str | None], reversible: bool
    ) -> tuple[Node, Node | None]:
        """A net rate such as infection less recovery is two flows, and R0 must tell them apart."""
        terms = self._terms(law)
        forward = [term.size for term in terms if term.number > 0]
        backward = [term for term in terms if term.number < 0]
        only_slows = any(names_in(node) & sources for term in backward for node in term.above)
        if not forward or not backward or only_slows or not (reversible or any(sources)):
            return law, None
        return fold("+", forward), fold("+", (term.size for term in backward))

    def joined(self) -> list[Move]:
        """Every flow, with each loss joined to the gains that add up to exactly it."""
        gains = {index: move for index, move in enumerate(self._halves) if move.target}
        factors = [self._factors(move.rate) for move in self._halves]
        holding = defaultdict(set)
        for index in gains:
            for factor in factors[index]:
                holding[factor].add(index)
        moves = list(self._whole)
        losses = {index: move for index, move in enumerate(self._halves) if move.source}
        # A running total of cases gains as the infected do. Nobody leaves it, so it comes last.
        left = {move.source for move in (*moves, *losses.values())}
        for only_left, one_to_one in ((True, True), (True, False), (False, True), (False, False)):
            for index, loss in list(losses.items()):
                alike = set(gains).intersection(*(holding[factor] for factor in factors[index]))
                others = sorted(each for each in alike if gains[each].target != loss.source)
                others = [each for each in others if gains[each].target in left or not only_left]
                twins = [[each] for each in others if factors[each] == factors[index]]
                for group in twins if one_to_one else [others] * bool(others):
                    if add_up_to((gains[each].rate for each in group), loss.rate, self._budget):
                        moves += [replace(gains.pop(each), source=loss.source) for each in group]
                        del losses[index]
                        break
        return [*moves, *gains.values(), *losses.values()]

    def _factors(self, rate: Node) -> Counter[Node]:
        terms = terms_of(rate, lambda _: False, self._budget)
        return Counter(terms[0].above if len(terms) == 1 else [rate])


def _paired(changes: list[Change]) -> Iterator[tuple[str | None, str | None, Node]]:
    """Net changes, losses matched to gains: S + I → 2 I is one flow from S to I."""
    net: dict[Node, dict[str, Fraction]] = defaultdict(lambda: defaultdict(Fraction))
    for change in changes:
        # As decimals, 0.3 and 0.7 leave nothing of 1.
        net[change.factor][change.name] += Fraction(repr(change.number))
    for factor, numbers in net.items():
        losses = [name for name, number in numbers.items() if number < 0]
        gains = [name for name, number in numbers.items() if number > 0]
        while losses or gains:
            ends = [(side, side[0]) for side in (losses, gains) if side]
            share = min(abs(numbers[name]) for _, name in ends)
            source, target = (side[0] if side else None for side in (losses, gains))
            yield source, target, apply("*", float(share), factor)
            for side, name in ends:
                numbers[name] += share if side is losses else -share
                if not numbers[name]:
                    del side[0]
