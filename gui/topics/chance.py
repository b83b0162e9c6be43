"""Chance in a small population: its bands, and how often the disease dies out."""

from dataclasses import replace

from PySide6.QtCore import QCoreApplication

from core import NapasError, Scenario, Text, chance
from core.analysis.choices import chosen_compartment
from core.analysis.stochastic_runs import StochasticRuns, counted_population
from core.work import Watch
from gui.language import say
from gui.outcome import Outcome
from gui.plots.captions import SEPARATOR, label_of, over_time, runs_and_seed, subtitle_of
from gui.plots.drawing import Bands, Curve, Drawing
from gui.plots.style import BLACK
from gui.remembered import Remembered
from gui.sampled import for_sampling
from gui.topics.display import Display

# The runs take seconds, and showing another group or topic needs no new ones.
_chances = Remembered(chance, most=1)


def _chance_of(scenario: Scenario, watch: Watch) -> StochasticRuns:
    inputs = for_sampling(scenario).with_study(population=scenario.study.population)
    return _chances(inputs, watch)


def show_chance(outcome: Outcome, watch: Watch) -> Display:
    if question := _question(outcome.scenario):
        return question
    scenario, found = outcome.scenario, _chance_of(outcome.scenario, watch)
    group, smooth = scenario.model.compartment(chosen_compartment(scenario)), found.without_chance
    bands = Bands(found.times, found.states[group.name])
    median = QCoreApplication.translate("Chance", "Median of the runs")
    example = QCoreApplication.translate("Chance", "One of the runs")
    equations = QCoreApplication.translate("Chance", "Without chance")
    curves = [
        Curve(example, 1, found.times, found.examples[group.name][0], dashes=2),
        Curve(median, 0, found.times, bands.median, bands=bands),
        Curve(equations, BLACK, smooth.fine_times, smooth.fine_states[group.name] * found.scale),
    ]
    title = QCoreApplication.translate("Chance", "{group}, people").format(group=label_of(group))
    return _display(found, _figure(scenario, found, curves, title))


def show_extinction(outcome: Outcome, watch: Watch) -> Display:
    if not any(each.infected for each in outcome.scenario.model.compartments):
        raise NapasError(outcome.findings.meaning)
    if question := _question(outcome.scenario):
        return question
    found = _chance_of(outcome.scenario, watch)
    title = QCoreApplication.translate("Chance", "Runs with nobody infected (%)")
    curves = [Curve(title, 0, found.times, 100 * found.nobody_infected)]
    drawing = _figure(outcome.scenario, found, curves, title)
    return _display(found, replace(drawing, value_range=(-2.5, 102.5)))


def _question(scenario: Scenario) -> Display | None:
    if scenario.study.population or counted_population(scenario) is not None:
        return None
    return Display(
        answer=QCoreApplication.translate(
            "Chance",
            "How many people are there? This model's groups are shares, and chance depends on the "
            "number. Type the population above and press Enter.",
        )
    )


def _figure(scenario: Scenario, found: StochasticRuns, curves: list[Curve], title: str) -> Drawing:
    people = (
        QCoreApplication.translate("Chance", "{people} people, event by event")
        if found.exact
        else QCoreApplication.translate("Chance", "{people} people, in leaps")
    )
    parts = subtitle_of(scenario), people.format(people=found.population)
    subtitle = SEPARATOR.join([*parts, runs_and_seed(scenario, found.runs)])
    return replace(over_time([found.without_chance], curves, subtitle, title), stops=found.times)


def _display(found: StochasticRuns, drawing: Drawing) -> Display:
    return Display(drawing, answer=say(found.sentence), remark=say(Text.join(found.notes)))
