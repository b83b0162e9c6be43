"""The analysis report's chapter on the equilibria and their stability."""

from collections.abc import Iterator

from core import Equilibrium, Scenario, Text
from core.analysis.result import VERDICT_LABELS
from core.blocks import Block, Formula, Heading, Remark, Sentence
from core.blocks.maths import EQUALS, Fenced, Matrix, Name, Number, Sign, row
from core.model.notation import symbols_of
from core.work import Watch
from gui.features.models.equilibria.stability_pages import (
    names_of,
    show_eigenvalues,
    show_jacobian,
    show_points,
    show_routh,
)
from gui.language import say
from gui.state.calculations import Outcome
from gui.widgets.display import Display
from gui.widgets.page import attempt

_LARGEST_JACOBIAN = 20
_LARGEST_MATRIX = 5
"""A larger Jacobian is easier to read as a table, with its rows and columns named."""

_JACOBIAN_LEFT_OUT = Text(
    "The Jacobian has {size} rows and is left out; one of up to {most} is printed. Export it from "
    "the Equilibria tab.",
    "Matriks Jacobi memiliki {size} baris dan tidak dicetak; batasnya {most} baris. Ekspor matriks "
    "itu dari tab Kesetimbangan.",
)


def equilibria_chapter(outcome: Outcome, watch: Watch) -> Iterator[Block]:
    yield Heading(say(Text("Equilibria and stability", "Titik kesetimbangan dan kestabilan")))
    display = attempt(show_points, outcome.scenario, watch)
    yield from display.as_table(Text("The equilibria.", "Titik kesetimbangan."))
    found = outcome.analysis.equilibria if outcome.analysis else ()
    if any(each.eigenvalues for each in found):
        caption = Text("Eigenvalues of the Jacobian.", "Nilai eigen matriks Jacobi.")
        yield from attempt(show_eigenvalues, outcome.scenario, watch).as_table(caption)
    for index, (name, point) in enumerate(zip(names_of(found), found, strict=True), 1):
        chosen = outcome.scenario.with_study(equilibrium=index)
        yield Heading(f"{name}: {say(VERDICT_LABELS[point.verdict])}", 2)
        yield from _jacobian(chosen, point, name, watch)
        if point.jacobian:
            yield from _routh(chosen, name, watch)


def _jacobian(scenario: Scenario, point: Equilibrium, name: str, watch: Watch) -> Iterator[Block]:
    size = len(point.jacobian)
    if size > _LARGEST_JACOBIAN:
        yield Sentence(say(_JACOBIAN_LEFT_OUT.format(size=size, most=_LARGEST_JACOBIAN)))
        return
    display = attempt(show_jacobian, scenario, watch)
    if 0 < size <= _LARGEST_MATRIX:
        symbols = symbols_of(scenario.model)
        order = [
            part for compartment in point.jacobian for part in (Sign(","), symbols[compartment])
        ][1:]
        cells = tuple(tuple(Number(cell, 6) for cell in each) for each in point.jacobian.values())
        yield Sentence(say(Text("The Jacobian at this point:", "Matriks Jacobi pada titik ini:")))
        yield Formula([row(Name("J"), Fenced(row(*order)), EQUALS, Matrix(cells))])
        display = Display([Remark(display.words(Remark))])
    caption = Text("The Jacobian: {name}.", "Matriks Jacobi: {name}.")
    yield from display.as_table(caption.format(name=name))


def _routh(scenario: Scenario, name: str, watch: Watch) -> Iterator[Block]:
    display, title = attempt(show_routh, scenario, watch), "Routh-Hurwitz"
    if display.table is None:
        yield Sentence(f"{title}: {display.problem}")
        return
    *polynomial, finding = display.sheet
    caption = Text("{title} table: {name}.", "Tabel {title}: {name}.")
    yield from polynomial
    yield from display.as_table(caption.format(title=title, name=name))
    yield finding
