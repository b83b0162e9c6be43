"""The analysis report, from the features' chapters. It can be gathered on a worker thread."""

from PySide6.QtCore import QDate, QLocale

from core import Model, Scenario, Text, __version__
from core.blocks import Block, Report
from core.blocks.maths import Name
from core.model.notation import symbols_of
from core.reports.latex import report_latex
from core.work import Watch
from gui import language
from gui.export.pdf import report_pdf
from gui.features.models.curves.chapter import simulation_chapter
from gui.features.models.equilibria.chapter import equilibria_chapter
from gui.features.models.explore.chapter import sensitivity_chapter
from gui.features.models.structure.chapters import assumptions_chapter, model_chapter, r0_chapter
from gui.features.models.values.chapter import values_chapter
from gui.language import say
from gui.render.captions import SEPARATOR, subtitle_of
from gui.state.calculations import outcome_of

_REPORT = Text("Analysis report", "Laporan analisis")
_SPARE_LETTERS = "KQZUWGYXMBCDHLT"
_CHAPTERS = (
    model_chapter,
    values_chapter,
    r0_chapter,
    equilibria_chapter,
    sensitivity_chapter,
    simulation_chapter,
    assumptions_chapter,
)


def analysis_report(scenario: Scenario, watch: Watch) -> Report:
    """In the window's language. A part that cannot be computed is replaced by the reason."""
    outcome, share = outcome_of(scenario, watch), 1 / len(_CHAPTERS)
    blocks: list[Block] = []
    for index, chapter in enumerate(watch.each(_CHAPTERS)):
        blocks += filter(None, chapter(outcome, watch.part(index * share, share)))
    today = QLocale().toString(QDate.currentDate(), "d MMMM yyyy")
    r0 = outcome.analysis.r0 if outcome.analysis else None
    return Report(
        title=say(scenario.model.label),
        subtitle=say(_REPORT) + SEPARATOR + subtitle_of(scenario, r0),
        footer=f"Napas {__version__}{SEPARATOR}{today}",
        blocks=blocks,
        language=language.current(),
        spare_letter=_spare_letter(scenario.model),
    )


def _spare_letter(model: Model) -> str:
    symbols = [each.text for each in symbols_of(model).values() if isinstance(each, Name)]
    choices = (
        letter + "′" * primes for primes in range(len(symbols) + 1) for letter in _SPARE_LETTERS
    )
    return next(each for each in choices if not any(s.startswith(each) for s in symbols))


def report_file(report: Report, suffix: str) -> bytes:
    """The content of a .pdf or a .tex file. On the main thread, because a PDF has charts."""
    return report_pdf(report) if suffix.lower() == ".pdf" else report_latex(report).encode()
