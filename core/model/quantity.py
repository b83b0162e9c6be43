"""A named number a user can change, with the rules for what it may be."""

import math
from dataclasses import dataclass
from typing import Literal

from core import limits
from core.errors import refuse
from core.text import Language, Text, excerpt, format_number, number_text
from core.typed_numbers import read_number, read_rupiah

Kind = Literal["number", "rate", "share", "headcount"]
KINDS: tuple[Kind, ...] = ("number", "rate", "share", "headcount")
RUPIAH = Text.same("rupiah")


@dataclass(frozen=True, kw_only=True)
class Quantity:
    """A parameter, a starting value or a run setting. `slider` is a suggestion, not a bound."""

    name: str
    default: float
    label: Text
    symbol: str = ""
    description: Text = Text()
    source: Text = Text()
    unit: Text = Text()
    kind: Kind = "number"
    minimum: float = 0.0
    maximum: float = limits.LARGEST_VALUE
    slider: tuple[float, float] | None = None
    lever: bool = False
    """Something that a health programme can change."""

    @property
    def caption(self) -> Text:
        """The plain name, then the symbol."""
        symbol = Text.same(excerpt(self.symbol or self.name, 20))
        if self.label == Text.same(self.name):
            return symbol
        label = Text(excerpt(self.label.en, 60), excerpt(self.label.id, 60))
        return Text("{label} ({symbol})", "{label} ({symbol})").format(label=label, symbol=symbol)

    def read(self, typed: str) -> float:
        """The value a person means by `typed`, if it is a possible one."""
        if self.unit == RUPIAH:
            return self.check(read_rupiah(typed))
        return self.check(
            read_number(typed, whole=self.kind == "headcount", share=self.kind == "share")
        )

    def show(self, value: float, language: Language) -> str:
        """`value` as text that `read` understands the same way."""
        short_enough = float(f"{value:.10g}") == value
        text = format_number(value, language, 10 if short_enough else 6)
        # 2.656 children would read back as 2656; a fourth decimal removes the doubt.
        misread = self.kind == "headcount" and read_number(text, whole=True) != read_number(text)
        return text + "0" if misread else text

    def spoken(self, value: float, digits: int = 6) -> Text:
        """With a share as a percentage."""
        if self.kind == "share":
            return Text.join([number_text(100 * value, digits), Text.same("%")], "")
        return number_text(value, digits)

    def check(self, value: float) -> float:
        if self.minimum <= value <= self.maximum:
            return float(value)
        raise refuse(
            "{name} cannot be {value}. {rule}",
            "{name} tidak boleh bernilai {value}. {rule}",
            name=self._full_name,
            value=number_text(value, 12),
            rule=self._rule_broken_by(value).format(low=self.minimum, high=self.maximum),
        )

    @property
    def _full_name(self) -> Text:
        if not self.symbol or self.label == Text.same(self.name):
            return self.label
        return Text.join([self.label, Text.same(f"({self.name})")])

    def _rule_broken_by(self, value: float) -> Text:
        if not math.isfinite(value):
            return Text("Use a finite number.", "Gunakan angka yang berhingga.")
        if self.kind == "share" and (self.minimum, self.maximum) == (0, 1):
            return Text(
                "A share lies between 0 and 1: write 0.3 or 30%.",
                "Proporsi harus antara 0 dan 1: tulis 0,3 atau 30%.",
            )
        if value > self.maximum:
            return Text("The limit is {high}; use that or less.", "Gunakan paling banyak {high}.")
        if self.minimum == 0:
            return Text(
                "It cannot be negative; use 0 or more.",
                "Nilainya tidak boleh negatif; gunakan 0 atau lebih.",
            )
        return Text("Use {low} or more.", "Gunakan {low} atau lebih.")


@dataclass(frozen=True, kw_only=True)
class Compartment(Quantity):
    """A group of people; the quantity is its starting value."""

    infected: bool = False


UNTIL = Quantity(
    name="until",
    default=100.0,
    label=Text("Time span", "Lama simulasi"),
    description=Text(
        "How far the simulation runs from time 0.", "Sampai kapan simulasi berjalan sejak waktu 0."
    ),
    minimum=limits.SHORTEST_TIME,
)


def whole(quantity: Quantity, value: float) -> int:
    if not quantity.check(value).is_integer():
        raise refuse(
            "{name} cannot be {value}. Use a whole number.",
            "{name} tidak boleh {value}. Gunakan bilangan bulat.",
            name=quantity.label,
            value=float(value),
        )
    return int(value)
