"""Every tab and its topics. The ids are stored in scenario files, so they never change."""

from PySide6.QtCore import QObject

from core.errors import unknown
from core.text import Text
from gui.topics import (
    cases,
    chance,
    compare,
    curves,
    equilibria,
    explore,
    fit,
    model,
    trajectories,
    uncertainty,
)
from gui.topics.display import Topic


class Contents(QObject):
    def tabs(self) -> dict[str, list[Topic]]:
        return {
            self.tr("&Curves"): [Topic("curves", "", curves.show_curves, (), "run")],
            self.tr("E&quilibria"): self._equilibria(),
            self.tr("C&ompare"): [
                Topic("compare", "", compare.show_comparison, ("pins", "group"), "run")
            ],
            self.tr("E&xplore"): self._explore(),
            self.tr("&Uncertainty"): self._uncertainty(),
            self.tr("Ca&ses"): [Topic("cases", "", cases.show_cases, (), None)],
            self.tr("F&it"): self._fit(),
            self.tr("Mo&del"): [
                Topic("diagram", self.tr("Diagram and equations"), model.show_diagram, (), None),
                Topic("formula", self.tr("The formula for R0"), model.show_formula, (), "run"),
                Topic(
                    "assumptions",
                    self.tr("Assumptions and source"),
                    model.show_assumptions,
                    (),
                    None,
                ),
                Topic("terms", self.tr("Groups and parameters"), model.show_terms, (), None),
            ],
            self.tr("P&aper"): [Topic("paper", "", model.show_paper, ("experiments",), None)],
        }

    def topic(self, page: str) -> Topic:
        topics = {each.id: each for topics in self.tabs().values() for each in topics}
        if page not in topics:
            raise unknown(Text("page", "halaman"), page, topics)
        return topics[page]

    def _equilibria(self) -> list[Topic]:
        which, starts = ("equilibrium",), ("group", "starts")
        return [
            Topic("equilibria", self.tr("Equilibrium points"), equilibria.show_points),
            Topic(
                "starts",
                self.tr("From several starts"),
                trajectories.show_starts,
                starts,
                ahead=trajectories.from_each_start,
            ),
            Topic(
                "phase",
                self.tr("Phase plane"),
                trajectories.show_phase_plane,
                ("across", *starts),
                ahead=trajectories.from_each_start,
            ),
            Topic(
                "effective",
                self.tr("Reproduction number over time"),
                trajectories.show_effective_number,
                (),
                "run",
            ),
            Topic("jacobian", self.tr("Jacobian matrix"), equilibria.show_jacobian, which),
            Topic("eigenvalues", self.tr("Eigenvalues"), equilibria.show_eigenvalues),
            Topic(
                "routh", self.tr("Polynomial and Routh-Hurwitz table"), equilibria.show_routh, which
            ),
        ]

    def _uncertainty(self) -> list[Topic]:
        draws = ("runs", "seed")
        ranked, random = ("output", *draws), ("population", "chance_runs", "seed")
        return [
            Topic(
                "spread", self.tr("Spread of R0 and of the totals"), uncertainty.show_spread, draws
            ),
            Topic(
                "bands",
                self.tr("Bands for one group"),
                uncertainty.show_bands,
                ("group", *draws),
                "run",
            ),
            Topic(
                "prcc", self.tr("What raises or lowers it (PRCC)"), uncertainty.show_prcc, ranked
            ),
            Topic(
                "sobol", self.tr("Which range matters most (Sobol)"), uncertainty.show_sobol, ranked
            ),
            Topic(
                "chance",
                self.tr("Chance in a small population"),
                chance.show_chance,
                ("group", *random),
            ),
            Topic("extinction", self.tr("Chance of dying out"), chance.show_extinction, random),
        ]

    def _fit(self) -> list[Topic]:
        choices = ("fit",)
        return [
            Topic("fit", self.tr("The fit and its estimates"), fit.show_fit, choices),
            Topic(
                "residuals", self.tr("What the fit misses (residuals)"), fit.show_residuals, choices
            ),
            Topic(
                "profiles",
                self.tr("How sure each estimate is (profiles)"),
                fit.show_profiles,
                choices,
            ),
            Topic("aic", self.tr("Which model fits best (AIC)"), fit.show_aic, choices),
        ]

    def _explore(self) -> list[Topic]:
        ranged = ("parameter", "span")
        return [
            Topic(
                "family",
                self.tr("Vary one parameter"),
                explore.show_family,
                ("parameter", "values", "group"),
            ),
            Topic(
                "map",
                self.tr("Map of R0 over two parameters"),
                explore.show_map,
                (*ranged, "second", "second_span"),
            ),
            Topic(
                "bifurcation",
                self.tr("Bifurcation diagram"),
                explore.show_bifurcation,
                (*ranged, "group"),
            ),
            Topic("elasticities", self.tr("What moves R0 most"), explore.show_elasticities),
            Topic("thresholds", self.tr("Thresholds: where R0 is 1"), explore.show_thresholds),
        ]
