"""An expression as the text of a model file. What is too long for one is split into definitions."""

import math
from collections.abc import Callable
from typing import NamedTuple

from core import limits
from core.model.expression import Node

_SUM, _PRODUCT, _SIGNED, _POWER, _ATOM = range(5)
# An operator's sign, how tightly it binds, and how tightly its two sides must.
_INFIX = {
    "+": (" + ", _SUM, _SUM, _PRODUCT),
    "-": (" - ", _SUM, _SUM, _PRODUCT),
    "*": (" * ", _PRODUCT, _PRODUCT, _POWER),
    "/": (" / ", _PRODUCT, _PRODUCT, _POWER),
    "pow": ("^", _POWER, _ATOM, _ATOM),
}


class _Printed(NamedTuple):
    text: str
    binding: int = _ATOM
    nesting: int = 0


class Printer:
    def __init__(self, new_name: Callable[[str], str] | None = None) -> None:
        """Without a way to name parts, nothing is split off."""
        self._new_name = new_name
        self.parts: dict[str, str] = {}
        """The name of each text that was split off."""

    def text(self, node: Node) -> str:
        return self._print(node).text

    def _print(self, node: Node) -> _Printed:
        if isinstance(node, str):
            return _Printed(node)
        if isinstance(node, float):
            text = "PI" if node == math.pi else repr(node + 0.0).removesuffix(".0")
            return _Printed(text, _SIGNED, 1) if node < 0 else _Printed(text)
        arguments = list(map(self._operand, map(self._print, node.arguments)))
        if node.name in _INFIX:
            sign, binding, *needed = _INFIX[node.name]
            sides = list(map(_bracketed, arguments, needed))
            nesting = max(side.nesting for side in sides) + (node.name == "pow")
            return _Printed(sign.join(side.text for side in sides), binding, nesting)
        if node.name == "neg":
            inner = _bracketed(arguments[0], _POWER)
            return _Printed(f"-{inner.text}", _SIGNED, inner.nesting + 1)
        nesting = 1 + max(each.nesting for each in arguments)
        return _Printed(
            f"{node.name}({', '.join(each.text for each in arguments)})", _ATOM, nesting
        )

    def _operand(self, printed: _Printed) -> _Printed:
        short = len(printed.text) < limits.EXPRESSION_LENGTH // 2 - 10
        if not self._new_name or (short and printed.nesting < limits.EXPRESSION_NESTING - 3):
            return printed
        if printed.text not in self.parts:
            self.parts[printed.text] = self._new_name(f"part_{len(self.parts) + 1}")
        return _Printed(self.parts[printed.text])


def text_of(node: Node) -> str:
    return Printer().text(node)


def _bracketed(printed: _Printed, needed: int) -> _Printed:
    if printed.binding >= needed:
        return printed
    return _Printed(f"({printed.text})", _ATOM, printed.nesting + 1)
