"""Stochastic runs of a small population: their bands, and how often the disease dies out."""

from dataclasses import replace

from core import NapasError, Scenario, chance
from core.analysis.choices import chosen_compartment
from core.analysis.stochastic_runs import StochasticRuns, counted_population
from core.blocks import Answer, Bands, Curve, Drawing, Figure, Remark
from core.work import Watch
from gui.language import say, say_all, tr
from gui.render.captions import SEPARATOR, label_of, over_time, runs_and_seed, subtitle_of
from gui.render.plots.style import BLACK
from gui.state.cache import cached
from gui.state.calculations import analysis_of
from gui.widgets.display import Display

# The runs take seconds, and showing another compartment or page needs no new ones.
_stochastic_runs = cached("stochastic", most=1)(chance)


def show_stochastic_runs(scenario: Scenario, watch: Watch) -> Display:
    if question := _question(scenario):
        return question
    found = _stochastic_runs(scenario, watch)
    compartment, smooth = (
        scenario.model.compartment(chosen_compartment(scenario)),
        found.without_chance,
    )
    bands = Bands(found.times, found.states[compartment.name])
    median = tr("Median of the runs")
    example = tr("One of the runs")
    equations = tr("Without chance")
    curves = [
        Curve(example, 1, found.times, found.examples[compartment.name][0], dashes=2),
        Curve(median, 0, found.times, bands.median, bands=bands),
        Curve(
            equations, BLACK, smooth.fine_times, smooth.fine_states[compartment.name] * found.scale
        ),
    ]
    title = tr("{group}, people").format(group=label_of(compartment))
    return _display(found, _figure(scenario, found, curves, title))


def show_extinction(scenario: Scenario, watch: Watch) -> Display:
    if not any(each.infected for each in scenario.model.compartments):
        raise NapasError(analysis_of(scenario, watch).meaning)
    if question := _question(scenario):
        return question
    found = _stochastic_runs(scenario, watch)
    title = tr("Runs with nobody infected (%)")
    curves = [Curve(title, 0, found.times, 100 * found.nobody_infected)]
    drawing = _figure(scenario, found, curves, title)
    return _display(found, replace(drawing, value_range=(-2.5, 102.5)))


def _question(scenario: Scenario) -> Display | None:
    if scenario.study.population or counted_population(scenario) is not None:
        return None
    return Display(
        [
            Answer(
                tr(
                    "How many people are there? This model's groups are shares, and chance depends "
                    "on the number. Type the population above and press Enter."
                )
            )
        ]
    )


def _figure(scenario: Scenario, found: StochasticRuns, curves: list[Curve], title: str) -> Drawing:
    people = (
        tr("{people} people, event by event") if found.exact else tr("{people} people, in leaps")
    )
    parts = subtitle_of(scenario), people.format(people=found.population)
    subtitle = SEPARATOR.join([*parts, runs_and_seed(scenario, found.runs)])
    return replace(over_time([found.without_chance], curves, subtitle, title), stops=found.times)


def _display(found: StochasticRuns, drawing: Drawing) -> Display:
    return Display([Answer(say(found.sentence)), Figure(drawing), Remark(say_all(found.notes))])
