"""Reactions and rate rules as flows, each of which moves one person between compartments."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction

from core import limits
from core.files.sbml.arithmetic import Budget, apply, product
from core.files.sbml.refusals import too_large
from core.model.algebra import Algebra
from core.model.expression import Node
from core.model.pairing import Move
from core.model.splitting import split
from core.model.terms import TooIntricateError
from core.text import Text


@dataclass(frozen=True)
class Change:
    """What one turn of a reaction does to a compartment: `number` times `factor`."""

    name: str
    number: float
    factor: Node


class Flows:
    def __init__(self, budget: Budget, states_in: Callable[[Node], set[str]]) -> None:
        self._budget, self._states_in = budget, states_in
        self._moves: list[Move] = []
        self._labels: list[str] = []
        self._halves: set[int] = set()
        """The moves whose gains and losses may be the two ends of one flow."""

    def add_reaction(self, changes: list[Change], law: Node, label: str) -> int:
        """Gives the number of flows that one turn of it takes."""
        pairs = list(_paired(changes))
        for source, target, share in pairs:
            rate = product(share, law)
            # An infection is sometimes written as one reaction out and another in.
            is_half = not (source and target) and len(self._states_in(rate)) > 1
            self._keep(source, target, rate, label, is_half)
        return len(pairs)

    def add_rate_rule(self, name: str, rate: Node) -> None:
        if rate != 0:
            self._keep(None, name, rate, "", is_half=True)

    def _keep(
        self, source: str | None, target: str | None, rate: Node, label: str, is_half: bool
    ) -> None:
        row = len(self._moves)
        self._moves.append(Move(source, target, self._budget.copy(rate), (row,)))
        self._labels.append(label)
        self._halves |= {row} if is_half else set()
        if len(self._moves) - len(self._halves) / 2 > limits.FLOWS:
            raise too_large(Text("flows", "aliran"), limits.FLOWS)

    def joined(
        self, states: list[str], definitions: Mapping[str, Node], values: Mapping[str, float]
    ) -> list[tuple[Move, str]]:
        """Every flow and its label, with each loss joined to the gains that add up to it."""
        try:
            moves = split(self._moves, Algebra(states, definitions, values), self._halves)
        except TooIntricateError:
            moves = self._moves
        return [(move, self._labels[move.rows[0]]) for move in moves]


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
