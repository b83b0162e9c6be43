"""The one cache: results that several pages, and so several threads, ask for."""

import threading
from collections.abc import Callable
from typing import Generic, TypeVar

from core import Scenario
from core.scenario.setting import Calculation
from core.work import Watch

Result = TypeVar("Result")
Function = Callable[[Scenario, Watch], Result]

_CHECK_SECONDS = 0.02


def cached(
    calculation: Calculation, most: int = 2
) -> Callable[[Function[Result]], "Cached[Result]"]:
    """The function sees only the settings that affect `calculation`, and runs once for them.

    It keeps the `most` results last asked for. Two let a page be a frame behind a slider.
    """
    return lambda function: Cached(function, calculation, most)


class Cached(Generic[Result]):
    def __init__(self, function: Function[Result], calculation: Calculation, most: int) -> None:
        self._function, self._calculation, self._most = function, calculation, most
        self.kept: list[tuple[Scenario, Result]] = []
        """Newest first. It is replaced in one step, as other threads read it."""
        self._working = threading.Lock()
        self._share_done = 0.0

    def __call__(self, scenario: Scenario, watch: Watch) -> Result:
        """Waits for a thread that is already at it, and takes over if that one gives up."""
        inputs = scenario.inputs_of(self._calculation)
        while not (found := self._find(inputs)):
            if self._working.acquire(timeout=_CHECK_SECONDS):
                try:
                    return self._calculate(inputs, watch)
                finally:
                    self._working.release()
            watch.check()
            watch.progress(self._share_done)
        return found[1]

    def known(self, scenario: Scenario) -> Result | None:
        """The result if it is at hand, with no calculation."""
        found = self._find(scenario.inputs_of(self._calculation))
        return found[1] if found else None

    def keep(self, scenario: Scenario, result: Result) -> None:
        self.kept = [(scenario.inputs_of(self._calculation), result), *self.kept][: self._most]

    def _find(self, inputs: Scenario) -> tuple[Scenario, Result] | None:
        kept = self.kept
        found = next((each for each in kept if each[0] == inputs), None)
        if found and found is not kept[0]:
            self.kept = sorted(self.kept, key=lambda each: each is not found)
        return found

    def _calculate(self, inputs: Scenario, watch: Watch) -> Result:
        def report(share: float) -> None:
            self._share_done = share
            watch.progress(share)

        if found := self._find(inputs):
            return found[1]
        self._share_done = 0.0
        result = self._function(inputs, Watch(watch.cancelled, report))
        self.keep(inputs, result)
        return result
