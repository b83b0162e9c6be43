"""The choices above the forecast."""

from PySide6.QtWidgets import QGridLayout, QLabel, QWidget

from core import Scenario
from core.clinic.outlook import METHOD_NAMES, share_given_a_course
from core.forecasting.needs import check_request
from core.scenario.clinic import HORIZON, NEED_COURSE, STOCK_LEVEL
from core.series.period import UNIT_NAMES
from gui.features.clinic.fields import ClinicForm, mark_as_asked, shown_value
from gui.language import say
from gui.state.document import Document
from gui.widgets.choice import Choice
from gui.widgets.plain import tooltip


class ForecastControls(ClinicForm):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.method = Choice(16)
        for method, name in METHOD_NAMES.items():
            self.method.addItem(say(name), method)
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setVerticalSpacing(3)
        self._ahead = self._add(
            0, 0, "", self.number(HORIZON, lambda now: now.clinic.horizon, _with_horizon, digits=4)
        )
        self._add(1, 0, self.tr("Method"), self.method)
        level, share = self.clinic_number(STOCK_LEVEL), self.clinic_number(NEED_COURSE, True)
        self._add(0, 2, self.tr("Chance that the stock lasts, %"), level)
        self._add(1, 2, self.tr("Cases given a course, %"), share)
        level.setToolTip(tooltip(self.tr("A higher chance needs more stock. From 50 to 99.")))
        self._grid.addWidget(self.problem, 2, 0, 1, 5)
        self._grid.setColumnStretch(4, 1)
        self.method.activated.connect(self._take_method)
        self.follow(self._show)

    @property
    def focusable(self) -> list[QWidget]:
        first, *others = self.fields.values()
        return [first, self.method, *others]

    def _add(self, row: int, column: int, caption: str, widget: QWidget) -> QLabel:
        label = QLabel(caption, indent=12 * bool(column))
        widget.setAccessibleName(widget.accessibleName() or caption)
        self._grid.addWidget(label, row, column)
        self._grid.addWidget(widget, row, column + 1)
        return label

    def _take_method(self) -> None:
        self.change(lambda scenario: scenario.with_clinic(method=self.method.currentData()))

    def _show(self, scenario: Scenario) -> None:
        units = say(UNIT_NAMES[scenario.cases.unit if scenario.cases else "month"][1])
        self._ahead.setText(self.tr("{units} ahead").format(units=units).capitalize())
        self.method.select(scenario.clinic.method)
        self.fields[NEED_COURSE.name].setEnabled(scenario.clinic.counted is not None)
        usual = share_given_a_course(scenario.clinic)
        mark_as_asked(
            self.fields[NEED_COURSE.name], scenario.clinic.counted == "ari" and usual is None
        )
        self.fields[NEED_COURSE.name].setPlaceholderText(
            "?" if usual is None else shown_value(NEED_COURSE, usual)
        )


def _with_horizon(scenario: Scenario, horizon: float | None) -> Scenario:
    changed = scenario.with_clinic(horizon=horizon)
    if changed.cases:
        check_request(changed.cases, changed.clinic.horizon)
    return changed
