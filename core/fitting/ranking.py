"""A fit as a row of the saved table, and the rows that AIC can rank with it."""

import hashlib
import json
from collections.abc import Sequence
from dataclasses import astuple

from core import limits
from core.fitting.result import Fit
from core.fitting.wording import name_of, observed_text, people_text
from core.model.units import time_unit
from core.scenario.fit_records import FitRecord, with_record
from core.scenario.fit_settings import LIKELIHOODS
from core.scenario.scenario import Scenario
from core.text import Text, excerpt

_TIE = 2.0


def record_of(fit: Fit, earlier: Sequence[FitRecord] = ()) -> FitRecord:
    scenario, observe = fit.scenario, fit.scenario.study.fit.observe or ""
    counts = _digest(fit.compared_on)
    found_before = {
        pair for row in earlier if row.counts == counts for pair in row.estimates.items()
    }
    reused = [
        scenario.model.quantity(name).symbol + "(0)" * (name in scenario.initial)
        for name, value in {**scenario.parameters, **scenario.initial}.items()
        if name not in fit.estimates and (name, value) in found_before
    ]
    held = Text("{names} held at earlier estimates", "{names} memakai taksiran sebelumnya")
    changes = [
        Text("{name} = {value} from time {start}", "{name} = {value} sejak waktu {start}").format(
            name=scenario.model.parameter(each.parameter).symbol, value=each.value, start=each.start
        )
        for each in scenario.interventions
    ]
    choices = [
        Text.join([name_of(each, fit) for each in fit.everything_estimated], ", "),
        *[held.format(names=", ".join(reused))] * bool(reused),
        observed_text(scenario.model, observe),
        LIKELIHOODS[fit.likelihood],
        time_unit(fit.time_unit).per,
        people_text(fit),
        *changes,
    ]
    # The values held fixed are left out, or moving a slider would fill the table with one model.
    design = [
        scenario.model.document,
        sorted(each.quantity.name for each in fit.everything_estimated),
        [observe, fit.likelihood, fit.time_unit],
        [astuple(each) for each in scenario.interventions],
    ]
    return FitRecord(
        model=_short(scenario.model.label, 80),
        choices=_short(Text.join(choices, "; "), limits.TEXT_LENGTH // 4),
        aic=round(fit.aic, 4),
        warnings=len(fit.warnings),
        poor=fit.is_poor,
        estimates={name: each.value for name, each in fit.estimates.items() if not each.on_bound},
        flattered=bool(reused),
        counts=counts,
        design=_digest(design),
    )


def recorded(scenario: Scenario, fit: Fit) -> Scenario:
    earlier = scenario.study.fits
    return scenario.with_study(fits=with_record(earlier, record_of(fit, earlier)))


def ranked(records: Sequence[FitRecord], present: FitRecord) -> list[FitRecord]:
    """`present` and its rivals, the best first."""
    rows = with_record(tuple(records), present)
    return sorted((each for each in rows if each.counts == present.counts), key=lambda e: e.aic)


def verdict(rivals: Sequence[FitRecord]) -> Text:
    """Of two or more, the best first."""
    best, gap = rivals[0], rivals[1].aic - rivals[0].aic
    if best.flattered or (rivals[1].flattered and gap < _TIE):
        sentence = Text(
            "AIC cannot tell which is best: a leading row reuses earlier estimates without "
            "counting them. Estimate those values in it too.",
            "AIC tidak dapat menentukan yang terbaik: salah satu baris teratas memakai taksiran "
            "sebelumnya tanpa menghitungnya. Taksir juga nilai-nilai itu.",
        )
    elif gap < _TIE:
        sentence = Text(
            "The first two fit about equally well: their AIC differs by less than 2.",
            "Dua yang teratas hampir sama cocoknya: selisih AIC-nya di bawah 2.",
        )
    else:
        sentence = Text(
            "The first row fits best of these, by {gap} in AIC.",
            "Baris pertama paling cocok di antara semuanya, dengan selisih AIC {gap}.",
        ).format(gap=round(gap, 1))
    doubt = Text("But even the first is a poor fit.", "Namun yang teratas pun kurang cocok.")
    return Text.join([sentence, *[doubt] * best.poor])


def _short(text: Text, length: int) -> Text:
    return Text(excerpt(text.en, length), excerpt(text.id, length))


def _digest(data: object) -> str:
    return hashlib.sha256(json.dumps(data).encode()).hexdigest()[:16]
