"""Global sensitivity: which parameters' ranges account for the spread of an output."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from core import limits
from core.analysis import choices
from core.analysis.analyse import analyse
from core.analysis.bands import RUNS_AT_ONCE
from core.analysis.estimate import Estimate
from core.analysis.peaks import highest_values
from core.analysis.r0_grid import r0_over
from core.analysis.sampling import Draws, Ensemble, latin_hypercube, runs_of, scaled
from core.arrays import Floats
from core.errors import refuse, too_many
from core.scenario.ranges import Span, usual_range
from core.scenario.scenario import Scenario
from core.scenario.study import PEAK, R0
from core.solve.simulation import even_times, refined
from core.text import Text
from core.work import UNWATCHED, Watch

_RESAMPLES = 400
_NUMBERS_AT_ONCE = 4_000_000
_REFINEMENTS, _MOST_TIMES = 6, 10_000
_NORMAL_95 = 1.959964
_CONSTANT = 1e-5  # An output that varies less than this shows only the solver's error.


@dataclass(frozen=True)
class Sensitivity:
    output: str
    ranges: dict[str, Span]
    runs: int
    indices: dict[str, dict[str, Estimate]]
    """By kind (`prcc`, or `first_order` and `total_order`), then by parameter."""
    notes: tuple[Text, ...]
    warnings: tuple[Text, ...]


def prcc(scenario: Scenario, watch: Watch = UNWATCHED) -> Sensitivity:
    """Return how each uncertain parameter of `scenario` moves the study's output.

    The Sensitivity holds partial rank correlations over a Latin hypercube, with Fisher's intervals.
    Where no parameter has a range, each is varied by 20%. `watch` follows or cancels the work.
    """
    from scipy.stats import rankdata

    study = _Study(scenario)
    runs, size = runs_of(scenario.study), len(study.ranges)
    if runs < 2 * size + 10:
        raise refuse(
            "{runs} runs are too few for {size} parameters. Use {least} or more.",
            "{runs} simulasi terlalu sedikit untuk {size} parameter. Gunakan {least} atau lebih.",
            runs=runs,
            size=size,
            least=2 * size + 10,
        )
    draws = latin_hypercube(study.ranges, runs, scenario.study.seed)
    ranks = rankdata([*draws.values(), study.varying(study.outputs(draws, watch))], axis=1)
    ranks -= ranks.mean(axis=1, keepdims=True)
    inputs, output = ranks[:-1], ranks[-1]
    inverse = np.linalg.inv(inputs @ inputs.T)
    slopes = inverse @ inputs @ output
    # Where one parameter alone decides the output, nothing is left, and the others would be 0/0.
    left = max(np.sum((output - slopes @ inputs) ** 2), 1e-14 * output @ output)
    found = slopes / np.sqrt(slopes**2 + left * np.diag(inverse))
    centre, margin = np.arctanh(found), _NORMAL_95 * np.sqrt(1.06 / (runs - size - 2))
    ends = np.tanh([centre - margin, centre + margin])
    return study.result(runs, {"prcc": np.array([found, *ends])})


def sobol(scenario: Scenario, watch: Watch = UNWATCHED) -> Sensitivity:
    """Return each uncertain parameter's share in the variance of an output, as a Sensitivity.

    It holds Saltelli's first-order and total indices, with percentile bootstrap intervals, for the
    same output and ranges of `scenario` as `prcc`. `watch` follows or cancels the work.
    """
    from scipy.stats import qmc

    study = _Study(scenario)
    size, base = len(study.ranges), 1 << (runs_of(scenario.study) - 1).bit_length()
    runs = base * (size + 2)
    if runs > limits.SOBOL_RUNS:
        what = Text("runs for Sobol indices", "simulasi untuk indeks Sobol")
        raise too_many(what, runs, limits.SOBOL_RUNS)
    random = np.random.default_rng(scenario.study.seed)
    first, second = np.split(qmc.Sobol(2 * size, rng=random).random(base).T, 2)
    quiet, rows = Watch(watch.cancelled), np.arange(size)[:, None]
    # The first sample, the second, then the first with one parameter at a time from the second.
    swaps = [rows < 0, rows >= 0, *(rows == row for row in range(size))]
    outputs = np.array(
        [
            study.outputs(scaled(study.ranges, np.where(swap, second, first)), quiet)
            for swap in watch.each(swaps)
        ]
    )
    study.varying(outputs[:2])
    # SciPy fails on one parameter with one repeat, so there are always two or more.
    at_once, again = max(2, min(_NUMBERS_AT_ONCE // runs, _RESAMPLES)), []
    for _ in quiet.each(range(0, _RESAMPLES, at_once)):
        again.append(_indices(outputs[:, random.integers(base, size=(at_once, base))]))
    ends = np.quantile(np.concatenate(again, axis=1), [0.025, 0.975], axis=1)
    # Sampling error can carry an estimate past what a share can be.
    table = np.clip([_indices(np.stack([outputs] * 2, axis=1))[:, 0], *ends], 0, 1)
    return study.result(runs, {"first_order": table[:, 0], "total_order": table[:, 1]})


def _indices(outputs: Floats) -> Floats:
    """From (sample, repeat, run) to (order, repeat, parameter)."""
    from scipy.stats import sobol_indices

    samples: Any = {"f_A": outputs[0], "f_B": outputs[1], "f_AB": outputs[2:]}
    found = sobol_indices(func=samples, n=outputs.shape[2])
    return np.reshape([found.first_order, found.total_order], (2, outputs.shape[1], -1))


class _Study:
    def __init__(self, scenario: Scenario) -> None:
        model, self._notes = scenario.model, []
        choices.chosen_parameter(scenario)  # Refuses a model that has none.
        ranges = scenario.ranges
        if not ranges:
            ranges = {p.name: usual_range(p, scenario.value(p.name)) for p in model.parameters}
            self._notes.append(_USUAL_RANGES)
        self.ranges = {name: (low, high) for name, (low, high) in ranges.items() if low < high}
        if fixed := [name for name in ranges if name not in self.ranges]:
            self._notes.append(_FIXED.format(names=", ".join(fixed)))
        if not self.ranges:
            raise refuse(
                "Every range is a single value. Give a parameter a wider range.",
                "Semua rentang hanya berisi satu nilai. Perlebar rentang salah satu parameter.",
            )
        self._scenario, self._output = scenario, choices.chosen_output(scenario)
        ends = even_times(scenario.until, 2)
        self._ensemble = Ensemble(
            scenario, refined(ends, scenario) if self._output == PEAK else ends
        )

    def outputs(self, draws: Draws, watch: Watch) -> Floats:
        scenario = self._scenario
        if self._output == R0:
            values = r0_over(scenario, draws, watch)
            if np.isnan(values).any():
                run = int(np.isnan(values).argmax())
                example = scenario.with_values({name: row[run] for name, row in draws.items()})
                raise refuse(*_NOT_EVERYWHERE, why=analyse(example, watch.cancelled).meaning)
            return values
        if self._output == PEAK:
            return self._peaks(draws, watch)
        column = [count.name for count in scenario.model.counts].index(self._output)
        return np.concatenate([counts[1, column] for _, counts in self._parts(draws, watch)])

    def _peaks(self, draws: Draws, watch: Watch) -> Floats:
        """Read off the times alone, a peak would seem to depend on whatever moves it in time."""
        scenario, ensemble = self._scenario, self._ensemble
        index = scenario.model.compartment_names.index(choices.chosen_compartment(scenario))
        for _ in range(_REFINEMENTS):
            parts = [
                highest_values(
                    scenario.interventions, ensemble.times, states[:, index], _CONSTANT / 3
                )
                for states, _ in self._parts(draws, watch)
            ]
            peaks, wanted = map(np.concatenate, zip(*parts, strict=True))
            times = np.union1d(ensemble.times, wanted)
            if not len(ensemble.times) < len(times) <= _MOST_TIMES:
                break
            ensemble.times = times
        return np.asarray(peaks)

    def _parts(self, draws: Draws, watch: Watch) -> Iterator[tuple[Floats, Floats]]:
        model, ensemble = self._scenario.model, self._ensemble
        numbers = len(ensemble.times) * (len(model.compartments) + len(model.counts))
        size = max(1, min(_NUMBERS_AT_ONCE // numbers, RUNS_AT_ONCE))
        for part in ensemble.parts(draws, size, watch):
            if ensemble.failure:
                raise refuse(*_NOT_EVERYWHERE, why=ensemble.failure.text)
            yield part

    def varying(self, outputs: Floats) -> Floats:
        if np.ptp(outputs) <= _CONSTANT * np.abs(outputs).max():
            raise refuse(
                "{output} is {value} in every run, so no parameter matters to it here. Choose "
                "another output, or other ranges.",
                "{output} bernilai {value} pada semua simulasi, jadi tidak ada parameter yang "
                "berpengaruh. Pilih keluaran lain, atau ubah rentangnya.",
                output=choices.output_label(self._scenario, self._output),
                value=float(f"{outputs.mean():.5g}"),
            )
        return outputs

    def result(self, runs: int, tables: Mapping[str, Floats]) -> Sensitivity:
        indices = {
            kind: {n: Estimate(*row) for n, row in zip(self.ranges, table.T.tolist(), strict=True)}
            for kind, table in tables.items()
        }
        warnings = tuple(self._ensemble.warnings)
        return Sensitivity(self._output, self.ranges, runs, indices, tuple(self._notes), warnings)


_USUAL_RANGES = Text(
    "No parameter has a range of its own, so each is varied by 20% either way.",
    "Belum ada parameter yang diberi rentang, jadi masing-masing diubah 20% ke atas dan ke bawah.",
)
_FIXED = Text(
    "Left out, because their range is one value: {names}.",
    "Tidak disertakan, karena rentangnya hanya satu nilai: {names}.",
)
_NOT_EVERYWHERE = (
    "Some values in the ranges give no result, and the indices need all of them. {why}",
    "Sebagian nilai dalam rentang tidak memberi hasil, padahal indeks memerlukan semuanya. {why}",
)
