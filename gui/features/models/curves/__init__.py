"""The Curves tab: the live plot of the scenario's own run."""

from gui.features.models.curves.figure import show_curves
from gui.features.models.curves.view import CurvesView
from gui.language import tr
from gui.widgets.page import Page, Tab


def tab() -> Tab:
    return Tab(tr("&Curves"), [Page("curves", "", show_curves)], view=CurvesView)
