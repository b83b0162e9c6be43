"""Pinning the scenario for comparison, and managing the pins."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QInputDialog, QMenu, QPushButton, QWidget

from core import Scenario, limits
from core.scenario.study import Pin
from core.text import excerpt
from gui.features.models.compare.comparison import letter_of
from gui.state.document import Document
from gui.widgets.plain import in_a_row, without_mnemonics


class PinButtons(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.pin_button = QPushButton(self.tr("Pin this scenario"))
        self.pinned_button = QPushButton(self.tr("Pinned"))
        self.menu = QMenu(self)
        self.pinned_button.setMenu(self.menu)
        in_a_row(self, self.pin_button, self.pinned_button)
        self.pin_button.clicked.connect(self._pin)
        self.menu.aboutToShow.connect(self.fill_menu)

    @property
    def _pins(self) -> tuple[Pin, ...]:
        return self._document.scenario.study.pins

    def show_scenario(self, scenario: Scenario) -> None:
        pins = scenario.study.pins
        is_new = not any(pin.scenario.same_numbers_as(scenario) for pin in pins)
        self.pin_button.setEnabled(is_new and len(pins) < limits.CURVES - 1)
        self.pinned_button.setEnabled(bool(pins))

    def fill_menu(self) -> None:
        for submenu in self.menu.findChildren(QMenu):
            submenu.deleteLater()
        self.menu.clear()
        for index, pin in enumerate(self._pins):
            others = self._pins[:index] + self._pins[index + 1 :]
            name = without_mnemonics(excerpt(pin.name, 40))
            menu = self.menu.addMenu(f"&{letter_of(index)}  {name}")
            menu.addAction(self.tr("Go back to its values"), partial(self._restore, pin))
            menu.addAction(self.tr("Make it the baseline (A)"), partial(self._keep, (pin, *others)))
            menu.addAction(self.tr("Rename…"), partial(self._rename, index))
            menu.addAction(self.tr("Remove"), partial(self._keep, others))
        self.menu.addSeparator()
        self.menu.addAction(self.tr("Remove all"), partial(self._keep, ()))

    def _keep(self, pins: Sequence[Pin]) -> None:
        self._document.edit(self._document.scenario.with_study(pins=tuple(pins)))

    def _pin(self) -> None:
        self._keep([*self._pins, Pin(self._document.scenario.bare)])

    def _restore(self, pin: Pin) -> None:
        now = self._document.scenario
        self._document.edit(
            replace(pin.scenario.with_counts_of(now), view=now.view, study=now.study, page=now.page)
        )

    def _rename(self, index: int) -> None:
        pins = list(self._pins)
        name, accepted = QInputDialog.getText(self, "Napas", self.tr("Name"), text=pins[index].name)
        if accepted:
            pins[index] = replace(pins[index], name=name.strip()[: limits.TEXT_LENGTH])
            self._keep(pins)
