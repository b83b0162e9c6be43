"""The Uncertainty tab: what ranges of parameters do, and what chance does."""

from core import Scenario
from core.analysis import sampling, stochastic_runs
from core.analysis.choices import chosen_compartment, chosen_output, output_label
from core.scenario.run_settings import POPULATION, RUNS, SEED
from core.scenario.study import PEAK, Study, outputs_of
from core.text import excerpt
from gui.features.models.uncertainty.range_pages import (
    show_bands,
    show_prcc,
    show_sobol,
    show_spread,
)
from gui.features.models.uncertainty.stochastic_pages import show_extinction, show_stochastic_runs
from gui.language import say, tr
from gui.widgets.control_grid import ControlGrid
from gui.widgets.page import Page, Tab


def tab() -> Tab:
    pages = [
        Page("spread", tr("Spread of R0 and of the totals"), show_spread, _add_draws),
        Page("bands", tr("Bands for one group"), show_bands, _for_bands),
        Page("prcc", tr("What raises or lowers it (PRCC)"), show_prcc, _for_ranking),
        Page("sobol", tr("Which range matters most (Sobol)"), show_sobol, _for_ranking),
        Page(
            "chance", tr("Chance in a small population"), show_stochastic_runs, _for_stochastic_runs
        ),
        Page("extinction", tr("Chance of dying out"), show_extinction, _add_population),
    ]
    return Tab(tr("&Uncertainty"), pages)


def _for_bands(grid: ControlGrid) -> None:
    grid.add_compartment()
    _add_draws(grid)


def _for_ranking(grid: ControlGrid) -> None:
    _add_output(grid)
    _add_draws(grid)


def _for_stochastic_runs(grid: ControlGrid) -> None:
    grid.add_compartment()
    _add_population(grid)


def _add_population(grid: ControlGrid) -> None:
    field = grid.whole_field(POPULATION, stochastic_runs.counted_population)
    grid.add(POPULATION.name, field, say(POPULATION.label))
    _add_draws(grid, stochastic_runs.USUAL_RUNS)


def _add_draws(grid: ControlGrid, usual_runs: int = sampling.USUAL_RUNS) -> None:
    grid.add(RUNS.name, grid.whole_field(RUNS, lambda _: usual_runs), say(RUNS.label))
    grid.add(SEED.name, grid.whole_field(SEED, lambda _: Study.seed), say(SEED.label))


def _add_output(grid: ControlGrid) -> None:
    """Each compartment's peak is an item of its own."""
    options: list[dict[str, str]] = []
    for output in outputs_of(grid.model):
        peaks = [{"output": PEAK, "group": name} for name in grid.model.compartment_names]
        options += peaks if output == PEAK else [{"output": output}]

    def show(scenario: Scenario) -> None:
        now = {"output": chosen_output(scenario), "group": chosen_compartment(scenario)}
        picker.setCurrentIndex([each.items() <= now.items() for each in options].index(True))

    caption = tr("Effect on")
    picker = grid.add_list("output", caption, lambda index, now: now.with_study(**options[index]))
    for option in options:
        label = output_label(grid.document.scenario.with_study(**option), option["output"])
        picker.addItem(excerpt(say(label)))
    grid.follow(show)
