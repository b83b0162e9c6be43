"""The plan's answer in plain sentences, always worded as the model's."""

import math

from core.analysis.estimate import Estimate
from core.clinic.what_if.amounts import amount, rupiah
from core.clinic.what_if.costs import Costs
from core.scenario.plan_quantities import DELAY, HIB, MORTALITY, PCV, SUCCESS, TREATED
from core.scenario.plan_settings import PlanSettings
from core.text import Text

_CHANGES = {
    PCV: Text("PCV from {today} to {target}", "PCV dari {today} menjadi {target}"),
    HIB: Text("Hib from {today} to {target}", "Hib dari {today} menjadi {target}"),
    TREATED: Text(
        "sick children treated from {today} to {target}",
        "balita sakit yang diobati dari {today} menjadi {target}",
    ),
    DELAY: Text(
        "days until treatment from {today} to {target}",
        "lama menunggu pengobatan (hari) dari {today} menjadi {target}",
    ),
    SUCCESS: Text(
        "treatment success from {today} to {target}",
        "keberhasilan pengobatan dari {today} menjadi {target}",
    ),
}


def change_of(settings: PlanSettings) -> Text:
    parts = []
    for lever in settings.changed:
        today, target = (lever.today.spoken(end) for end in settings.ends(lever))
        if settings.is_national(lever):
            today = Text("{today} (the national figure)", "{today} (angka nasional)").format(
                today=today
            )
        parts.append(_CHANGES[lever].format(today=today, target=target))
    text = Text.join(parts, "; ") or Text("No change", "Tanpa perubahan")
    return Text(text.en[0].upper() + text.en[1:], text.id[0].upper() + text.id[1:])


def on_cases(settings: PlanSettings, baseline: float, averted: Estimate) -> Text:
    if not settings.changed:
        text = Text(
            "With no change, the model expects about {baseline} pneumonia cases in {years}. Give "
            "today's values, then a target.",
            "Tanpa perubahan, model memperkirakan sekitar {baseline} kasus pneumonia dalam "
            "{years}. Isi nilai sekarang, lalu targetnya.",
        )
    elif not any(averted):
        text = Text(
            "In the model, as many children fall ill as before: about {baseline} pneumonia cases "
            "in {years}.",
            "Menurut model, jumlah balita yang sakit tetap: sekitar {baseline} kasus pneumonia "
            "dalam {years}.",
        )
    else:
        text = Text(
            "In {years}, the model gives {difference}, against about {baseline} with no change.",
            "Dalam {years}, model memperkirakan {difference}, dibandingkan sekitar {baseline} "
            "kasus tanpa perubahan.",
        )
    years = Text("{n} years", "{n} tahun") if settings.years > 1 else Text("{n} year", "{n} tahun")
    return text.format(
        baseline=amount(baseline, 3),
        years=years.format(n=settings.years),
        difference=_difference(averted, Text("pneumonia cases", "kasus pneumonia")),
    )


def on_deaths(settings: PlanSettings, baseline: float, averted: Estimate) -> Text:
    if not settings.changed:
        text = Text(
            "It expects about {baseline} deaths from pneumonia in the area.",
            "Model memperkirakan sekitar {baseline} kematian akibat pneumonia di wilayah ini.",
        )
    elif not any(averted):
        return Text("The model's deaths do not change.", "Kematian dalam model tidak berubah.")
    elif max(map(abs, averted)) < 0.5:
        text = Text(
            "The model's deaths in the area, about {baseline}, change by less than one.",
            "Kematian di wilayah ini menurut model, sekitar {baseline}, berubah kurang dari satu.",
        )
    else:
        text = Text(
            "It gives {difference}, against about {baseline} in the area.",
            "Model juga memperkirakan {difference}, dibandingkan sekitar {baseline} di wilayah "
            "ini.",
        )
    rests = Text("That rests on your death rate.", "Dasarnya angka kematian dari Anda.")
    if not settings.deaths_from_cases and settings.value(MORTALITY.name) == MORTALITY.value.default:
        rests = Text("That rests on the national death rate.", "Dasarnya angka kematian nasional.")
    difference = _difference(averted, Text("deaths", "kematian"))
    return Text.join([text.format(difference=difference, baseline=amount(baseline)), rests])


def on_treating(settings: PlanSettings, extra: float) -> Text:
    if TREATED not in settings.changed or not extra:
        return Text()
    more = Text(
        "About {number} more children would be treated. Your counts would rise because more are "
        "found, not because more fall ill.",
        "Sekitar {number} balita lebih banyak akan diobati. Angka kasus Anda akan naik karena "
        "penemuan meningkat, bukan karena yang sakit bertambah.",
    )
    fewer = Text(
        "About {number} fewer children would be treated. A child who is not found is not a case "
        "averted.",
        "Sekitar {number} balita lebih sedikit akan diobati. Balita sakit yang tidak ditemukan "
        "bukanlah kasus yang dicegah.",
    )
    today, target = settings.ends(TREATED)
    if (extra > 0) != (target > today):
        return Text()  # The vaccines outweigh the change in finding, and their sentence tells it.
    return (more if extra > 0 else fewer).format(number=amount(abs(extra)))


def on_costs(costs: Costs) -> Text:
    if costs.missing:
        return Text(
            "To see the cost, enter: {names}.", "Untuk melihat biaya, isi: {names}."
        ).format(names=Text.join((each.label for each in costs.missing), "; "))
    if costs.total is None:
        return Text()
    spent = Text("It would cost about {sum} more.", "Biayanya bertambah sekitar {sum}.")
    saved = Text("It would cost about {sum} less.", "Biayanya berkurang sekitar {sum}.")
    total = (spent if costs.total.value >= 0 else saved).format(sum=rupiah(abs(costs.total.value)))
    if costs.per_case is None:
        return total
    value, low, high = costs.per_case
    if math.isfinite(high):
        span = Text("95% range: {low} to {high}", "rentang 95%: {low} sampai {high}")
    else:
        span = Text(
            "95% range: from {low}, with no upper limit, as no case may be averted",
            "rentang 95%: mulai {low}, tanpa batas atas, karena mungkin tidak ada yang dicegah",
        )
    span = span.format(low=rupiah(low), high=rupiah(high) if math.isfinite(high) else "")
    return Text(
        "{total} Immunisation costs about {value} for each case averted ({span}), with "
        "cases counted as above.",
        "{total} Biaya imunisasi sekitar {value} per kasus yang dicegah ({span}), dengan kasus "
        "dihitung seperti di atas.",
    ).format(total=total, value=rupiah(value), span=span)


def _difference(averted: Estimate, things: Text) -> Text:
    """In words of fewer and more, because a minus sign is easily missed."""
    fewer, more = Text("fewer", "lebih sedikit"), Text("more", "lebih banyak")
    value, low, high = averted
    if low < 0 < high:
        span = Text("{low} more to {high} fewer", "antara bertambah {low} dan berkurang {high}")
    else:
        span = Text("{low} to {high}", "{low} sampai {high}")
        low, high = sorted((abs(low), abs(high)))
    return Text(
        "about {value} {way} {things} (95% range: {span})",
        "sekitar {value} {things} {way} (rentang 95%: {span})",
    ).format(
        value=amount(abs(value)),
        way=fewer if value >= 0 else more,
        things=things,
        span=span.format(low=amount(abs(low)), high=amount(abs(high))),
    )
