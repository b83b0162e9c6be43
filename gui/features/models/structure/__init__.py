"""The Model tab: what the model is made of."""

from functools import partial

from gui.features.models.structure.model_pages import (
    show_assumptions,
    show_diagram,
    show_formula,
    show_terms,
)
from gui.language import translate
from gui.widgets.page import Page, Tab


def tab() -> Tab:
    fixed = partial(Page, follows_values=False)
    pages = [
        fixed("diagram", translate("Model", "Diagram and equations"), show_diagram),
        Page("formula", translate("Model", "The formula for R0"), show_formula),
        fixed("assumptions", translate("Model", "Assumptions and source"), show_assumptions),
        fixed("terms", translate("Model", "Groups and parameters"), show_terms),
    ]
    return Tab(translate("Model", "Mo&del"), pages)
