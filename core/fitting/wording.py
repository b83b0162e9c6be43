"""The words for a fit that the window and the command line share."""

from core.analysis.meaning import ratio_text
from core.fitting.result import Estimated, Fit
from core.model.model import Model
from core.model.units import time_unit
from core.scenario.fit_settings import LIKELIHOODS, REPORTING
from core.text import Text, excerpt, number_text


def name_of(estimate: Estimated, fit: Fit, spelling: str = "") -> Text:
    """By its symbol, unless another `spelling` is given."""
    quantity = estimate.quantity
    if quantity is REPORTING:
        return Text("share reported", "proporsi terlapor")
    start = "(0)" if quantity.name in fit.scenario.initial else ""
    return Text.same((spelling or excerpt(quantity.symbol or quantity.name, 20)) + start)


def end_text(end: float | None, digits: int) -> Text:
    return Text("open", "terbuka") if end is None else number_text(end, digits)


def observed_text(model: Model, name: str) -> Text:
    for count in model.counts:
        if count.name == name:
            label = Text(*(excerpt(each or name, 40) for each in (count.label.en, count.label.id)))
            return Text("{name}, new in each period", "{name}, jumlah tiap periode").format(
                name=label
            )
    return Text("{name}, present on the day", "{name}, yang ada pada hari itu").format(
        name=model.compartment(name).caption
    )


def basis_of(fit: Fit) -> Text:
    """What was assumed, so that no figure or print-out passes without it."""
    study = fit.scenario.study
    parts = [
        LIKELIHOODS[fit.likelihood],
        Text("{counts} counts", "{counts} angka"),
        Text("time 0 is {start}", "waktu 0 pada {start}"),
        Text("rates {per}", "laju {per}"),
        *[Text("{people} people", "{people} orang")] * bool(study.population),
        *[Text("{share}% reported", "{share}% terlapor")] * (study.fit.reporting not in (1, None)),
        *[Text("simulated data", "data simulasi")] * fit.series.simulated,
    ]
    return Text.join(parts, "; ").format(
        counts=len(fit.counts),
        start=fit.start.isoformat(),
        per=time_unit(fit.time_unit).per,
        people=study.population,
        share=100.0 * (study.fit.reporting or 1),
    )


def r0_sentence(fit: Fit) -> Text:
    if fit.r0 is None:
        return Text()
    r0, interval = ratio_text(fit.r0), fit.r0_interval
    if interval is None:
        return Text(
            "R0 is {r0}, from your own values: nothing that was estimated changes it.",
            "R0 {r0}, dari nilai Anda sendiri: tidak ada taksiran yang mengubahnya.",
        ).format(r0=r0)
    low, high = (
        Text() if end is None else ratio_text(end) for end in (interval.low, interval.high)
    )
    if low and high:
        sentence = Text(
            "The fit gives an R0 of {r0} (95% interval {low} to {high}).",
            "Hasil pencocokan: R0 {r0} (selang 95%: {low} sampai {high}).",
        )
    elif low:
        sentence = Text(
            "The fit says only that R0 is above {low}.",
            "Pencocokan hanya menunjukkan bahwa R0 di atas {low}.",
        )
    elif high:
        sentence = Text(
            "The fit says only that R0 is below {high}.",
            "Pencocokan hanya menunjukkan bahwa R0 di bawah {high}.",
        )
    else:
        sentence = Text("The data cannot determine R0.", "Data tidak dapat menentukan R0.")
    if fit.is_poor and (low or high):
        doubt = Text("But the fit is poor.", "Namun model kurang cocok.")
        sentence = Text.join([sentence, doubt])
    return sentence.format(r0=r0, low=low, high=high)
