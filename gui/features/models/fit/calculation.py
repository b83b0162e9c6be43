"""The fit that the tab's pages share."""

from core import Fit, Scenario, fit
from core.work import Watch
from gui.state.cache import cached


@cached("fit", most=80)
def fit_of(scenario: Scenario, watch: Watch) -> Fit:
    found = fit(scenario, watch)
    fit_of.keep(found.scenario, found)  # Applying its estimates calls for no new fit.
    return found
