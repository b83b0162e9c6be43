"""The controls above an analysis page: which widget edits each choice of the study, and where."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QLabel, QVBoxLayout, QWidget

from core import Model, Scenario
from core.analysis import choices, sampling, stochastic_runs
from core.model.quantity import Quantity
from core.scenario.run_settings import POPULATION, RUNS, SEED
from core.scenario.study import Study
from gui.document import Document
from gui.language import say
from gui.results import Results
from gui.topics.display import Topic
from gui.widgets.controls import Controls
from gui.widgets.experiments import ExperimentButtons
from gui.widgets.fit_controls import FitControls
from gui.widgets.pins import PinButtons
from gui.widgets.plain import ERROR_STYLE, plain_label
from gui.widgets.starts import StartButtons
from gui.widgets.study_fields import NumbersField, StudyField, WholeField
from gui.widgets.study_pickers import EquilibriumPicker, OutputPicker, QuantityPicker

_Picker = QuantityPicker | OutputPicker | EquilibriumPicker
_Control = StudyField | _Picker | StartButtons | PinButtons | FitControls | ExperimentButtons


class StudyControls(Controls):
    def __init__(self, document: Document, results: Results) -> None:
        super().__init__()
        self._document, self._results = document, results
        self.widgets: dict[str, _Control] = {}
        self._built_for: tuple[str, Model] | None = None
        self._refused_in: Study | None = None
        self._panel = QWidget()
        self.problem = plain_label(style=ERROR_STYLE)
        self._layout = QVBoxLayout(self)
        self._layout.setContentsMargins(0, 0, 0, 0)
        self._layout.addWidget(self._panel)
        self._layout.addWidget(self.problem)
        self.problem.hide()

    @property
    def focusable(self) -> list[QWidget]:
        return [each for each in super().focusable if self._panel.isAncestorOf(each)]

    def show_for(self, topic: Topic) -> None:
        scenario = self._document.scenario
        if self._built_for != (topic.id, scenario.model):
            self._built_for = topic.id, scenario.model
            needs_parameters = "parameter" in topic.controls and not scenario.model.parameters
            self._build(() if needs_parameters else topic.controls)
        if self._refused_in not in (None, scenario.study):
            self._show_problem("")
        for widget in self.widgets.values():
            widget.show_scenario(scenario)

    def commit_typing(self) -> bool:
        """False where what was being typed is refused."""
        taken = [field.commit() for field in self._fields]
        return all(taken)

    @property
    def _fields(self) -> list[StudyField]:
        return [each for each in self.widgets.values() if isinstance(each, StudyField)]

    def _show_problem(self, problem: str) -> None:
        self._refused_in = self._document.scenario.study if problem else None
        self.problem.setText(problem)
        self.problem.setVisible(bool(problem))

    def _build(self, keys: tuple[str, ...]) -> None:
        for field in self._fields:
            field.setModified(False)  # Or losing the focus would apply it to another model.
        old, self._panel, self.widgets = self._panel, QWidget(), {}
        grid = QGridLayout(self._panel)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(3)
        for index, key in enumerate(keys):
            caption, widget = self._control(key)
            row, column = divmod(2 * index, 4)
            if caption:
                widget.setAccessibleName(caption)
                grid.addWidget(QLabel(caption), row, column, Qt.AlignmentFlag.AlignRight)
            grid.addWidget(widget, row, column + bool(caption), 1, 2 - bool(caption))
            grid.setColumnStretch(column + 1, 1)
            self.widgets[key] = widget
        for field in self._fields:
            field.committed.connect(self._show_problem)
        self._layout.replaceWidget(old, self._panel)
        old.hide()
        old.deleteLater()
        self._show_problem("")
        self.setVisible(bool(keys))
        self.rebuilt.emit()

    def _control(self, key: str) -> tuple[str, _Control]:
        """With its caption."""
        document, model = self._document, self._document.scenario.model
        first, second = choices.chosen_parameter, choices.chosen_second
        pickers = {
            "parameter": (self.tr("Vary"), model.parameters, first),
            "second": (self.tr("and"), model.parameters, second),
            "group": (self.tr("Show"), model.compartments, choices.chosen_compartment),
            "across": (self.tr("Across"), model.compartments, choices.chosen_across),
        }
        numbers = {
            "values": (self.tr("Values"), first, choices.chosen_values),
            "span": (self.tr("From; to"), first, choices.chosen_span),
            "second_span": (self.tr("From; to"), second, choices.chosen_second_span),
        }
        if key in pickers:
            caption, options, picked = pickers[key]
            return caption, QuantityPicker(document, key, options, picked)
        if key in numbers:
            caption, owner, typed = numbers[key]
            return caption, NumbersField(document, key, owner, typed)
        others: dict[str, Callable[[], tuple[str, _Control]]] = {
            "runs": lambda: self._whole(RUNS, lambda _: sampling.USUAL_RUNS),
            "chance_runs": lambda: self._whole(RUNS, lambda _: stochastic_runs.USUAL_RUNS),
            "seed": lambda: self._whole(SEED, lambda _: Study.seed),
            "population": lambda: self._whole(POPULATION, stochastic_runs.counted_population),
            "output": lambda: (self.tr("Effect on"), OutputPicker(document)),
            "equilibrium": lambda: (
                self.tr("Equilibrium"),
                EquilibriumPicker(document, self._results),
            ),
            "starts": lambda: ("", StartButtons(document)),
            "pins": lambda: ("", PinButtons(document)),
            "experiments": lambda: ("", ExperimentButtons(document)),
            "fit": self._fit,
        }
        return others[key]()

    def _whole(
        self, quantity: Quantity, usual: Callable[[Scenario], int | None]
    ) -> tuple[str, _Control]:
        return say(quantity.label), WholeField(self._document, quantity, usual)

    def _fit(self) -> tuple[str, _Control]:
        _, self.widgets["population"] = self._whole(POPULATION, lambda _: None)
        return "", FitControls(self._document, self.widgets["population"])
