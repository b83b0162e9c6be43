"""What the parameters' ranges do to R0."""

from dataclasses import dataclass

import numpy as np

from core.analysis.bands import quantiles_of
from core.analysis.estimate import percentage
from core.analysis.meaning import ratio_text
from core.analysis.r0_grid import r0_over
from core.analysis.sampling import draws_of
from core.arrays import Floats
from core.scenario.scenario import Scenario
from core.text import Text
from core.work import UNWATCHED, Watch


@dataclass(frozen=True, eq=False)
class R0Spread:
    values: Floats
    """Sorted, from the runs that have an R0."""
    missing: int
    """The runs that have none."""

    @property
    def quantiles(self) -> Floats:
        """At `bands.LEVELS`."""
        return quantiles_of(self.values)

    @property
    def above_one(self) -> float:
        return float(np.mean(self.values > 1))

    @property
    def varies(self) -> bool:
        return bool(np.ptp(self.values) > 1e-9 * self.values[-1])

    @property
    def sentence(self) -> Text:
        low, high = map(ratio_text, self.quantiles[[0, -1]].tolist())
        if self.varies:
            found = Text(
                "Over the ranges, R0 is {low} to {high} (95% of runs), and above 1 in {share}.",
                "Dalam rentang ini R0 {low} sampai {high} (95% simulasi), dan di atas 1 pada "
                "{share}.",
            )
        else:
            found = Text("The ranges leave R0 at {low}.", "Rentang ini tidak mengubah R0: {low}.")
        left_out = Text(
            "That leaves out {missing} runs with no R0.",
            "Ini tanpa {missing} simulasi yang tidak memiliki R0.",
        )
        whole = Text.join([found, *[left_out] * bool(self.missing)])
        return whole.format(low=low, high=high, share=self._share, missing=self.missing)

    @property
    def _share(self) -> Text:
        """0% or 100% would claim a certainty that a sample cannot give."""
        if self.above_one in (0, 1):
            every, none = Text("every run", "semua simulasi"), Text("no run", "0 simulasi")
            return every if self.above_one else none
        return Text("{share} of runs", "{share} simulasi").format(share=percentage(self.above_one))


def r0_spread(scenario: Scenario, watch: Watch = UNWATCHED) -> R0Spread | None:
    """Return R0's spread over the ranges of `scenario`, or None where no run has an R0.

    It uses the same draws as `spread`. `watch` follows or cancels the work.
    """
    r0 = r0_over(scenario, draws_of(scenario), watch)
    known = np.sort(r0[np.isfinite(r0)])
    return R0Spread(known, len(r0) - len(known)) if len(known) else None
