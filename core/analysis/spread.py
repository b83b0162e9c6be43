"""What the parameters' ranges do to the curves and the totals."""

from dataclasses import dataclass

import numpy as np

from core.analysis.bands import RUNS_AT_ONCE, Quantiles, band_times, quantiles_of
from core.analysis.sampling import Ensemble, draws_of, runs_of
from core.arrays import Floats
from core.scenario.scenario import Scenario
from core.solve.simulation import even_times
from core.text import Text
from core.work import UNWATCHED, Watch

_THINNED = Text(
    "There are too many points for bands, so the times are {step} apart, and each count is a total "
    "over that long.",
    "Titiknya terlalu banyak untuk pita, jadi waktunya berjarak {step}, dan tiap jumlah dihitung "
    "selama selang itu.",
)
_LEFT_OUT = Text(
    "{failed} of {runs} runs failed and are left out, so the bands may be too narrow. {why}",
    "{failed} dari {runs} simulasi gagal dan tidak dihitung, sehingga pita mungkin terlalu sempit. "
    "{why}",
)


@dataclass(frozen=True, eq=False)
class Spread:
    """Every array of quantiles has `bands.LEVELS` along its first axis."""

    scenario: Scenario
    runs: int
    times: Floats
    states: dict[str, Floats]
    counts: dict[str, Floats]
    """Of the totals over the interval that ends at each time."""
    totals: dict[str, Floats]
    """Of each count over the whole run."""
    warnings: tuple[Text, ...]


def spread(scenario: Scenario, watch: Watch = UNWATCHED, times: Floats | None = None) -> Spread:
    """Return the Spread of the curves and totals of `scenario` over its parameters' ranges.

    Each parameter with a range is drawn evenly from it, independently of the others. The bands are
    at `times`, or else at the output times, thinned if they are many. `watch` follows or cancels
    the work.
    """
    model, runs, draws = scenario.model, runs_of(scenario.study), draws_of(scenario)
    thinned = []
    if times is None:
        curves = len(model.compartments) + len(model.counts)
        times = band_times(even_times(scenario.until, scenario.points), curves)
        thinned = [_THINNED.format(step=float(times[1]))] * (len(times) < scenario.points)
    ensemble = Ensemble(scenario, times)
    states, counts, totals = Quantiles(runs), Quantiles(runs), []
    for some_states, some_counts in ensemble.parts(draws, RUNS_AT_ONCE, watch):
        totals.append(some_counts.sum(axis=0))
        states.add(some_states)
        counts.add(some_counts)
    warnings = thinned + ensemble.warnings
    if failure := ensemble.failure:
        if 2 * ensemble.failed > runs:
            raise failure
        warnings.append(_LEFT_OUT.format(failed=ensemble.failed, runs=runs, why=failure.text))
    names = [count.name for count in model.counts]
    return Spread(
        scenario=scenario,
        runs=runs,
        times=times,
        states=dict(zip(model.compartment_names, np.moveaxis(states.result(), 2, 0), strict=True)),
        counts=dict(zip(names, np.moveaxis(counts.result(), 2, 0), strict=True)),
        totals=dict(zip(names, quantiles_of(np.concatenate(totals, axis=1)).T, strict=True)),
        warnings=tuple(warnings),
    )
