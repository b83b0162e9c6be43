"""The Fit tab: estimating a model's values from the counts."""

from core.scenario.run_settings import POPULATION
from gui.features.models.fit.controls import FitControls
from gui.features.models.fit.fit_pages import show_aic, show_fit, show_profiles, show_residuals
from gui.language import translate
from gui.widgets.control_grid import ControlGrid
from gui.widgets.page import Page, Tab


def tab() -> Tab:
    pages = (
        ("fit", translate("Fit", "The fit and its estimates"), show_fit),
        ("residuals", translate("Fit", "What the fit misses (residuals)"), show_residuals),
        ("profiles", translate("Fit", "How sure each estimate is (profiles)"), show_profiles),
        ("aic", translate("Fit", "Which model fits best (AIC)"), show_aic),
    )
    return Tab(translate("Fit", "F&it"), [Page(*each, _add_controls) for each in pages])


def _add_controls(grid: ControlGrid) -> None:
    controls = FitControls(grid.document, grid.whole_field(POPULATION, lambda _: None))
    grid.add("fit", controls)
    grid.follow(controls.show_scenario)
