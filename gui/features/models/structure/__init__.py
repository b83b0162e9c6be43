"""The Model tab: what the model is made of."""

from gui.features.models.structure.model_pages import (
    show_assumptions,
    show_diagram,
    show_formula,
    show_terms,
)
from gui.language import tr
from gui.widgets.page import Page, Tab


def tab() -> Tab:
    pages = [
        Page("diagram", tr("Diagram and equations"), show_diagram, follows_values=False),
        Page("formula", tr("The formula for R0"), show_formula),
        Page("assumptions", tr("Assumptions and source"), show_assumptions, follows_values=False),
        Page("terms", tr("Groups and parameters"), show_terms, follows_values=False),
    ]
    return Tab(tr("Mo&del"), pages)
