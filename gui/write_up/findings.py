"""The chapters on R0, and on the equilibria and their stability."""

from collections.abc import Iterator
from dataclasses import replace

from core import Equilibrium, Text
from core.analysis.meaning import format_ratio
from core.analysis.result import VERDICT_LABELS
from core.blocks.maths import EQUALS, Fenced, Matrix, Name, Number, Sign, row
from core.model.notation import symbols_of
from core.work import Watch
from gui import language
from gui.language import say
from gui.outcome import Outcome
from gui.topics import equilibria as points
from gui.topics.display import attempt
from gui.topics.model import show_formula
from gui.write_up.borrowing import sheet_parts, table_parts
from gui.write_up.parts import Formulas, Part, Section

_LARGEST_JACOBIAN = 20
_LARGEST_MATRIX = 5
"""A larger Jacobian is easier to read as a table, with its rows and columns named."""

_JACOBIAN_LEFT_OUT = Text(
    "The Jacobian has {size} rows and is left out; one of up to {most} is printed. Export it from "
    "the Equilibria tab.",
    "Matriks Jacobi memiliki {size} baris dan tidak dicetak; batasnya {most} baris. Ekspor matriks "
    "itu dari tab Kesetimbangan.",
)
_BY_THE_MATRIX = Text(
    "The next-generation matrix gives:", "Dengan matriks generasi berikutnya diperoleh:"
)


def reproduction_number(outcome: Outcome, watch: Watch) -> Iterator[Part]:
    yield Section(say(Text("The basic reproduction number", "Bilangan reproduksi dasar")))
    if (analysis := outcome.analysis) is None:
        yield say(outcome.problem)
        return
    stated = "" if analysis.r0 is None else f"R₀ = {_ratio(analysis.r0)}. "
    yield stated + say(analysis.meaning)
    yield from map(say, analysis.notes)
    for each in outcome.scenario.model.indicators:
        if (value := analysis.indicators[each.name]) is not None:
            yield f"{say(each.label) or each.name} = {_ratio(value)}. {say(each.description)}"
    # The algebra would still give a number where the analysis has found that it misleads.
    if analysis.r0 is not None:
        display = attempt(show_formula, outcome, watch)
        yield display.problem or say(_BY_THE_MATRIX)
        yield from sheet_parts(display)


def equilibria(outcome: Outcome, watch: Watch) -> Iterator[Part]:
    yield Section(say(Text("Equilibria and stability", "Titik kesetimbangan dan kestabilan")))
    display = attempt(points.show_points, outcome, watch)
    yield from table_parts(display, say(Text("The equilibria.", "Titik kesetimbangan.")))
    found = outcome.analysis.equilibria if outcome.analysis else ()
    if any(each.eigenvalues for each in found):
        caption = Text("Eigenvalues of the Jacobian.", "Nilai eigen matriks Jacobi.")
        yield from table_parts(attempt(points.show_eigenvalues, outcome, watch), say(caption))
    for index, (name, point) in enumerate(zip(points.names_of(found), found, strict=True), 1):
        study = replace(outcome.scenario.study, equilibrium=index)
        chosen = replace(outcome, scenario=replace(outcome.scenario, study=study))
        yield Section(f"{name}: {say(VERDICT_LABELS[point.verdict])}", 2)
        yield from _jacobian(chosen, point, name, watch)
        if point.jacobian:
            yield from _routh(chosen, name, watch)


def _ratio(value: float) -> str:
    return format_ratio(value, language.current(), 6)


def _jacobian(outcome: Outcome, point: Equilibrium, name: str, watch: Watch) -> Iterator[Part]:
    size = len(point.jacobian)
    if size > _LARGEST_JACOBIAN:
        yield say(_JACOBIAN_LEFT_OUT.format(size=size, most=_LARGEST_JACOBIAN))
        return
    display = attempt(points.show_jacobian, outcome, watch)
    if 0 < size <= _LARGEST_MATRIX:
        symbols = symbols_of(outcome.scenario.model)
        order = [part for group in point.jacobian for part in (Sign(","), symbols[group])][1:]
        cells = tuple(tuple(Number(cell, 6) for cell in each) for each in point.jacobian.values())
        yield say(Text("The Jacobian at this point:", "Matriks Jacobi pada titik ini:"))
        yield Formulas([row(Name("J"), Fenced(row(*order)), EQUALS, Matrix(cells))])
        display = replace(display, table=None)
    caption = Text("The Jacobian: {name}.", "Matriks Jacobi: {name}.")
    yield from table_parts(display, say(caption.format(name=name)))


def _routh(outcome: Outcome, name: str, watch: Watch) -> Iterator[Part]:
    display, title = attempt(points.show_routh, outcome, watch), "Routh-Hurwitz"
    if display.table is None:
        yield f"{title}: {display.problem}"
        return
    *polynomial, finding = sheet_parts(display)
    caption = Text("{title} table: {name}.", "Tabel {title}: {name}.")
    yield from polynomial
    yield from table_parts(display, say(caption.format(title=title, name=name)))
    yield finding
