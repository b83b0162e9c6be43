"""Which solver this computer uses, in words."""

from core.solve.native import machine
from core.text import Text


def solver_in_use() -> Text:
    target = machine.host()
    if target is None:
        return Text(
            "Solver: SciPy's LSODA, because native code is not available here. The numbers are as "
            "accurate, but uncertainty bands take longer.",
            "Mesin hitung: LSODA dari SciPy, karena kode mesin (native) tidak dapat dipakai di "
            "sini. Angkanya sama teliti, tetapi pita ketidakpastian lebih lama dihitung.",
        )
    return Text(
        "Solver: native code for this processor ({processor}), {lanes} runs at a time on each "
        "core, with LSODA for the runs that it cannot finish.",
        "Mesin hitung: kode mesin (native) untuk prosesor ini ({processor}), {lanes} simulasi "
        "sekaligus pada tiap inti, dengan LSODA untuk simulasi yang tidak dapat diselesaikannya.",
    ).format(processor=target.processor, lanes=target.lanes)
