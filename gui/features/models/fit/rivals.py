"""The fits made since the program started, which AIC compares."""

from core import Fit, Scenario, fit
from core.work import Watch
from gui.state.cache import cached

_MOST = 40
_made: list[Fit] = []
"""Newest first."""


@cached("fit", most=2 * _MOST)
def fit_of(scenario: Scenario, watch: Watch) -> Fit:
    found = fit(scenario, watch)
    fit_of.keep(found.scenario, found)  # Applying its estimates calls for no new fit.
    # Moving a slider would otherwise fill the list with one model.
    _made[:] = [found, *(each for each in _made if _design(each) != _design(found))][:_MOST]
    return found


def rivals_of(found: Fit) -> list[Fit]:
    """It and the fits that AIC can rank with it, the best first."""
    others = [each for each in _made if each is not found and each.is_comparable_with(found)]
    # A fit that differs only in the periods that neither used is the same fit.
    designs = {_design(each)[:-1]: each for each in reversed([found, *others])}
    return sorted(designs.values(), key=lambda each: each.aic)


def _design(found: Fit) -> tuple[object, ...]:
    scenario, settings = found.scenario, found.scenario.study.fit
    estimated = frozenset(each.quantity.name for each in found.everything_estimated)
    choices = settings.observe, settings.likelihood, found.time_unit
    return scenario.model, estimated, *choices, scenario.interventions, found.series
