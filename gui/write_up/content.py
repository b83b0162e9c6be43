"""Gathering a write-up. It makes no widget, so it can run on a worker thread."""

from PySide6.QtCore import QDate, QLocale

from core import Model, Scenario, Text, __version__
from core.blocks.maths import Name
from core.model.notation import symbols_of
from core.work import Watch
from gui import language
from gui.language import say
from gui.outcome import compute
from gui.plots.captions import SEPARATOR, subtitle_of
from gui.write_up import findings, givens, levers, run
from gui.write_up.parts import Part, WriteUp

_REPORT = Text("Analysis report", "Laporan analisis")
_SPARE_LETTERS = "KQZUWGYXMBCDHLT"
_CHAPTERS = (
    givens.the_model,
    givens.values,
    findings.reproduction_number,
    findings.equilibria,
    levers.sensitivity,
    run.simulation,
    givens.assumptions,
)


def write_up_of(scenario: Scenario, watch: Watch) -> WriteUp:
    """In the window's language. A part that cannot be computed is replaced by the reason."""
    outcome, share = compute(scenario, watch.cancelled), 1 / len(_CHAPTERS)
    parts: list[Part] = []
    for index, chapter in enumerate(watch.each(_CHAPTERS)):
        parts += filter(None, chapter(outcome, watch.part(index * share, share)))
    today = QLocale().toString(QDate.currentDate(), "d MMMM yyyy")
    r0 = outcome.analysis.r0 if outcome.analysis else None
    return WriteUp(
        title=say(scenario.model.label),
        subtitle=say(_REPORT) + SEPARATOR + subtitle_of(scenario, r0),
        footer=f"Napas {__version__}{SEPARATOR}{today}",
        parts=parts,
        language=language.current(),
        spare_letter=_spare_letter(scenario.model),
    )


def _spare_letter(model: Model) -> str:
    symbols = [each.text for each in symbols_of(model).values() if isinstance(each, Name)]
    choices = (
        letter + "′" * primes for primes in range(len(symbols) + 1) for letter in _SPARE_LETTERS
    )
    return next(each for each in choices if not any(s.startswith(each) for s in symbols))
