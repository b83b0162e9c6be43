"""The equilibria, and each step from their Jacobian to their stability."""

from dataclasses import replace
from itertools import zip_longest

import numpy as np

from core import Equilibrium, NapasError, Scenario, Text
from core.analysis.result import VERDICT_LABELS
from core.analysis.routh import HIGHEST_DEGREE
from core.analysis.stability import verdict_of
from core.blocks import (
    Caution,
    Cell,
    Curve,
    Drawing,
    Figure,
    Formula,
    FormulaPicture,
    Remark,
    Sentence,
    Span,
    Table,
)
from core.blocks.maths import EQUALS, MINUS, PLUS, Math, Matrix, Name, Number, Power, row
from core.reports.latex_maths import latex_block
from core.text import excerpt, format_complex
from core.work import Watch
from gui import language
from gui.language import say, tr
from gui.render.captions import label_of, subtitle_of
from gui.state.calculations import analysis_of
from gui.widgets.display import Display

_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_NONE = Text(
    "No equilibrium was found at these values.",
    "Tidak ditemukan titik kesetimbangan pada nilai-nilai ini.",
)
_NO_JACOBIAN = Text(
    "The Jacobian does not exist at this equilibrium.",
    "Matriks Jacobi tidak terdefinisi pada titik kesetimbangan ini.",
)


def names_of(equilibria: tuple[Equilibrium, ...]) -> list[str]:
    kinds = [each.kind for each in equilibria]
    numbers = (
        kinds[: i + 1].count(kind) if kinds.count(kind) > 1 else "" for i, kind in enumerate(kinds)
    )
    return [f"{say(each.label)} {n}".strip() for each, n in zip(equilibria, numbers, strict=True)]


def chosen_index(scenario: Scenario, equilibria: tuple[Equilibrium, ...]) -> int:
    """The last is the endemic one, where there is one."""
    return min(scenario.study.equilibrium or len(equilibria), len(equilibria)) - 1


def _found(scenario: Scenario, watch: Watch) -> tuple[Equilibrium, ...]:
    if not (equilibria := analysis_of(scenario, watch).equilibria):
        raise NapasError(_NONE)
    return equilibria


def _chosen(scenario: Scenario, watch: Watch) -> Equilibrium:
    equilibria = _found(scenario, watch)
    point = equilibria[chosen_index(scenario, equilibria)]
    if not point.jacobian:
        raise NapasError(_NO_JACOBIAN)
    return point


def _verdicts(equilibria: tuple[Equilibrium, ...]) -> list[Cell]:
    heading = tr("Stability")
    return [heading, *(say(VERDICT_LABELS[each.verdict]) for each in equilibria)]


def show_points(scenario: Scenario, watch: Watch) -> Display:
    equilibria, model = _found(scenario, watch), scenario.model
    rows = [_verdicts(equilibria)] + [
        [label_of(compartment), *(each.state.get(compartment.name) for each in equilibria)]
        for compartment in model.compartments
        if any(compartment.name in each.state for each in equilibria)
    ]
    remark = tr(
        "At an equilibrium the size of every group stays the same. After a small disturbance the "
        "groups return to a stable one, and move away from an unstable one."
    )
    if all(each.kind == "disease-free" for each in equilibria):
        remark += " " + tr("No endemic equilibrium was found at these values.")
    header = [excerpt(say(model.population_unit)), *names_of(equilibria)]
    return Display([Table(header, rows), Remark(remark)])


def show_eigenvalues(scenario: Scenario, watch: Watch) -> Display:
    equilibria = _found(scenario, watch)
    # With seasons, a point's own verdict need not be that of its eigenvalues.
    equilibria = tuple(replace(each, verdict=verdict_of(each.eigenvalues)) for each in equilibria)
    names = names_of(equilibria)
    numbered = tr("Eigenvalue {number}")
    rows = [_verdicts(equilibria)]
    for number, values in enumerate(zip_longest(*(each.eigenvalues for each in equilibria)), 1):
        cells = [None if v is None else format_complex(v, language.current()) for v in values]
        rows.append([numbered.format(number=number), *cells])
    drawing = Drawing(
        title=say(scenario.model.label),
        subtitle=subtitle_of(scenario, analysis_of(scenario, watch).r0),
        across_title=tr("Real part of the eigenvalue"),
        value_title=tr("Imaginary part"),
        curves=tuple(
            Curve(
                f"{name} ({say(VERDICT_LABELS[each.verdict])})",
                2 * index,
                np.real(each.eigenvalues),
                np.imag(each.eigenvalues),
                "dots" if each.stable else "rings",
            )
            for index, (name, each) in enumerate(zip(names, equilibria, strict=True))
        ),
        spans=(Span(0.0, 0.0, ""),),
        rule=0.0,
    )
    remark = tr(
        "An equilibrium is stable when every eigenvalue has a negative real part, and undecided "
        "when the largest real part is zero."
    )
    return Display([Figure(drawing), Table(["", *names], rows), Remark(remark)])


def show_jacobian(scenario: Scenario, watch: Watch) -> Display:
    point, model = _chosen(scenario, watch), scenario.model
    symbols = [model.compartment(name).symbol for name in point.jacobian]
    values = list(point.jacobian.values())
    rows: list[list[Cell]] = [
        [f"d{s}/dt", *cells] for s, cells in zip(symbols, values, strict=True)
    ]
    remark = tr("Each entry is the derivative of the row's equation by the column's group.")
    if left_out := [name for name in model.compartment_names if name not in point.jacobian]:
        remark += " " + tr(
            "Left out, because it only collects or a constant total fixes it: {names}."
        ).format(names=excerpt(", ".join(left_out)))
    matrix = Matrix(tuple(tuple(Number(cell, 6) for cell in cells) for cells in values))
    latex = latex_block([row(Name("J"), EQUALS, matrix)])
    return Display([Table(["", *symbols], rows), Remark(remark)], latex=latex)


def show_routh(scenario: Scenario, watch: Watch) -> Display:
    point = _chosen(scenario, watch)
    if (routh := point.routh) is None:
        limit = tr("The table is not reliable past {most} groups. Use the eigenvalues.")
        return Display([Caution(limit.format(most=HIGHEST_DEGREE))])
    degree = len(routh.coefficients) - 1
    if routh.sign_changes is None:
        finding = tr("The first column has a zero, so the table does not decide.")
    else:
        finding = tr(
            "Changes of sign down the first column, and so eigenvalues with a positive real part: "
            "{count}."
        ).format(count=routh.sign_changes)
    verdict = tr("Verdict from the eigenvalues: {verdict}.")
    label = say(VERDICT_LABELS[verdict_of(point.eigenvalues)])
    polynomial = _polynomial(routh.coefficients)
    rows: list[list[Cell]] = [
        ["λ" + str(degree - index).translate(_RAISED), *cells]
        for index, cells in enumerate(routh.rows)
    ]
    return Display(
        [
            Sentence(tr("The characteristic equation, det(λI − J) = 0:")),
            Formula([polynomial]),
            Sentence(f"{finding} {verdict.format(verdict=label)}"),
            Table(["", *map(str, range(1, len(routh.rows[0]) + 1))], rows),
        ],
        latex=latex_block([polynomial]),
        formulas=FormulaPicture([polynomial]),
    )


def _polynomial(coefficients: tuple[float, ...]) -> Math:
    parts: list[Math] = []
    for power, value in zip(range(len(coefficients))[::-1], coefficients, strict=True):
        if value:
            parts += [PLUS if value > 0 else MINUS] if parts else []
            parts += [Number(abs(value), 6)] if parts else []
            parts += [Power(Name("λ"), Number(power))] if power > 1 else [Name("λ")] * power
    return row(*parts, EQUALS, Number(0))
