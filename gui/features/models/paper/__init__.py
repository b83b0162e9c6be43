"""The Paper tab: the figures that the model's paper prints, and its experiments."""

from collections import Counter

from core import Scenario, verify
from core.analysis.verification import STATUS_LABELS
from core.blocks import Cell, Remark, Sentence, Table
from core.work import Watch
from gui.features.models.paper.experiment_buttons import ExperimentButtons
from gui.language import say, translate
from gui.widgets.control_grid import ControlGrid
from gui.widgets.display import Display
from gui.widgets.page import Page, Tab


def tab() -> Tab:
    page = Page("paper", "", show_paper, _add_experiments, follows_values=False)
    return Tab(translate("Model", "P&aper"), [page])


def _add_experiments(grid: ControlGrid) -> None:
    grid.add("experiments", ExperimentButtons(grid.document))


def show_paper(scenario: Scenario, watch: Watch) -> Display:
    checks = verify(scenario.model, watch)
    if not checks:
        none = translate("Model", "This model's file lists no printed figures.")
        return Display([Sentence(none)])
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
        translate("Model", "Printed"),
        translate("Model", "Computed"),
        "",
        translate("Model", "Note"),
    ]
    agreeing = Counter(each.status for each in checks)["agrees"]
    remark = translate(
        "Model",
        "{agreeing} of {all} printed figures agree with the paper's equations. Each is computed at "
        "the paper's values, whatever you have changed.",
    ).format(agreeing=agreeing, all=len(checks))
    marked = frozenset(index for index, each in enumerate(checks) if each.status != "agrees")
    return Display([Table(header, rows, marked, wraps=True), Remark(remark)])
