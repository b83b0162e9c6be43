"""A model fitted to the series: the fit, its residuals, its profiles, and AIC."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import wraps
from typing import Any

import numpy as np
from PySide6.QtCore import QCoreApplication

from core import Fit, Text
from core.arrays import Floats
from core.inference.questions import Question, open_questions
from core.inference.result import Estimated, Interval
from core.inference.wording import basis_of, end_text, name_of, observed_text, r0_sentence
from core.model.fit_settings import LIKELIHOODS, REPORTING
from core.model.units import time_unit
from core.text import excerpt
from core.work import Watch
from gui.fits import fit_of, rivals_of
from gui.language import number, say
from gui.outcome import Outcome
from gui.plots.captions import SEPARATOR, label_of, subtitle_of
from gui.plots.drawing import Bands, Curve, Drawing
from gui.plots.style import BLACK
from gui.topics.display import Cell, Display, Table

_DIGITS = 4


def _with_fit(show: Callable[[Fit], Display]) -> Callable[[Outcome, Watch], Display]:
    @wraps(show)
    def topic(outcome: Outcome, watch: Watch) -> Display:
        if questions := open_questions(outcome.scenario):
            return _ask(questions)
        return show(fit_of(outcome.scenario, watch))

    return topic


@_with_fit
def show_fit(found: Fit) -> Display:
    across = _positions(found)
    counts, known = np.array(found.series.counts, dtype=np.float64), np.isfinite(found.expected)
    used = np.isfinite(found.residuals)
    excluded = np.isfinite(counts) & ~used
    band = QCoreApplication.translate("Fit", "{share}% of new counts")
    bands = Bands(across[known], found.band[:, known], band)
    model = QCoreApplication.translate("Fit", "Fitted model")
    data = QCoreApplication.translate("Fit", "Data")
    curves = [
        Curve(model, 0, bands.across, found.expected[known], bands=bands),
        Curve(data, BLACK, across[used], counts[used], "dots"),
    ]
    if excluded.any():
        label = QCoreApplication.translate("Fit", "Excluded")
        curves.append(Curve(label, 2, across[excluded], counts[excluded], "rings"))
    observed = observed_text(found.scenario.model, found.scenario.study.fit.observe or "")
    return Display(
        _by_period(found, say(observed), curves),
        table=_estimates(found),
        answer=say(r0_sentence(found)),
        problem=_all(found.warnings),
        remark=f"{say(basis_of(found))}. {_all(found.notes)}".strip(),
    )


@_with_fit
def show_residuals(found: Fit) -> Display:
    across, used = _positions(found), np.isfinite(found.residuals)
    residual = QCoreApplication.translate("Fit", "Residual")
    up = QCoreApplication.translate("Fit", "Residual (standard deviations)")
    curves = [Curve(residual, BLACK, across[used], found.residuals[used], "dots")]
    header = [
        QCoreApplication.translate("Fit", "Period"),
        QCoreApplication.translate("Fit", "Data"),
        QCoreApplication.translate("Fit", "Fitted model"),
        f"{number(2.5)}%",
        f"{number(97.5)}%",
        residual,
    ]
    columns = np.column_stack([found.expected, found.band[0], found.band[-1]]).tolist()
    rows: list[list[Cell]] = [
        [str(period), count, *map(_rounded, fitted), round(miss, 2)]
        for period, count, fitted, miss in zip(
            found.series.periods, found.series.used.tolist(), columns, found.residuals, strict=True
        )
    ]
    return Display(
        _by_period(found, up, curves, rule=0.0),
        table=Table(header, rows),
        problem=_all(found.warnings),
        remark=QCoreApplication.translate(
            "Fit",
            "Above 0 there were more cases than the model expects. In a good fit the dots show no "
            "pattern, and about 19 in 20 lie between -2 and 2.",
        ),
    )


@_with_fit
def show_profiles(found: Fit) -> Display:
    named: list[tuple[str, Interval]] = [(_label(e, found), e) for e in found.everything_estimated]
    named += [("R₀", found.r0_interval)] if found.r0_interval else []
    curves = [
        Curve(label, index, *_smooth(each, found.threshold), dashes=0)
        for index, (label, each) in enumerate(named)
    ]
    across = QCoreApplication.translate("Fit", "Value")
    up = QCoreApplication.translate("Fit", "2 × fall in log-likelihood")
    drawing = _figure(found, across, up, curves, rule=found.threshold, in_panels=True)
    return Display(
        replace(drawing, value_range=(-0.05 * found.threshold, 2 * found.threshold)),
        problem=_all(found.warnings),
        remark=QCoreApplication.translate(
            "Fit",
            "How much worse the best fit gets when one value is held elsewhere. The 95% interval "
            "is where the curve is under the line. A flat curve means that the data cannot tell.",
        ),
    )


@_with_fit
def show_aic(found: Fit) -> Display:
    rivals = rivals_of(found)
    header = [
        QCoreApplication.translate("Fit", "Model"),
        "AIC",
        "ΔAIC",
        QCoreApplication.translate("Fit", "Warnings"),
        QCoreApplication.translate("Fit", "Estimated"),
    ]
    rows: list[list[Cell]] = [
        [
            excerpt(say(each.scenario.model.label), 28),
            round(each.aic, 1),
            round(each.aic - rivals[0].aic, 1),
            len(each.warnings),
            _design(each),
        ]
        for each in rivals
    ]
    alone = QCoreApplication.translate(
        "Fit", "Fit another model, or estimate other values, and it joins this table."
    )
    return Display(
        table=Table(header, rows, frozenset({rivals.index(found)}), wraps=True),
        answer=alone if len(rivals) == 1 else "",
        remark=QCoreApplication.translate(
            "Fit",
            "Lower is better, and a difference under 2 is no difference. The best of poor fits is "
            "still poor. Listed are the fits to these same counts since Napas was opened, with "
            "the present one marked; least squares is compared only with least squares.",
        ),
    )


def _ask(questions: Sequence[Question]) -> Display:
    steps: dict[Question, str] = {
        "cases": QCoreApplication.translate(
            "Fit", "There is no series to fit yet. Open or paste your counts on the Cases tab."
        ),
        "estimate": QCoreApplication.translate(
            "Fit",
            "Under Estimate, tick the values that the data should decide. Begin with one or two.",
        ),
        "observe": QCoreApplication.translate(
            "Fit",
            "Under The data are, choose what was counted: new cases in each period, or the people "
            "in a group on the day.",
        ),
        "time_unit": QCoreApplication.translate(
            "Fit",
            "This model does not say whether its rates are per day, week, month or year. Choose "
            "one.",
        ),
        "population": QCoreApplication.translate(
            "Fit",
            "This model's groups are shares, and the data count people. Type the population and "
            "press Enter.",
        ),
    }
    about = QCoreApplication.translate(
        "Fit", "A fit finds the values that bring the model closest to your counts."
    )
    asked = questions[:1] if "cases" in questions else questions
    return Display(answer=about, sheet=[steps[each] for each in asked])


def _by_period(found: Fit, up: str, curves: Sequence[Curve], **rest: Any) -> Drawing:
    periods, across = found.series.periods, QCoreApplication.translate("Fit", "Period")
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
        f"{say(name_of(each, found))} = {number(each.value, _DIGITS) if each.determined else '?'}"
        for each in found.everything_estimated
    )
    parts = estimates, say(basis_of(found)), excerpt(found.series.name), values
    return Drawing(
        title=say(scenario.model.label),
        subtitle=SEPARATOR.join(filter(None, parts)),
        across_title=across,
        value_title=up,
        curves=tuple(curves),
        warning=_all(found.warnings),
        **rest,
    )


def _estimates(found: Fit) -> Table:
    loose = QCoreApplication.translate("Fit", "not determined")
    held = QCoreApplication.translate("Fit", "on its bound")
    header = [
        "",
        QCoreApplication.translate("Fit", "Best value"),
        QCoreApplication.translate("Fit", "95% from"),
        QCoreApplication.translate("Fit", "to"),
        "",
    ]
    everything = found.everything_estimated
    rows: list[list[Cell]] = [
        [
            _label(each, found),
            _rounded(each.value),
            *(
                say(end_text(e, _DIGITS)) if e is None else _rounded(e)
                for e in (each.low, each.high)
            ),
            loose if not each.determined else held if each.on_bound else "",
        ]
        for each in everything
    ]
    if marked := frozenset(index for index, row in enumerate(rows) if row[-1]):
        return Table(header, rows, marked)
    return Table(header[:-1], [row[:-1] for row in rows])


def _label(estimate: Estimated, found: Fit) -> str:
    quantity = estimate.quantity
    if quantity is REPORTING:
        return say(quantity.label)
    at_start = QCoreApplication.translate("Fit", "{group} at time 0")
    is_group = quantity.name in found.scenario.initial
    return at_start.format(group=label_of(quantity)) if is_group else label_of(quantity)


def _design(found: Fit) -> str:
    scenario = found.scenario
    parts = [
        ", ".join(say(name_of(each, found)) for each in found.everything_estimated),
        say(observed_text(scenario.model, scenario.study.fit.observe or "")),
        say(LIKELIHOODS[found.likelihood]),
        say(time_unit(found.time_unit).per),
    ]
    changed = QCoreApplication.translate("Fit", "with interventions")
    return "; ".join(parts + [changed] * bool(scenario.interventions))


def _smooth(interval: Interval, threshold: float) -> tuple[Floats, Floats]:
    """The signed root of a profile is nearly straight, so that is what is interpolated."""
    values, rises = interval.profile
    roots = np.sqrt(rises) * np.sign(values - interval.value)
    across = np.union1d(np.linspace(values[0], values[-1], 200), values)
    heights = np.interp(across, values, roots) ** 2
    shown = heights <= 2 * threshold
    return across[shown], heights[shown]


def _rounded(value: float) -> float:
    return float(round(value) if abs(value) >= 10**_DIGITS else f"{value:.{_DIGITS}g}")


def _all(texts: Sequence[Text]) -> str:
    return say(Text.join(texts))
