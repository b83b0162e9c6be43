"""R0 in plain words."""

from collections.abc import Sequence

from core.analysis.long_run import Fate
from core.analysis.result import Equilibrium
from core.analysis.system import System
from core.text import Language, Text, format_number

_AT_THRESHOLD = 1e-12

_AT_TIME_0 = Text("This holds only at time 0.", "Ini hanya berlaku pada waktu 0.")
_THRESHOLD = Text(
    "The disease is exactly at the threshold between fading and spreading.",
    "Penyakit tepat berada di ambang antara hilang dan menyebar.",
)
_PERSISTS = Text("The disease persists.", "Penyakit menetap (endemik).")
_WAVES = Text(
    "The disease keeps coming back in waves: the run cycles, and never settles.",
    "Penyakit terus datang bergelombang: kurvanya bersiklus dan tidak pernah tetap.",
)
_CAN_SPREAD = Text("The disease can spread.", "Penyakit dapat menyebar.")
_LATER = Text("The disease can spread later.", "Penyakit dapat menyebar di kemudian hari.")
_LARGE_OUTBREAK = Text(
    "A few cases fade out, but a large outbreak can persist.",
    "Sedikit kasus akan hilang sendiri, tetapi wabah besar dapat menetap.",
)
_FEW_FADE = Text(
    "A few cases fade out; whether a large outbreak does is not known.",
    "Sedikit kasus akan hilang sendiri; belum diketahui apakah wabah besar juga hilang.",
)
_IMPORTED = Text(
    "The disease stays only because new cases keep arriving.",
    "Penyakit tetap ada hanya karena kasus baru terus berdatangan.",
)
_ARRIVING = Text("New cases keep arriving from outside.", "Kasus baru terus datang dari luar.")
_FADES = Text("In the long run the disease fades out.", "Lama-kelamaan penyakit hilang.")
_ONE_CASE = Text(
    "Where nobody else is infected, one case leads to {r0} new cases on average.",
    "Saat belum ada kasus lain, satu kasus rata-rata menimbulkan {r0} kasus baru.",
)
_OVER_THE_SEASONS = Text(
    "Over the seasons, and while cases are few, each generation of them is {r0} times the last.",
    "Sepanjang musim, selama kasus masih sedikit, tiap generasi kasus {r0} kali sebelumnya.",
)


def format_ratio(value: float, language: Language, digits: int = 3) -> str:
    """Add digits near 1, so that rounding never hides which side of it a value is on."""
    while abs(value - 1) > _AT_THRESHOLD and float(f"{value:.{digits}g}") == 1:
        digits += 1
    rounded = f"{value:#.{digits}g}".rstrip(".")
    # 1.604 is 1.60, and only 1.6 itself is 1.6.
    if "e" in rounded or abs(float(rounded) - value) <= _AT_THRESHOLD:
        return format_number(value, language, digits)
    return rounded.replace(".", ",") if language == "id" else rounded


def ratio_text(value: float, digits: int = 3) -> Text:
    return Text(format_ratio(value, "en", digits), format_ratio(value, "id", digits))


def one_case(r0: float, is_periodic: bool) -> Text:
    """What the number itself says."""
    return (_OVER_THE_SEASONS if is_periodic else _ONE_CASE).format(r0=ratio_text(r0))


def outlook_of(
    r0: float, equilibria: Sequence[Equilibrium], fate: Fate | None, system: System
) -> Text:
    """It rests on the equilibria and the long run too: R0 speaks only of the first few cases."""
    endemic = [each for each in equilibria if each.kind == "endemic"]
    healthy = [each.verdict for each in equilibria if each.kind == "disease-free"]
    settles = any(each.stable for each in endemic)
    if system.uses_time and not system.period:
        return _AT_TIME_0
    if fate == "cycles":
        return _WAVES
    if abs(r0 - 1) <= _AT_THRESHOLD:
        return _THRESHOLD
    if r0 > 1:
        return _PERSISTS if settles else _CAN_SPREAD
    if system.has_imports:
        return _IMPORTED if settles and len(endemic) == 1 else _ARRIVING
    if "unstable" in healthy:
        return _LATER
    if settles:
        return _LARGE_OUTBREAK
    could_persist = any(each.rates == "constant" for each in endemic)
    return _FEW_FADE if could_persist or fate not in (None, "fades", "shrinks") else _FADES
