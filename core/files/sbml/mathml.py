"""Between libSBML's syntax trees and plain `Math`."""

import math
from typing import Any

import libsbml

from core.files.sbml.network import Call, Math

_TYPES: dict[str, int] = {
    "time": libsbml.AST_NAME_TIME,
    "plus": libsbml.AST_PLUS,
    "minus": libsbml.AST_MINUS,
    "times": libsbml.AST_TIMES,
    "divide": libsbml.AST_DIVIDE,
    "geq": libsbml.AST_RELATIONAL_GEQ,
    # By type, because a csymbol's name is whatever its author chose.
    "delay": libsbml.AST_FUNCTION_DELAY,
    "rateOf": libsbml.AST_FUNCTION_RATE_OF,
    "csymbol": libsbml.AST_CSYMBOL_FUNCTION,
    "lambda": libsbml.AST_LAMBDA,
    **{
        name: getattr(libsbml, f"AST_FUNCTION_{name.upper()}")
        for name in ("power", "exp", "ln", "root", "sin", "cos", "abs", "min", "max")
    },
}
_NAMES = {kind: name for name, kind in _TYPES.items()} | {libsbml.AST_POWER: "power"}
_CONSTANTS = {
    libsbml.AST_CONSTANT_PI: math.pi,
    libsbml.AST_CONSTANT_E: math.e,
    libsbml.AST_CONSTANT_TRUE: 1.0,
    libsbml.AST_CONSTANT_FALSE: 0.0,
    libsbml.AST_NAME_AVOGADRO: 6.02214179e23,  # The value that SBML Level 3 fixes.
}


def from_tree(node: Any) -> Math:
    kind = node.getType()
    if kind == libsbml.AST_NAME:
        return node.getName() or ""
    if kind in _CONSTANTS:
        return _CONSTANTS[kind]
    if node.isNumber():
        return float(node.getValue())
    children = _children(node)
    # libSBML nests a long sum to the left, deeper than Python can recurse.
    while kind in (libsbml.AST_PLUS, libsbml.AST_TIMES) and children:
        if children[0].getType() != kind:
            break
        children[:1] = _children(children[0])
    name = _NAMES.get(kind) or node.getName() or "?"
    return Call(name, tuple(map(from_tree, children)), own=kind == libsbml.AST_FUNCTION)


def _children(node: Any) -> list[Any]:
    return [node.getChild(index) for index in range(node.getNumChildren())]


def to_tree(formula: Math) -> Any:
    if isinstance(formula, Call):
        node = libsbml.ASTNode(_TYPES[formula.name])
        if formula.name == "time":
            node.setName("time")
        for argument in formula.arguments:
            node.addChild(to_tree(argument))
    elif isinstance(formula, str):
        node = libsbml.ASTNode(libsbml.AST_NAME)
        node.setName(formula)
    elif formula == math.pi:
        node = libsbml.ASTNode(libsbml.AST_CONSTANT_PI)
    else:
        node = libsbml.ASTNode(libsbml.AST_REAL)
        node.setValue(writable(formula))
    return node


def writable(value: float) -> float:
    """libSBML cannot read back a number at the very ends of the floats."""
    return 0.0 if abs(value) < 1e-307 else max(-1e308, min(float(value), 1e308))
