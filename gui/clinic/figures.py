"""The Clinic's figures. In `ink`, they are black and grey for a printer."""

from dataclasses import replace

import numpy as np
from PySide6.QtCore import QCoreApplication

from core import Series
from core.arrays import Floats
from core.clinic.what_if.plan import Plan
from core.forecasting.forecast import Forecast
from gui.language import say
from gui.plots.drawing import Bands, Curve, Drawing, Span
from gui.plots.style import BLACK
from gui.topics.cases import series_drawing

_BLUE, _RED, _SOLID, _DASHED = 0, 2, 0, 1
_RECENT = {"day": 90, "week": 60, "month": 24, "year": 10}
_THIN = 0.7


def cases_figure(
    series: Series, expected: Floats, unusual: dict[int, str], ink: bool = False
) -> Drawing:
    """`expected` has the seven quantiles of each period. In ink, only the latest years."""
    first = max(len(series.periods) - 2 * _RECENT[series.unit], 0) if ink else 0
    drawing = _counts(series, first)
    across, used = np.arange(len(series.periods) - first, dtype=np.float64), series.used[first:]
    caption = QCoreApplication.translate("Clinic", "Expected range ({share}%)")
    band = _steps(across, expected[first:, [0, 3, 6]], caption, (95,))
    label = QCoreApplication.translate("Clinic", "Expected")
    curves = [
        Curve(
            label, BLACK if ink else _BLUE, across, band.median[::2], "line", _DASHED, (), band, 0.4
        )
    ] * bool(np.isfinite(band.median).any())
    curves += drawing.curves
    if rows := [row - first for row in unusual if row >= first]:
        label = QCoreApplication.translate("Clinic", "Outside the range")
        curves.append(Curve(label, BLACK if ink else _RED, across[rows], used[rows], "rings"))
    # Room for a ring round the highest count.
    top = float(np.nanmax(np.append(used, band.quantiles), initial=1))
    return replace(drawing, curves=tuple(curves), value_range=(-0.05 * top, 1.1 * top))


def forecast_figure(series: Series, ahead: Forecast, ink: bool = False) -> Drawing:
    past = [period for period in series.periods if period < ahead.periods[0]]
    first = max(len(past) - _RECENT[series.unit], 0)
    drawing = _counts(series, first, len(past))
    periods = (*past[first:], *ahead.periods)
    every = np.arange(len(periods), dtype=np.float64)
    across, colour = every[-len(ahead.periods) :], BLACK if ink else _BLUE
    caption = QCoreApplication.translate("Clinic", "{share}% range")
    band = _steps(across, ahead.quantiles, caption, (95, 80, 50))
    label = QCoreApplication.translate("Clinic", "Forecast")
    return replace(
        drawing,
        curves=(
            *drawing.curves,
            Curve(
                label,
                colour,
                band.across,
                band.median,
                dashes=_DASHED if ink else _SOLID,
                bands=band,
                weight=1.2,
            ),
        ),
        periods=periods,
        stops=every,
        across_range=(-0.5, len(periods) - 0.5),
        spans=(Span(across[0] - 0.5, across[0] - 0.5, ""),),
    )


def averted_figure(found: Plan) -> Drawing:
    years = found.months / 12
    caption = QCoreApplication.translate("Clinic", "{share}% range")
    outcomes = {
        QCoreApplication.translate("Clinic", "Cases averted"): found.averted_cases_over_time,
        QCoreApplication.translate("Clinic", "Deaths averted"): found.averted_deaths_over_time,
    }
    return Drawing(
        title=QCoreApplication.translate("Clinic", "What the change would avert"),
        subtitle=say(found.change),
        across_title=QCoreApplication.translate("Clinic", "Years from now"),
        value_title=QCoreApplication.translate("Clinic", "Total so far"),
        curves=tuple(
            Curve(label, style, years, rows[2], dashes=_SOLID, bands=Bands(years, rows, caption))
            for style, (label, rows) in zip((_BLUE, _RED), outcomes.items(), strict=True)
        ),
        across_range=(0.0, float(years[-1])),
        stops=years,
        in_panels=True,
    )


def _counts(series: Series, first: int, stop: int | None = None) -> Drawing:
    part = replace(series, periods=series.periods[first:stop], counts=series.counts[first:stop])
    drawing = series_drawing(part, ())
    curves = [
        replace(curve, style=BLACK, dashes=_SOLID, weight=_THIN if curve.shape == "line" else 0.55)
        for curve in drawing.curves
        if curve.shape != "rings"  # An excluded count is often one that would flatten the rest.
    ]
    return replace(drawing, curves=tuple(curves))


def _steps(across: Floats, quantiles: Floats, caption: str, shares: tuple[int, ...]) -> Bands:
    """A range belongs to one period, so it is flat across it."""
    edges = (across[:, None] + [-0.5, 0.499]).ravel()
    return Bands(edges, np.repeat(quantiles, 2, axis=0).T, caption, shares)
