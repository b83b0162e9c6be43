"""What an analysis finds."""

from dataclasses import dataclass
from typing import Any, Literal

from core.analysis.routh import Routh, routh_of
from core.analysis.stability import Verdict
from core.scenario.scenario import Scenario
from core.text import Language, Text

EquilibriumKind = Literal["disease-free", "endemic"]

KIND_LABELS: dict[EquilibriumKind, Text] = {
    "disease-free": Text("Disease-free", "Bebas penyakit"),
    "endemic": Text("Endemic", "Endemik"),
}
VERDICT_LABELS: dict[Verdict, Text] = {
    "stable": Text("stable", "stabil"),
    "unstable": Text("unstable", "tidak stabil"),
    "undecided": Text("undecided", "belum dapat dipastikan"),
}


@dataclass(frozen=True)
class Equilibrium:
    """A steady state, whose `kind` is disease-free or endemic.

    Its `eigenvalues`, largest real part first, give the `verdict`: stable, unstable or undecided.
    """

    kind: EquilibriumKind
    state: dict[str, float]
    """Leaves out tallies, such as deaths, which have no steady value of their own."""
    eigenvalues: tuple[complex, ...]
    verdict: Verdict
    jacobian: dict[str, tuple[float, ...]]
    """One row a compartment, with the columns in the same order."""

    @property
    def routh(self) -> Routh | None:
        return routh_of(self.eigenvalues)

    @property
    def stable(self) -> bool:
        return self.verdict == "stable"


@dataclass(frozen=True)
class Analysis:
    """What `analyse` found for a `scenario`.

    `r0` is None where there is none. `equilibria` has any disease-free one first, `indicators`
    holds the model's own by name (None where undefined), and `notes` says what was assumed.
    """

    scenario: Scenario
    r0: float | None
    meaning: Text
    """What R0 says about the disease, or why there is none."""
    equilibria: tuple[Equilibrium, ...]
    indicators: dict[str, float | None]
    notes: tuple[Text, ...]

    def to_data(self, language: Language = "en") -> dict[str, Any]:
        """Plain data for JSON."""
        return {
            "model": self.scenario.model.id,
            "r0": self.r0,
            "meaning": self.meaning[language],
            "equilibria": [
                {
                    "kind": each.kind,
                    "state": each.state,
                    "stable": each.stable,
                    "verdict": each.verdict,
                    "eigenvalues": [[value.real, value.imag] for value in each.eigenvalues],
                    "jacobian": each.jacobian,
                    "characteristic_polynomial": each.routh and each.routh.coefficients,
                    "routh_table": each.routh and each.routh.rows,
                }
                for each in self.equilibria
            ],
            "indicators": self.indicators,
            "notes": [note[language] for note in self.notes],
        }
