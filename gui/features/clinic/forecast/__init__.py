"""Forecast and stock."""

from functools import partial

from core import Clinic, Scenario, Series
from core.blocks import Answer, Explanation, Figure, Remark
from core.clinic.outlook import METHOD_NAMES, outlook
from core.work import Watch
from gui.features.clinic.forecast.controls import ForecastControls
from gui.features.clinic.forecast.quantiles import about_medians, forecast_figure, forecast_table
from gui.features.clinic.tab import clinic_tab
from gui.language import say, say_all, tr
from gui.widgets.display import Display, Suggestion
from gui.widgets.page import Tab


def tab() -> Tab:
    return clinic_tab("forecast", tr("&2  Forecast and stock"), show_forecast, ForecastControls)


def show_forecast(series: Series, clinic: Clinic, watch: Watch) -> Display:
    found, suggestion = outlook(series, clinic, watch), None
    if found.record and (better := found.record.better) != found.forecast.method:
        label = tr("Use the one that did better: {method}")
        suggestion = Suggestion(
            label.format(method=say(METHOD_NAMES[better])),
            partial(Scenario.with_clinic, method=better),
        )
    return Display(
        [
            Answer(say_all([found.expectation, found.stock])),
            Explanation("\n".join(f"• {say(each)}" for each in (*found.notes, found.track_record))),
            Figure(forecast_figure(series, found.forecast)),
            forecast_table(found.forecast),
            Remark(about_medians()),
        ],
        suggestion=suggestion,
    )
