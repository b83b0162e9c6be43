"""The fits made since the program started: one serves all topics, and AIC compares them."""

from dataclasses import replace

from core import Fit, Scenario, fit
from core.work import Watch

_MOST = 40
_made: list[tuple[Scenario, Fit]] = []
"""Newest first, each with what it was asked. Replaced in one step, as two threads read it."""


def known_fit(scenario: Scenario) -> Fit | None:
    """A fit also answers the scenario to which it has been applied."""
    asked = _inputs(scenario)
    answers = (found for inputs, found in list(_made) if asked in (inputs, _inputs(found.scenario)))
    return next(answers, None)


def fit_of(scenario: Scenario, watch: Watch) -> Fit:
    if found := known_fit(scenario):
        return found
    found = fit(scenario, watch)
    # Moving a slider would otherwise fill the list with one model.
    others = [pair for pair in _made if _design(pair[1]) != _design(found)]
    _made[:] = [(_inputs(scenario), found), *others][:_MOST]
    return found


def rivals_of(found: Fit) -> list[Fit]:
    """It and the fits that AIC can rank with it, the best first."""
    others = [
        each for _, each in list(_made) if each is not found and each.is_comparable_with(found)
    ]
    # A fit that differs only in the periods that neither used is the same fit.
    designs = {_design(each)[:-1]: each for each in reversed([found, *others])}
    return sorted(designs.values(), key=lambda each: each.aic)


def _inputs(scenario: Scenario) -> Scenario:
    """All that a fit depends on."""
    study, plain = scenario.study, Scenario.of(scenario.model, scenario.preset)
    return replace(
        plain,
        parameters=scenario.parameters,
        initial=scenario.initial,
        interventions=scenario.interventions,
        cases=scenario.cases,
    ).with_study(fit=study.fit, population=study.population, seed=study.seed)


def _design(found: Fit) -> tuple[object, ...]:
    scenario, settings = found.scenario, found.scenario.study.fit
    estimated = frozenset(each.quantity.name for each in found.everything_estimated)
    choices = settings.observe, settings.likelihood, found.time_unit
    return scenario.model, estimated, *choices, bool(scenario.interventions), found.series
