"""SymPy's side of the R0 formula. Expressions are built from parsed trees, never from text."""

import operator
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from functools import reduce
from typing import Any

import sympy

from core.model.expression import Node, Operation, parse_expression
from core.model.model import Model

STAR = "*"
"""Ends the name of a compartment's disease-free size."""
POPULATION = "*total"
"""Begins the name of a conserved total, such as the starting population. A number follows."""

_PI = parse_expression("PI").tree
_LARGEST_EXPONENT = 20
_FUNCTIONS: Mapping[str, Callable[..., Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "neg": operator.neg,
    "exp": sympy.exp,
    "log": sympy.log,
    "sqrt": sympy.sqrt,
    "sin": sympy.sin,
    "cos": sympy.cos,
    "abs": sympy.Abs,
    "min": sympy.Min,
    "max": sympy.Max,
}
_NAMES = {function: name for name, function in _FUNCTIONS.items()}


class NoFormula(Exception):
    """The algebra has no answer that can be shown."""


@dataclass(frozen=True)
class Structure:
    """What the numerical analysis found, by index. The algebra follows it."""

    healthy: tuple[int, ...]
    """The compartments whose disease-free size is solved for; none where the start is taken."""
    laws: tuple[tuple[int, tuple[float, ...]], ...]
    transmitting: tuple[int, ...]
    empty: tuple[int, ...]
    """The compartments that are zero whatever the parameters."""


@dataclass(frozen=True)
class Derivation:
    new: tuple[tuple[Node, ...], ...]
    moves: tuple[tuple[Node, ...], ...]
    disease_free: dict[str, Node]
    r0: Node | None


def derive(model: Model, structure: Structure) -> Derivation:
    compartments = [_symbol(name) for name in model.compartment_names]
    infected = [index for index, each in enumerate(model.compartments) if each.infected]
    known: dict[str, Any] = {}
    for definition in model.definitions:
        known[definition.name] = _built(definition.expression.tree, known)
    changes, arrivals = [sympy.S.Zero] * len(compartments), [sympy.S.Zero] * len(compartments)
    for flow in model.flows:
        rate = _built(flow.rate.tree, known)
        for name, sign in ((flow.source, -1), (flow.target, 1)):
            if name is not None:
                index = model.compartment_names.index(name)
                changes[index] += sign * rate
                arrivals[index] += rate if flow.infection and sign > 0 else 0

    zero = {*infected, *structure.empty}
    at = {
        each: sympy.S.Zero if index in zero else _symbol(each.name + STAR)
        for index, each in enumerate(compartments)
    }
    by = [compartments[index] for index in infected]
    new = sympy.Matrix([arrivals[index] for index in infected]).jacobian(by).subs(at)
    moves = new - sympy.Matrix([changes[index] for index in infected]).jacobian(by).subs(at)
    new, moves = new.applyfunc(sympy.factor), moves.applyfunc(sympy.factor)

    sizes = _disease_free([each.subs(at) for each in changes], list(at.values()), structure)
    kept = list(structure.transmitting)
    radius = _spectral_radius(new.extract(kept, kept), moves.extract(kept, kept))
    return Derivation(
        _trees(new),
        _trees(moves),
        {size.name: _tree(_tidy(value)) for size, value in sizes.items()},
        None if radius is None else _tree(_tidy(radius.subs(sizes))),
    )


def _symbol(name: str) -> Any:
    return sympy.Symbol(name, real=True)


def _built(node: Node, known: Mapping[str, Any]) -> Any:
    if isinstance(node, float):
        return sympy.pi if node == _PI else sympy.Rational(*_as_fraction(node))
    if isinstance(node, str):
        return known[node] if node in known else _symbol(node)
    arguments = [_built(each, known) for each in node.arguments]
    if node.name != "pow":
        return _FUNCTIONS[node.name](*arguments)
    base, exponent = arguments
    # Exact arithmetic on a huge power is one step, which no time limit could interrupt.
    if exponent.is_number and not abs(exponent.evalf()) <= _LARGEST_EXPONENT:
        raise NoFormula
    if any(abs(each.p) + each.q > 10**60 for each in base.atoms(sympy.Rational)):
        raise NoFormula
    return base**exponent


def _as_fraction(value: float) -> tuple[int, int]:
    """0.1 as written, and not as its binary approximation."""
    return Decimal(repr(value)).as_integer_ratio()


def _disease_free(changes: list[Any], sizes: list[Any], structure: Structure) -> dict[Any, Any]:
    """Solved where the equations are linear, as they nearly always are; otherwise left open."""
    unknowns = [sizes[index] for index in structure.healthy if sizes[index] != 0]
    equations = {index: changes[index] for index in structure.healthy}
    for number, (pivot, weights) in enumerate(structure.laws, 1):
        total = _symbol(f"{POPULATION}{number}")
        terms = zip(weights, sizes, strict=True)
        equations[pivot] = sum(sympy.Rational(*_as_fraction(w)) * size for w, size in terms) - total
    try:
        linear = [sympy.expand(each) for each in equations.values()]
        solutions = sympy.linsolve(linear, unknowns) if unknowns else ()
    except ValueError:
        return {}
    for solution in solutions:
        if not any(each.has(*unknowns) for each in solution):
            return dict(zip(unknowns, solution, strict=True))
    return {}


def _spectral_radius(new: Any, moves: Any) -> Any:
    entries = [index for index in range(new.rows) if any(new.row(index))]
    if not entries:
        return sympy.S.Zero
    stays = moves.LUsolve(sympy.eye(new.rows)[:, entries])
    matrix = (new[entries, :] * stays).applyfunc(sympy.factor)
    if matrix.is_lower or matrix.is_upper:
        return sympy.Max(*matrix.diagonal(), evaluate=matrix.rows == 1)
    minors = (
        matrix[a, c] * matrix[b, d] - matrix[a, d] * matrix[b, c]
        for a in range(matrix.rows)
        for b in range(a)
        for c in range(matrix.rows)
        for d in range(c)
    )
    if all(sympy.factor(minor) == 0 for minor in minors):
        return matrix.trace()
    if matrix.rows == 2:
        a, b, c, d = matrix
        return (a + d) / 2 + sympy.sqrt((a - d) ** 2 / 4 + b * c)
    return None


def _tidy(value: Any) -> Any:
    return sympy.factor(value) if value.is_rational_function() else value


def _trees(matrix: Any) -> tuple[tuple[Node, ...], ...]:
    return tuple(tuple(map(_tree, cells)) for cells in matrix.tolist())


def _joined(name: str, nodes: list[Node]) -> Node:
    return reduce(lambda left, right: Operation(name, (left, right), 0), nodes)


def _tree(value: Any) -> Node:
    if value.is_Symbol:
        return str(value.name)
    if value is sympy.pi or (value.is_Integer and value >= 0):
        return float(value)
    if value.is_Add:
        terms = sorted(value.as_ordered_terms(), key=lambda term: bool(term.as_coeff_Mul()[0] < 0))
        node = _tree(terms[0])
        for term in terms[1:]:
            minus = term.as_coeff_Mul()[0] < 0
            node = _joined("-" if minus else "+", [node, _tree(-term if minus else term)])
        return node
    if value.is_Mul or value.is_Rational or (value.is_Pow and value.exp.is_negative):
        return _product(value)
    if value.is_Pow:
        root = value.exp == sympy.S.Half
        arguments = (_tree(value.base),) if root else (_tree(value.base), _tree(value.exp))
        return Operation("sqrt" if root else "pow", arguments, 0)
    if value.func not in _NAMES:
        raise NoFormula
    nodes = [_tree(each) for each in value.args]
    name = _NAMES[value.func]
    return _joined(name, nodes) if len(nodes) > 1 else Operation(name, tuple(nodes), 0)


def _product(value: Any) -> Node:
    """A fraction of factors. SymPy writes −(θ − 1) where people write (1 − θ)."""
    coefficient, factors = value.as_coeff_mul()
    negative = bool(coefficient < 0)
    above, below = ([float(n)] if n != 1 else [] for n in (abs(coefficient.p), coefficient.q))
    sides: tuple[list[Node], list[Node]] = ([*above], [*below])
    for factor in sorted(factors, key=lambda each: (each.as_base_exp()[0].is_Add, str(each))):
        inverted = bool(factor.is_Pow and factor.exp.is_negative)
        factor = 1 / factor if inverted else factor
        if factor.is_Add and factor.subs(dict.fromkeys(factor.free_symbols, 0.01)).is_negative:
            factor, negative = -factor, not negative
        sides[inverted].append(_tree(factor))
    node = _joined("*", sides[0] or [1.0])
    node = _joined("/", [node, _joined("*", sides[1])]) if sides[1] else node
    return Operation("neg", (node,), 0) if negative else node
