"""What the parameters' ranges do to the curves, to the totals and to R0."""

from dataclasses import dataclass

import numpy as np

from core.analysis.bands import RUNS_AT_ONCE, Quantiles, band_times, quantiles_of
from core.analysis.estimate import percentage
from core.analysis.meaning import ratio_text
from core.analysis.r0_grid import r0_over
from core.analysis.sampling import USUAL_RUNS, Ensemble, latin_hypercube
from core.arrays import Floats
from core.errors import refuse
from core.model.ranges import Span
from core.model.scenario import Scenario
from core.text import Text
from core.work import UNWATCHED, Watch


@dataclass(frozen=True, eq=False)
class Spread:
    """Every array of quantiles has `bands.LEVELS` along its first axis."""

    scenario: Scenario
    ranges: dict[str, Span]
    runs: int
    times: Floats
    states: dict[str, Floats]
    counts: dict[str, Floats]
    """Of the totals over the interval that ends at each time."""
    totals: dict[str, Floats]
    """Of each count over the whole run."""
    r0_values: Floats
    """Sorted, from the runs that have an R0."""
    warnings: tuple[Text, ...]

    @property
    def r0(self) -> Floats | None:
        return quantiles_of(self.r0_values) if len(self.r0_values) else None

    @property
    def r0_above_one(self) -> float | None:
        """As a share of the runs that have an R0."""
        return float(np.mean(self.r0_values > 1)) if len(self.r0_values) else None

    @property
    def r0_sentence(self) -> Text:
        if self.r0 is None or self.r0_above_one is None:
            return Text()
        low, high = ratio_text(self.r0[0]), ratio_text(self.r0[-1])
        if self.r0_values[-1] - self.r0_values[0] <= 1e-9 * self.r0_values[-1]:
            return Text(
                "The ranges leave R0 at {r0}.", "Rentang ini tidak mengubah R0: tetap {r0}."
            ).format(r0=low)
        return Text(
            "Over the ranges, R0 is {low} to {high} (95% of runs), and above 1 in {share}.",
            "Dalam rentang ini R0 {low} sampai {high} (95% simulasi), dan di atas 1 pada {share}.",
        ).format(low=low, high=high, share=share_of_runs(self.r0_above_one))


def spread(scenario: Scenario, watch: Watch = UNWATCHED, times: Floats | None = None) -> Spread:
    """Each parameter with a range is drawn evenly from it, independently of the others."""
    model, ranges, runs = scenario.model, scenario.ranges, scenario.study.runs or USUAL_RUNS
    if not ranges:
        raise refuse(
            "No parameter has a range. Give one with --range NAME=LOW:HIGH.",
            "Belum ada parameter yang diberi rentang. Berikan dengan --range NAMA=RENDAH:TINGGI.",
        )
    if times is None:
        times = band_times(scenario, len(model.compartments) + len(model.counts))
    draws, ensemble = latin_hypercube(ranges, runs, scenario.study.seed), Ensemble(scenario, times)
    states, counts, totals = Quantiles(runs), Quantiles(runs), []
    for some_states, some_counts in ensemble.parts(draws, RUNS_AT_ONCE, watch):
        totals.append(some_counts.sum(axis=0))
        states.add(some_states)
        counts.add(some_counts)
    warnings = ensemble.warnings
    if ensemble.failure:
        if 2 * ensemble.failed > runs:
            raise ensemble.failure
        warnings.append(
            _LEFT_OUT.format(failed=ensemble.failed, runs=runs, why=ensemble.failure.text)
        )
    r0 = r0_over(scenario, draws, Watch(watch.cancelled))
    known = np.sort(r0[np.isfinite(r0)])
    if 0 < len(known) < runs:
        warnings.append(_NO_R0.format(missing=runs - len(known), runs=runs))
    names = [count.name for count in model.counts]
    return Spread(
        scenario=scenario,
        ranges=ranges,
        runs=runs,
        times=times,
        states=dict(zip(model.compartment_names, np.moveaxis(states.result(), 2, 0), strict=True)),
        counts=dict(zip(names, np.moveaxis(counts.result(), 2, 0), strict=True)),
        totals=dict(zip(names, quantiles_of(np.concatenate(totals, axis=1)).T, strict=True)),
        r0_values=known,
        warnings=tuple(warnings),
    )


def share_of_runs(share: float) -> Text:
    """Never rounded to 0% or 100%, which would claim a certainty that a sample cannot give."""
    if share in (0, 1):
        return Text("every run", "semua simulasi") if share else Text("no run", "nol simulasi")
    return Text("{share} of runs", "{share} simulasi").format(share=percentage(share))


_LEFT_OUT = Text(
    "{failed} of {runs} runs failed and are left out, so the bands may be too narrow. {why}",
    "{failed} dari {runs} simulasi gagal dan tidak dihitung, sehingga pita mungkin terlalu sempit. "
    "{why}",
)
_NO_R0 = Text(
    "{missing} of {runs} runs have no R0, and are left out of its spread.",
    "{missing} dari {runs} simulasi tidak memiliki R0, dan tidak dihitung dalam sebarannya.",
)
