"""A number found by sampling, with how sure it is."""

from typing import NamedTuple

from core.text import Text, number_text


class Estimate(NamedTuple):
    """With its 95% interval."""

    value: float
    low: float
    high: float

    @property
    def text(self) -> Text:
        """For an index between -1 and 1."""
        value, low, high = (f"{round(each, 3) + 0.0:.3f}" for each in self)
        english = f"{value} ({low}; {high})"
        return Text(english, english.replace(".", ","))


def percentage(share: float) -> Text:
    """Never rounded up to 100%."""
    digits = 2
    while share < 1 and float(f"{share:.{digits}g}") == 1:
        digits += 1
    return Text("{number}%", "{number}%").format(number=number_text(100 * share, digits))
