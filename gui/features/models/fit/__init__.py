"""The Fit tab: estimating a model's values from the counts."""

from gui.features.models.fit.controls import FitControls
from gui.features.models.fit.fit_pages import show_aic, show_fit, show_profiles, show_residuals
from gui.language import tr
from gui.widgets.page import Page, Tab


def tab() -> Tab:
    pages = (
        ("fit", tr("The fit and its estimates"), show_fit),
        ("residuals", tr("What the fit misses (residuals)"), show_residuals),
        ("profiles", tr("How sure each estimate is (profiles)"), show_profiles),
        ("aic", tr("Which model fits best (AIC)"), show_aic),
    )
    return Tab(tr("F&it"), [Page(*each, FitControls) for each in pages])
