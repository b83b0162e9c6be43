"""The Explore tab: what varying a parameter does."""

from gui.features.models.explore import controls
from gui.features.models.explore.sweep_pages import (
    show_bifurcation,
    show_elasticities,
    show_family,
    show_map,
    show_thresholds,
)
from gui.language import tr
from gui.widgets.page import Page, Tab


def tab() -> Tab:
    pages = [
        Page("family", tr("Vary one parameter"), show_family, controls.for_family),
        Page("map", tr("Map of R0 over two parameters"), show_map, controls.for_map),
        Page("bifurcation", tr("Bifurcation diagram"), show_bifurcation, controls.for_bifurcation),
        Page("elasticities", tr("What moves R0 most"), show_elasticities),
        Page("thresholds", tr("Thresholds: where R0 is 1"), show_thresholds),
    ]
    return Tab(tr("E&xplore"), pages)
