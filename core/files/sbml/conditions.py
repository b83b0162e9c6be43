"""Conditions on the time. Each becomes a parameter that an intervention switches from 0 to 1."""

from itertools import pairwise

from core import limits
from core.errors import InputError
from core.files.sbml.arithmetic import apply
from core.files.sbml.formulas import RELATIONS
from core.files.sbml.network import CLOCK
from core.files.sbml.refusals import too_large, unsupported
from core.files.sbml.symbols import Symbols
from core.model.expression import TIME, Node, evaluate, names_in
from core.text import Text

_MIRRORED = {"gt": "lt", "geq": "leq", "lt": "gt", "leq": "geq", "eq": "eq", "neq": "neq"}


class Conditions:
    """A single instant cannot affect a rate, so > and ≥ are alike here."""

    def __init__(self, symbols: Symbols, refusal: InputError, named: bool) -> None:
        """Only switches that enter the model are `named` from its stock of names."""
        self._symbols, self._refusal, self._named = symbols, refusal, named
        self.switches: dict[float, str] = {}
        self.frozen: set[str] = set()
        """Ids whose present values decided a condition."""

    def compare(self, relation: str, left: Node, right: Node) -> Node:
        if self._is_clock(right):
            relation, left, right = _MIRRORED[relation], right, left
        if self._is_clock(left):
            return self._against_time(relation, self._number(right))
        if (names_in(left) | names_in(right)) <= set(self.switches.values()):
            return self._of_switches(relation, left, right)
        return float(RELATIONS[relation](self._number(left), self._number(right)))

    def _is_clock(self, node: Node) -> bool:
        name = self._symbols.id_named.get(node, "") if isinstance(node, str) else ""
        return node == TIME or self._symbols.network.assignment_rules.get(name) == CLOCK

    def _number(self, node: Node) -> float:
        symbols, values = self._symbols, {}
        for name in names_in(node):
            own = symbols.id_named.get(name)
            if name in symbols.locals:
                values[name] = symbols.locals[name]
            elif own in symbols.fixed:
                values[name] = symbols.kept_at_start(own)
            else:
                raise self._refusal
        self.frozen.update(values)
        return self._worked_out(node, values)

    def _worked_out(self, node: Node, values: dict[str, float]) -> float:
        try:
            return evaluate(self._symbols.budget.copy(node), values)
        except (ArithmeticError, ValueError):
            what = Text("a condition that has no value", "syarat yang tidak bernilai")
            raise unsupported(what) from None

    def _against_time(self, relation: str, time: float) -> Node:
        if time > 0 and time not in self.switches:
            if len(self.switches) >= limits.INTERVENTIONS:
                what = Text("changes in time", "perubahan menurut waktu")
                raise too_large(what, limits.INTERVENTIONS)
            name = f"after_{time:g}" if self._named else f"after {time!r}"
            self.switches[time] = self._symbols.names.new(name) if self._named else name
        if relation in ("eq", "neq"):
            return float(relation == "neq")
        after = self.switches.get(time, 1.0)
        return after if relation in ("gt", "geq") else apply("-", 1.0, after)

    def _of_switches(self, relation: str, left: Node, right: Node) -> Node:
        """Work it out for each stretch of time, and add up the steps between them."""
        used = names_in(left) | names_in(right)
        names = [name for _, name in sorted(self.switches.items()) if name in used]
        truths = []
        for passed in range(len(names) + 1):
            values = {name: float(index < passed) for index, name in enumerate(names)}
            sides = (self._worked_out(side, values) for side in (left, right))
            truths.append(float(RELATIONS[relation](*sides)))
        total: Node = truths[0]
        for name, (before, after) in zip(names, pairwise(truths), strict=True):
            if before != after:
                total = apply("+" if after else "-", total, name)
        return total
