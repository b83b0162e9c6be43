"""Numbers for the plan's sentences, no more exact than the evidence is."""

from core.text import Text, number_text

_LARGE = ((1e12, Text("trillion", "triliun")), (1e9, Text("billion", "miliar")))
_MILLION = (1e6, Text("million", "juta"))


def amount(value: float, digits: int = 2) -> Text:
    """Rounded to `digits`, or to one digit below 1, and never with an exponent."""
    rounded = float(f"{value:.{digits if abs(value) >= 1 else 1}g}")
    english = f"{rounded + 0.0:.12f}".rstrip("0").rstrip(".") if abs(rounded) < 1 else ""
    return Text(english, english.replace(".", ",")) if english else number_text(rounded, 15)


def rupiah(value: float) -> Text:
    rounded = float(f"{value:.2g}")
    sign = "-" * (rounded < 0)
    for size, word in (*_LARGE, _MILLION, (1e3, Text("thousand", "ribu"))):
        if abs(rounded) >= size:
            return Text.join([Text.same(f"{sign}Rp"), amount(abs(rounded) / size), word])
    return Text.join([Text.same(f"{sign}Rp"), amount(abs(rounded))])
