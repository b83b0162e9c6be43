"""The figures of a fit: against the counts, its residuals, and its profiles."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from core import Fit
from core.arrays import Floats
from core.blocks import Bands, Curve, Drawing
from core.fitting.result import Interval
from core.fitting.wording import basis_of, name_of, observed_text
from core.text import excerpt
from gui.features.models.fit.tables import DIGITS, estimate_label
from gui.language import number, say, say_all, tr
from gui.render.captions import SEPARATOR, subtitle_of
from gui.render.plots.style import BLACK


def fit_figure(found: Fit) -> Drawing:
    across = _positions(found)
    counts, known = np.array(found.series.counts, dtype=np.float64), np.isfinite(found.expected)
    used = np.isfinite(found.residuals)
    excluded = np.isfinite(counts) & ~used
    band = tr("{share}% of new counts")
    bands = Bands(across[known], found.band[:, known], band)
    model = tr("Fitted model")
    data = tr("Data")
    curves = [
        Curve(model, 0, bands.across, found.expected[known], bands=bands),
        Curve(data, BLACK, across[used], counts[used], "dots"),
    ]
    if excluded.any():
        label = tr("Excluded")
        curves.append(Curve(label, 2, across[excluded], counts[excluded], "rings"))
    observed = observed_text(found.scenario.model, found.scenario.study.fit.observe or "")
    return _by_period(found, say(observed), curves)


def residuals_figure(found: Fit) -> Drawing:
    across, used = _positions(found), np.isfinite(found.residuals)
    residual = tr("Residual")
    up = tr("Residual (standard deviations)")
    curves = [Curve(residual, BLACK, across[used], found.residuals[used], "dots")]
    return _by_period(found, up, curves, rule=0.0)


def profiles_figure(found: Fit) -> Drawing:
    named: list[tuple[str, Interval]] = [
        (estimate_label(e, found), e) for e in found.everything_estimated
    ]
    named += [("R₀", found.r0_interval)] if found.r0_interval else []
    curves = [
        Curve(label, index, *_smooth(each, found.threshold), dashes=0)
        for index, (label, each) in enumerate(named)
    ]
    across = tr("Value")
    up = tr("2 × fall in log-likelihood")
    drawing = _figure(found, across, up, curves, rule=found.threshold, in_panels=True)
    return replace(drawing, value_range=(-0.05 * found.threshold, 2 * found.threshold))


def _by_period(found: Fit, up: str, curves: Sequence[Curve], **rest: Any) -> Drawing:
    periods, across = found.series.periods, tr("Period")
    margin = max(0.5, len(periods) / 100)
    ends = -margin, len(periods) - 1 + margin
    stops = _positions(found)[np.isfinite(found.expected)]
    return _figure(
        found, across, up, curves, periods=periods, stops=stops, across_range=ends, **rest
    )


def _positions(found: Fit) -> Floats:
    return np.arange(len(found.series.periods), dtype=np.float64)


def _figure(found: Fit, across: str, up: str, curves: Sequence[Curve], **rest: Any) -> Drawing:
    scenario = found.scenario
    values = subtitle_of(scenario, varied=list(found.estimates))
    estimates = "; ".join(
        f"{say(name_of(each, found))} = {number(each.value, DIGITS) if each.determined else '?'}"
        for each in found.everything_estimated
    )
    parts = estimates, say(basis_of(found)), excerpt(found.series.name), values
    return Drawing(
        title=say(scenario.model.label),
        subtitle=SEPARATOR.join(filter(None, parts)),
        across_title=across,
        value_title=up,
        curves=tuple(curves),
        warning=say_all(found.cautions),
        **rest,
    )


def _smooth(interval: Interval, threshold: float) -> tuple[Floats, Floats]:
    """The signed root of a profile is nearly straight, so that is what is interpolated."""
    values, rises = interval.profile
    roots = np.sqrt(rises) * np.sign(values - interval.value)
    across = np.union1d(np.linspace(values[0], values[-1], 200), values)
    heights = np.interp(across, values, roots) ** 2
    shown = heights <= 2 * threshold
    return across[shown], heights[shown]
