"""The model itself: its diagram and equations, its R0 formula, and its terms."""

from dataclasses import replace

from core import Model, Scenario
from core.blocks import (
    Block,
    Cell,
    Diagram,
    Figure,
    Formula,
    FormulaPicture,
    Heading,
    Sentence,
    Table,
)
from core.blocks.maths import EQUALS, Name, row
from core.model.notation import equations_written
from core.reports.flow_diagram import flow_diagram
from core.reports.latex_maths import latex_block
from core.symbolic.r0_formula import r0_formula
from core.work import Watch
from gui import language
from gui.language import say, tr
from gui.render.captions import label_of
from gui.render.maths.diagram import MOST_COMPARTMENTS, MOST_FLOWS
from gui.widgets.display import Display


def diagram_or_limit(model: Model) -> tuple[Diagram | None, str]:
    """The diagram and its key, or the reason that there is none."""
    if len(model.compartments) > MOST_COMPARTMENTS or len(model.flows) > MOST_FLOWS:
        limit = tr("A diagram is drawn for up to {groups} groups and {flows} flows.")
        return None, limit.format(groups=MOST_COMPARTMENTS, flows=MOST_FLOWS)
    return flow_diagram(model, language.current()), tr(
        "Infected groups have a thick border, and new infections a thick arrow."
    )


def show_diagram(scenario: Scenario, _: Watch) -> Display:
    model = scenario.model
    equations, (diagram, words) = equations_written(model), diagram_or_limit(model)
    blocks: list[Block | None] = [
        Sentence(say(model.description)),
        Figure(diagram) if diagram else None,
        Sentence(words),
        Heading(tr("Equations")),
        Formula(equations),
    ]
    return Display(blocks, latex=latex_block(equations))


def show_formula(scenario: Scenario, watch: Watch) -> Display:
    formula = r0_formula(scenario, watch)
    blocks: list[Block] = [
        Formula(formula.r0),
        Sentence(say(formula.remark)),
        Heading(tr("1. The population without the disease")),
        Sentence(tr("A raised 0 marks a group's size without the disease, and is not R₀.")),
        Formula(formula.disease_free),
        Heading(tr("2. The infected groups")),
        Formula([formula.infected]),
        Heading(tr("3. New infections, F, and all other flows, V")),
        Formula(formula.matrices),
    ]
    if not formula.is_periodic:
        rule = tr("R0 is the largest eigenvalue of the next-generation matrix F V⁻¹.")
        blocks.append(Sentence(rule))
    infected = Name(tr("infected"), upright=True)
    named = replace(formula, infected=row(infected, EQUALS, formula.infected))
    picture = FormulaPicture([*formula.r0, *formula.used_in_r0])
    return Display(blocks, latex=latex_block(named.lines), formulas=picture)


def show_assumptions(scenario: Scenario, _: Watch) -> Display:
    model = scenario.model
    sections = {
        tr("Source"): [model.citation] if model.citation else [],
        tr("Assumptions"): [f"• {say(each)}" for each in model.assumptions],
        tr("Notes, and differences from the paper"): [f"• {say(each)}" for each in model.notes],
        tr("Presets"): [f"• {say(each.label)}. {say(each.description)}" for each in model.presets],
    }
    blocks: list[Block] = [Heading(say(model.label))]
    for heading, paragraphs in sections.items():
        if paragraphs:
            blocks += [Heading(heading), *map(Sentence, paragraphs)]
    return Display(blocks)


def show_terms(scenario: Scenario, _: Watch) -> Display:
    model = scenario.model
    rows: list[list[Cell]] = [
        [label_of(each), each.name, f"{say(each.description)} {say(each.source)}".strip()]
        for each in (*model.compartments, *model.parameters)
    ]
    rows += [[say(each.label), each.name, say(each.description)] for each in model.counts]
    header = ["", tr("Name in files"), tr("Meaning and source")]
    return Display([Table(header, rows, wraps=True)])
