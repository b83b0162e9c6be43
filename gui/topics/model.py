"""The model itself: its diagram and equations, its R0 formula, and its paper."""

from collections import Counter
from dataclasses import replace

from PySide6.QtCore import QCoreApplication

from core.analysis.verification import STATUS_LABELS, verify
from core.blocks.maths import EQUALS, Name, row
from core.model.notation import equations_written
from core.reports.latex_maths import latex_block
from core.symbolic.r0_formula import r0_formula
from core.work import Watch
from gui.language import say
from gui.maths.diagram import MOST_FLOWS, MOST_GROUPS, Diagram
from gui.maths.formulas import FormulaFigure
from gui.outcome import Outcome
from gui.plots.captions import label_of
from gui.topics.display import Block, Cell, Display, Heading, Table


def show_diagram(outcome: Outcome, _: Watch) -> Display:
    model = outcome.scenario.model
    equations = equations_written(model)
    sheet: list[Block] = [say(model.description)] if model.description else []
    if len(model.compartments) <= MOST_GROUPS and len(model.flows) <= MOST_FLOWS:
        key = QCoreApplication.translate(
            "Model", "Infected groups have a thick border, and new infections a thick arrow."
        )
        sheet += [Diagram(model, say(model.label)), key]
    else:
        limit = QCoreApplication.translate(
            "Model", "A diagram is drawn for up to {groups} groups and {flows} flows."
        )
        sheet.append(limit.format(groups=MOST_GROUPS, flows=MOST_FLOWS))
    sheet += [Heading(QCoreApplication.translate("Model", "Equations")), *equations]
    return Display(sheet=sheet, latex=latex_block(equations))


def show_formula(outcome: Outcome, watch: Watch) -> Display:
    formula = r0_formula(outcome.scenario, watch)
    sheet: list[Block] = [
        *formula.r0,
        *([say(formula.remark)] if formula.remark else []),
        Heading(QCoreApplication.translate("Model", "1. The population without the disease")),
        QCoreApplication.translate(
            "Model", "A raised 0 marks a group's size without the disease, and is not R₀."
        ),
        *formula.disease_free,
        Heading(QCoreApplication.translate("Model", "2. The infected groups")),
        formula.infected,
        Heading(
            QCoreApplication.translate("Model", "3. New infections, F, and all other flows, V")
        ),
        *formula.matrices,
        QCoreApplication.translate(
            "Model", "R0 is the largest eigenvalue of the next-generation matrix F V⁻¹."
        ),
    ]
    groups = Name(QCoreApplication.translate("Model", "infected"), upright=True)
    named = replace(formula, infected=row(groups, EQUALS, formula.infected))
    figure = FormulaFigure([*formula.r0, *formula.used_in_r0], "")
    return Display(sheet=sheet, latex=latex_block(named.lines), formulas=figure)


def show_assumptions(outcome: Outcome, _: Watch) -> Display:
    model = outcome.scenario.model
    sections = {
        QCoreApplication.translate("Model", "Source"): [model.citation] * bool(model.citation),
        QCoreApplication.translate("Model", "Assumptions"): [
            f"• {say(e)}" for e in model.assumptions
        ],
        QCoreApplication.translate("Model", "Notes, and differences from the paper"): [
            f"• {say(each)}" for each in model.notes
        ],
        QCoreApplication.translate("Model", "Presets"): [
            f"• {say(each.label)}. {say(each.description)}" for each in model.presets
        ],
    }
    sheet: list[Block] = [Heading(say(model.label))]
    for heading, paragraphs in sections.items():
        sheet += [Heading(heading), *paragraphs] if paragraphs else []
    return Display(sheet=sheet)


def show_terms(outcome: Outcome, _: Watch) -> Display:
    model = outcome.scenario.model
    rows: list[list[Cell]] = [
        [label_of(each), each.name, f"{say(each.description)} {say(each.source)}".strip()]
        for each in (*model.compartments, *model.parameters)
    ]
    rows += [[say(each.label), each.name, say(each.description)] for each in model.counts]
    header = [
        "",
        QCoreApplication.translate("Model", "Name in files"),
        QCoreApplication.translate("Model", "Meaning and source"),
    ]
    return Display(table=Table(header, rows, wraps=True))


def show_paper(outcome: Outcome, watch: Watch) -> Display:
    checks = verify(outcome.scenario.model, watch)
    if not checks:
        none = QCoreApplication.translate("Model", "This model's file lists no printed figures.")
        return Display(sheet=[none])
    rows: list[list[Cell]] = [
        [
            f"{say(each.figure.where)}: {say(each.subject)}",
            say(each.printed),
            say(each.computed),
            say(STATUS_LABELS[each.status]),
            say(each.figure.reason),
        ]
        for each in checks
    ]
    header = [
        "",
        QCoreApplication.translate("Model", "Printed"),
        QCoreApplication.translate("Model", "Computed"),
        "",
        QCoreApplication.translate("Model", "Note"),
    ]
    agreeing = Counter(each.status for each in checks)["agrees"]
    remark = QCoreApplication.translate(
        "Model",
        "{agreeing} of {all} printed figures agree with the paper's equations. Each is computed "
        "at the paper's values, whatever you have changed.",
    ).format(agreeing=agreeing, all=len(checks))
    marked = frozenset(index for index, each in enumerate(checks) if each.status != "agrees")
    return Display(table=Table(header, rows, marked, wraps=True), remark=remark)
