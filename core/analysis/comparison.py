"""Scenarios side by side, and what each averts against the first."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from core.analysis.peaks import Peak, peak_of
from core.analysis.r0_grid import r0_at
from core.errors import refuse
from core.scenario.scenario import Scenario
from core.solve.simulation import Simulation, simulate
from core.work import UNWATCHED, Watch


@dataclass(frozen=True)
class Summary:
    simulation: Simulation
    r0: float
    """NaN where there is none."""
    totals: dict[str, float]
    """Each count over the whole run."""
    _peaks: dict[str, Peak] = field(default_factory=dict, repr=False, compare=False)

    def peak(self, group: str) -> Peak:
        if group not in self._peaks:
            self._peaks[group] = peak_of(self.simulation, group)
        return self._peaks[group]

    def outcomes_averted(self, baseline: "Summary") -> dict[str, float]:
        """Negative where this scenario has more than the baseline."""
        return {name: _saved(baseline.totals[name], total) for name, total in self.totals.items()}


def summarise(simulation: Simulation) -> Summary:
    totals = {name: float(values.sum()) for name, values in simulation.counts.items()}
    return Summary(simulation, r0_at(simulation.scenario, {}), totals)


def compare(scenarios: Sequence[Scenario], watch: Watch = UNWATCHED) -> list[Summary]:
    """Run `scenarios` of one model, and return for each a Summary of its R0, totals and peaks.

    All are run over the last one's time span, because totals over unequal spans mislead. `watch`
    follows or cancels the work.
    """
    if len({scenario.model for scenario in scenarios}) != 1:
        raise refuse(
            "Only scenarios of one model can be compared. Choose the same model for all.",
            "Hanya skenario dari satu model yang dapat dibandingkan. Pilih model yang sama.",
        )
    return [
        summarise(simulate(replace(scenario, until=scenarios[-1].until), watch.cancelled))
        for scenario in watch.each(scenarios)
    ]


def differing_values(scenarios: Sequence[Scenario]) -> list[str]:
    """The parameters and compartments whose values are not the same in all."""
    model = scenarios[0].model
    names = model.parameter_names + model.compartment_names
    return [name for name in names if len({each.value(name) for each in scenarios}) > 1]


def _saved(before: float, after: float) -> float:
    """A difference within the solver's error is none."""
    return 0.0 if abs(before - after) <= 1e-8 * abs(before) else before - after
