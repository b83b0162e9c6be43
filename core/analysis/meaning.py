"""R0 in plain words."""

from collections.abc import Sequence

from core.analysis.result import Equilibrium
from core.text import Language, Text, format_number

_AT_THRESHOLD = 1e-12


def format_ratio(value: float, language: Language, digits: int = 3) -> str:
    """Add digits near 1, so that rounding never hides which side of it a value is on."""
    while abs(value - 1) > _AT_THRESHOLD and float(f"{value:.{digits}g}") == 1:
        digits += 1
    rounded = f"{value:#.{digits}g}".rstrip(".")
    # 1.604 is 1.60, and only 1.6 itself is 1.6.
    if "e" in rounded or abs(float(rounded) - value) <= _AT_THRESHOLD:
        return format_number(value, language, digits)
    return rounded.replace(".", ",") if language == "id" else rounded


def ratio_text(value: float) -> Text:
    return Text(format_ratio(value, "en"), format_ratio(value, "id"))


def meaning_of(r0: float, equilibria: Sequence[Equilibrium], frozen: bool) -> Text:
    """The outlook rests on the equilibria too: R0 alone speaks only of the first few cases."""
    endemic = [each for each in equilibria if each.kind == "endemic"]
    settles = any(each.stable for each in endemic)
    if frozen:
        outlook = Text("This holds only at time 0.", "Ini hanya berlaku pada waktu 0.")
    elif abs(r0 - 1) <= _AT_THRESHOLD:
        outlook = Text(
            "The disease is exactly at the threshold between fading and spreading.",
            "Penyakit tepat berada di ambang antara hilang dan menyebar.",
        )
    elif r0 > 1 and settles:
        outlook = Text("The disease persists.", "Penyakit menetap (endemik).")
    elif r0 > 1:
        outlook = Text("The disease can spread.", "Penyakit dapat menyebar.")
    elif endemic and any(
        each.verdict != "unstable" and each.kind == "disease-free" for each in equilibria
    ):
        outlook = Text(
            "A few cases fade out, but a large outbreak can persist.",
            "Sedikit kasus akan hilang sendiri, tetapi wabah besar dapat menetap.",
        )
    elif endemic and len(endemic) == len(equilibria):
        outlook = Text(
            "The disease stays only because new cases keep arriving.",
            "Penyakit tetap ada hanya karena kasus baru terus berdatangan.",
        )
    elif any(each.verdict == "unstable" for each in equilibria):
        outlook = Text("The disease can spread later.", "Penyakit dapat menyebar di kemudian hari.")
    else:
        outlook = Text("In the long run the disease fades out.", "Lama-kelamaan penyakit hilang.")
    return Text(
        "{outlook} Where nobody else is infected, one case leads to {r0} new cases on average.",
        "{outlook} Saat belum ada kasus lain, satu kasus rata-rata menimbulkan {r0} kasus baru.",
    ).format(outlook=outlook, r0=ratio_text(r0))
