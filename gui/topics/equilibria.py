"""The equilibria, and each step from their Jacobian to their stability."""

from itertools import zip_longest

import numpy as np
from PySide6.QtCore import QCoreApplication

from core import Equilibrium, NapasError, Text
from core.analysis.result import KIND_LABELS, VERDICT_LABELS
from core.analysis.routh import HIGHEST_DEGREE
from core.blocks.maths import EQUALS, MINUS, PLUS, Math, Matrix, Name, Number, Power, row
from core.reports.latex_maths import latex_block
from core.text import excerpt, format_complex
from core.work import Watch
from gui import language
from gui.language import say
from gui.maths.formulas import FormulaFigure
from gui.outcome import Outcome
from gui.plots.captions import label_of, subtitle_of
from gui.plots.drawing import Curve, Drawing, Span
from gui.topics.display import Cell, Display, Table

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
    return [
        say(KIND_LABELS[kind]) + (f" {kinds[: i + 1].count(kind)}" if kinds.count(kind) > 1 else "")
        for i, kind in enumerate(kinds)
    ]


def chosen_index(outcome: Outcome) -> int:
    """The last is the endemic one, where there is one."""
    count = len(outcome.findings.equilibria)
    return min(outcome.scenario.study.equilibrium or count, count) - 1


def _found(outcome: Outcome) -> tuple[Equilibrium, ...]:
    if not outcome.findings.equilibria:
        raise NapasError(_NONE)
    return outcome.findings.equilibria


def _chosen(outcome: Outcome) -> Equilibrium:
    point = _found(outcome)[chosen_index(outcome)]
    if not point.jacobian:
        raise NapasError(_NO_JACOBIAN)
    return point


def _verdicts(equilibria: tuple[Equilibrium, ...]) -> list[Cell]:
    heading = QCoreApplication.translate("Equilibria", "Stability")
    return [heading, *(say(VERDICT_LABELS[each.verdict]) for each in equilibria)]


def show_points(outcome: Outcome, _: Watch) -> Display:
    equilibria, model = _found(outcome), outcome.scenario.model
    rows = [_verdicts(equilibria)] + [
        [label_of(group), *(each.state.get(group.name) for each in equilibria)]
        for group in model.compartments
        if any(group.name in each.state for each in equilibria)
    ]
    remark = QCoreApplication.translate(
        "Equilibria",
        "At an equilibrium the size of every group stays the same. After a small disturbance "
        "the groups return to a stable one, and move away from an unstable one.",
    )
    if all(each.kind != "endemic" for each in equilibria):
        remark += " " + QCoreApplication.translate(
            "Equilibria", "No endemic equilibrium was found at these values."
        )
    header = [excerpt(say(model.population_unit)), *names_of(equilibria)]
    return Display(table=Table(header, rows), remark=remark)


def show_eigenvalues(outcome: Outcome, _: Watch) -> Display:
    equilibria, scenario = _found(outcome), outcome.scenario
    names = names_of(equilibria)
    numbered = QCoreApplication.translate("Equilibria", "Eigenvalue {number}")
    rows = [_verdicts(equilibria)]
    for number, values in enumerate(zip_longest(*(each.eigenvalues for each in equilibria)), 1):
        cells = [None if v is None else format_complex(v, language.current()) for v in values]
        rows.append([numbered.format(number=number), *cells])
    drawing = Drawing(
        title=say(scenario.model.label),
        subtitle=subtitle_of(scenario, outcome.findings.r0),
        across_title=QCoreApplication.translate("Equilibria", "Real part of the eigenvalue"),
        value_title=QCoreApplication.translate("Equilibria", "Imaginary part"),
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
    remark = QCoreApplication.translate(
        "Equilibria",
        "An equilibrium is stable when every eigenvalue has a negative real part, and "
        "undecided when the largest real part is zero.",
    )
    return Display(drawing, table=Table(["", *names], rows), remark=remark)


def show_jacobian(outcome: Outcome, _: Watch) -> Display:
    point, model = _chosen(outcome), outcome.scenario.model
    symbols = [model.compartment(name).symbol for name in point.jacobian]
    values = list(point.jacobian.values())
    rows: list[list[Cell]] = [
        [f"d{s}/dt", *cells] for s, cells in zip(symbols, values, strict=True)
    ]
    remark = QCoreApplication.translate(
        "Equilibria", "Each entry is the derivative of the row's equation by the column's group."
    )
    if left_out := [name for name in model.compartment_names if name not in point.jacobian]:
        remark += " " + QCoreApplication.translate(
            "Equilibria",
            "Left out, because it only collects or a constant total fixes it: {names}.",
        ).format(names=excerpt(", ".join(left_out)))
    matrix = Matrix(tuple(tuple(Number(cell, 6) for cell in cells) for cells in values))
    latex = latex_block([row(Name("J"), EQUALS, matrix)])
    return Display(table=Table(["", *symbols], rows), remark=remark, latex=latex)


def show_routh(outcome: Outcome, _: Watch) -> Display:
    point = _chosen(outcome)
    if (routh := point.routh) is None:
        limit = QCoreApplication.translate(
            "Equilibria", "The table is not reliable past {most} groups. Use the eigenvalues."
        )
        return Display(problem=limit.format(most=HIGHEST_DEGREE))
    degree = len(routh.coefficients) - 1
    if routh.sign_changes is None:
        finding = QCoreApplication.translate(
            "Equilibria", "The first column has a zero, so the table does not decide."
        )
    else:
        finding = QCoreApplication.translate(
            "Equilibria",
            "Changes of sign down the first column, and so eigenvalues with a positive real part: "
            "{count}.",
        ).format(count=routh.sign_changes)
    verdict = QCoreApplication.translate("Equilibria", "Verdict from the eigenvalues: {verdict}.")
    polynomial = _polynomial(routh.coefficients)
    rows: list[list[Cell]] = [
        ["λ" + str(degree - index).translate(_RAISED), *cells]
        for index, cells in enumerate(routh.rows)
    ]
    return Display(
        sheet=[
            QCoreApplication.translate(
                "Equilibria", "The characteristic equation, det(λI − J) = 0:"
            ),
            polynomial,
            f"{finding} {verdict.format(verdict=say(VERDICT_LABELS[point.verdict]))}",
        ],
        table=Table(["", *map(str, range(1, len(routh.rows[0]) + 1))], rows),
        latex=latex_block([polynomial]),
        formulas=FormulaFigure([polynomial], ""),
    )


def _polynomial(coefficients: tuple[float, ...]) -> Math:
    parts: list[Math] = []
    for power, value in zip(range(len(coefficients))[::-1], coefficients, strict=True):
        if value:
            parts += [PLUS if value > 0 else MINUS] if parts else []
            parts += [Number(abs(value), 6)] if parts else []
            parts += [Power(Name("λ"), Number(power))] if power > 1 else [Name("λ")] * power
    return row(*parts, EQUALS, Number(0))
