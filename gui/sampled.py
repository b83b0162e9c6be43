"""Keeps the bands and R0's spread in step with the document, apart from the run itself."""

import math
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np
from PySide6.QtCore import QObject, Signal

from core import NapasError, Scenario, r0_spread, simulate, spread
from core.analysis.bands import most_times
from core.analysis.r0_spread import R0Spread
from core.analysis.spread import Spread
from core.arrays import Floats
from core.solve.segments import breakpoints
from core.text import Text
from core.work import Watch
from gui.latest import UNEXPECTED, Latest, Request
from gui.remembered import Remembered

_STRAY = 0.005  # Of a curve's peak.


@dataclass(frozen=True)
class Shading:
    spread: Spread | None = None
    problem: Text = Text()


class Sampled(QObject):
    changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.bands, self.r0 = Latest(self), Latest(self)
        self.bands.changed.connect(self._request_r0)
        self.bands.changed.connect(self.changed)

    @property
    def is_wanted(self) -> bool:
        return self.bands.wanted is not None

    @property
    def is_current(self) -> bool:
        return self.bands.is_current or not self.is_wanted

    @property
    def shading(self) -> Shading | None:
        """None while there is none, or it is noticeably out of date."""
        shading: Shading | None = self._recent(self.bands)
        return shading

    @property
    def r0_sentence(self) -> Text | None:
        sentence: Text | None = self._recent(self.r0) if self.shading else None
        return sentence

    def follow(self, scenario: Scenario) -> None:
        """The bands take every core, so they are only held here until the page has been painted."""
        if not scenario.ranges:
            self.bands.cancel()
            self.r0.cancel()
            return
        inputs, subject = for_sampling(scenario), (scenario.model, list(scenario.ranges))
        failure = Shading(problem=UNEXPECTED)
        self.bands.hold(Request(subject, inputs, partial(shading_of, inputs), failure))
        if self.bands.is_current:
            self._request_r0()

    def _request_r0(self) -> None:
        """After the bands, which would otherwise have to share the interpreter with it."""
        if self.shading and (asked := self.bands.answered):
            work = partial(_r0_sentence, asked.inputs)
            self.r0.request(Request(asked.subject, asked.inputs, work, Text()))

    @staticmethod
    def _recent(latest: Latest) -> Any:
        wanted, answered = latest.wanted, latest.answered
        fits = wanted and answered and wanted.subject == answered.subject
        return latest.result if fits and not latest.is_lagging else None


def for_sampling(scenario: Scenario) -> Scenario:
    """Without the choices that change no draw, so that these start no new calculation."""
    study = scenario.study
    return scenario.bare.with_study(ranges=study.ranges, runs=study.runs, seed=study.seed)


def shading_of(scenario: Scenario, watch: Watch) -> Shading:
    try:
        return Shading(bands_of(scenario, watch))
    except NapasError as error:
        return Shading(problem=error.text)


def bands_of(scenario: Scenario, watch: Watch) -> Spread:
    return _bands(for_sampling(scenario), watch)


def r0_spread_of(scenario: Scenario, watch: Watch) -> R0Spread | None:
    return _r0_spreads(for_sampling(scenario), watch)


def _drawn_spread(scenario: Scenario, watch: Watch) -> Spread:
    return spread(scenario, watch, _drawn_times(scenario, watch))


# Under a slider, a page can be a frame behind the plot.
_bands, _r0_spreads = Remembered(_drawn_spread, most=2), Remembered(r0_spread, most=2)


def _drawn_times(scenario: Scenario, watch: Watch) -> Floats:
    """A band's soft edge needs fewer points than a curve, unless the curve bends sharply."""
    run = simulate(replace(scenario, method="auto"), watch.cancelled)
    times = run.fine_times

    def is_enough(stride: int) -> bool:
        return all(
            np.abs(np.interp(times, times[::stride], sizes[::stride]) - sizes)[:-stride].max()
            <= _STRAY * np.abs(sizes).max()
            for sizes in run.fine_states.values()
        )

    least = math.ceil(len(times) / (2 * most_times(len(run.states) + len(run.counts))))
    stride = max(least, next(filter(is_enough, (4 * least, 2 * least)), 1))
    corners = [time for time in breakpoints(scenario.interventions) if time < scenario.until]
    return np.unique([*times[::stride], *corners, scenario.until])


def _r0_sentence(scenario: Any, watch: Watch) -> Text:
    found = r0_spread_of(scenario, watch)
    return found.sentence if found else Text()
