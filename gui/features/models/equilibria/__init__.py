"""The Equilibria tab: the points, their stability, and the ways to them."""

from core import Scenario
from core.analysis.choices import chosen_across
from gui.features.models.equilibria.stability_pages import (
    chosen_index,
    names_of,
    show_eigenvalues,
    show_jacobian,
    show_points,
    show_routh,
)
from gui.features.models.equilibria.start_buttons import StartButtons
from gui.features.models.equilibria.trajectory_pages import (
    show_effective_number,
    show_phase_plane,
    show_starts,
)
from gui.language import translate
from gui.state.calculations import analysis_of
from gui.widgets.control_grid import ControlGrid
from gui.widgets.page import Page, Tab


def tab() -> Tab:
    pages = [
        Page("equilibria", translate("Equilibria", "Equilibrium points"), show_points),
        Page("starts", translate("Equilibria", "From several starts"), show_starts, _add_starts),
        Page("phase", translate("Equilibria", "Phase plane"), show_phase_plane, _add_axes),
        Page(
            "effective",
            translate("Equilibria", "Reproduction number over time"),
            show_effective_number,
        ),
        Page("jacobian", translate("Equilibria", "Jacobian matrix"), show_jacobian, _add_points),
        Page("eigenvalues", translate("Equilibria", "Eigenvalues"), show_eigenvalues),
        Page(
            "routh",
            translate("Equilibria", "Polynomial and Routh-Hurwitz table"),
            show_routh,
            _add_points,
        ),
    ]
    return Tab(translate("Equilibria", "E&quilibria"), pages)


def _add_starts(grid: ControlGrid) -> None:
    grid.add_compartment()
    grid.add("starts", buttons := StartButtons(grid.document))
    grid.follow(buttons.show_scenario)


def _add_axes(grid: ControlGrid) -> None:
    caption = translate("Equilibria", "Across")
    grid.add_quantities("across", caption, grid.model.compartments, chosen_across)
    _add_starts(grid)


def _add_points(grid: ControlGrid) -> None:
    def take(index: int, scenario: Scenario) -> Scenario:
        return scenario.with_study(equilibrium=index + 1)

    def show(scenario: Scenario) -> None:
        if analysis := analysis_of.known(scenario):
            names = names_of(analysis.equilibria)
            if names != [picker.itemText(index) for index in range(picker.count())]:
                picker.clear()
                picker.addItems(names)
            picker.setCurrentIndex(chosen_index(scenario, analysis.equilibria))

    picker = grid.add_list("equilibrium", translate("Equilibria", "Equilibrium"), take)
    grid.follow(show)
