"""The words for a fit that the window and the command line share."""

from core.analysis.meaning import ratio_text
from core.fitting.result import Estimated, Fit
from core.fitting.season import day_text
from core.model.model import Model
from core.model.units import default_symbol, time_unit
from core.scenario.fit_settings import LIKELIHOODS, REPORTING
from core.text import Text, excerpt, number_text


def name_of(estimate: Estimated, fit: Fit, spelling: str = "") -> Text:
    """By its symbol, after any other `spelling`, so that a table matches the warnings."""
    quantity = estimate.quantity
    if quantity is REPORTING:
        return Text("share reported", "proporsi terlapor")
    start = "(0)" if quantity.name in fit.scenario.initial else ""
    symbol = excerpt(quantity.symbol or quantity.name, 20)
    if spelling in ("", symbol) or symbol == default_symbol(spelling):
        return Text.same((spelling or symbol) + start)
    return Text.same(f"{spelling}{start} ({symbol})")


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


def people_text(fit: Fit) -> Text:
    return Text("{people} people", "{people} orang").format(people=round(fit.people))


def peak_row(estimate: Estimated, fit: Fit) -> list[Text]:
    """For a table, under the phase itself. Empty for anything else."""
    if (peak := estimate.peak) is None:
        return []
    name = Text("{name} as a date", "{name} sebagai tanggal").format(name=name_of(estimate, fit))
    ends = (end_text(None, 0) if end is None else day_text(end) for end in (peak.low, peak.high))
    return [name, day_text(peak.months), *ends]


def peak_sentences(fit: Fit) -> list[Text]:
    """Only for a season that the data can place."""
    sentences = []
    for each in fit.estimates.values():
        if (peak := each.peak) and peak.low is not None and peak.high is not None:
            again = Text(", and every {months} months after", ", lalu setiap {months} bulan")
            sentence = Text(
                "The seasonal rate ({name}) peaks around {day} (95% interval {low} to {high})"
                "{again}.",
                "Laju musiman ({name}) memuncak sekitar {day} (selang 95%: {low} sampai {high})"
                "{again}.",
            ).format(
                name=name_of(each, fit),
                day=day_text(peak.months),
                low=day_text(peak.low),
                high=day_text(peak.high),
                again=again.format(months=peak.every) if peak.every < 12 else "",
            )
            sentences.append(sentence)
    return sentences


def answer_of(fit: Fit) -> Text:
    """What was found. An R0 that no estimate changes is no finding, so a peak takes its place."""
    peaks, r0 = Text.join(peak_sentences(fit)), r0_sentence(fit)
    interval = fit.r0_interval
    says_r0 = interval is not None and (interval.low, interval.high) != (None, None)
    doubt = Text("But the fit is poor.", "Namun model kurang cocok.")
    doubts = [doubt] * (fit.is_poor and bool(peaks or says_r0))
    return Text.join([peaks, *[r0] * (interval is not None or not peaks), *doubts])


def basis_of(fit: Fit) -> Text:
    """What was assumed, so that no figure or print-out passes without it."""
    study = fit.scenario.study
    parts = [
        LIKELIHOODS[fit.likelihood],
        Text("{counts} counts", "{counts} angka"),
        Text("time 0 is {start}", "waktu 0 pada {start}"),
        Text("rates {per}", "laju {per}"),
        people_text(fit),
        *[Text("{share}% reported", "{share}% terlapor")] * (study.fit.reporting not in (1, None)),
        *[Text("simulated data", "data simulasi")] * fit.series.simulated,
    ]
    return Text.join(parts, "; ").format(
        counts=len(fit.counts),
        start=fit.start.isoformat(),
        per=time_unit(fit.time_unit).per,
        share=100.0 * (study.fit.reporting or 1),
    )


def r0_sentence(fit: Fit) -> Text:
    if fit.r0 is None:
        return Text()
    r0, interval = ratio_text(fit.r0), fit.r0_interval
    if interval is None:
        return Text(
            "R0 is {r0}, from the values held fixed: nothing that was estimated changes it.",
            "R0 {r0}, dari nilai yang tetap: tidak ada taksiran yang mengubahnya.",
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
            "The data cannot determine R0; they say only that it is above {low}.",
            "Data tidak dapat menentukan R0; hanya diketahui bahwa nilainya di atas {low}.",
        )
    elif high:
        sentence = Text(
            "The data cannot determine R0; they say only that it is below {high}.",
            "Data tidak dapat menentukan R0; hanya diketahui bahwa nilainya di bawah {high}.",
        )
    else:
        sentence = Text("The data cannot determine R0.", "Data tidak dapat menentukan R0.")
    return sentence.format(r0=r0, low=low, high=high)
