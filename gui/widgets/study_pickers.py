"""The listed choices of a study: a parameter or group, an output, or an equilibrium."""

from collections.abc import Callable, Sequence

from core import Scenario
from core.analysis import choices
from core.model.quantity import Quantity
from core.scenario.study import PEAK, Study, outputs_of
from core.text import excerpt
from gui.document import Document
from gui.language import say
from gui.plots.captions import label_of
from gui.results import Results
from gui.topics.equilibria import chosen_index, names_of
from gui.widgets.choice import Choice

_CHARACTERS = 8
_DEPENDANTS = {"parameter": ("values", "span"), "second": ("second_span",)}
"""Numbers that were typed for one parameter mean nothing for another."""


class QuantityPicker(Choice):
    def __init__(
        self,
        document: Document,
        key: str,
        options: Sequence[Quantity],
        chosen: Callable[[Scenario], str],
    ) -> None:
        super().__init__(_CHARACTERS)
        self._document, self._key, self._chosen = document, key, chosen
        for each in options:
            self.addItem(label_of(each), each.name)
        self.activated.connect(self._take)

    def show_scenario(self, scenario: Scenario) -> None:
        self.select(self._chosen(scenario))

    def _take(self) -> None:
        scenario = self._document.scenario
        if self.currentData() != self._chosen(scenario):
            cleared = {name: getattr(Study, name) for name in _DEPENDANTS.get(self._key, ())}
            self._document.edit(scenario.with_study(**{self._key: self.currentData()}, **cleared))


class OutputPicker(Choice):
    def __init__(self, document: Document) -> None:
        super().__init__(_CHARACTERS)
        self._document, scenario = document, document.scenario
        self._options: list[dict[str, str]] = []
        for output in outputs_of(scenario.model):
            groups = scenario.model.compartment_names if output == PEAK else ()
            peaks = [{"output": output, "group": group} for group in groups]
            self._options += peaks or [{"output": output}]
        for option in self._options:
            label = choices.output_label(scenario.with_study(**option), option["output"])
            self.addItem(excerpt(say(label)))
        self.activated.connect(self._take)

    def show_scenario(self, scenario: Scenario) -> None:
        now = {
            "output": choices.chosen_output(scenario),
            "group": choices.chosen_compartment(scenario),
        }
        self.setCurrentIndex([each.items() <= now.items() for each in self._options].index(True))

    def _take(self, index: int) -> None:
        self._document.edit(self._document.scenario.with_study(**self._options[index]))


class EquilibriumPicker(Choice):
    def __init__(self, document: Document, results: Results) -> None:
        super().__init__(_CHARACTERS)
        self._document, self._results = document, results
        self.activated.connect(self._take)

    def show_scenario(self, scenario: Scenario) -> None:
        basis = self._results.basis("analysis")
        if basis and basis.analysis:
            names = names_of(basis.analysis.equilibria)
            if names != [self.itemText(index) for index in range(self.count())]:
                self.clear()
                self.addItems(names)
            self.setCurrentIndex(chosen_index(basis))

    def _take(self, index: int) -> None:
        self._document.edit(self._document.scenario.with_study(equilibrium=index + 1))
