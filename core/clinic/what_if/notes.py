"""What a reader must know to trust a plan no more than it deserves."""

from core.clinic.what_if.costs import Costs
from core.clinic.what_if.level import Level
from core.scenario import plan_quantities as names
from core.scenario.plan_quantities import Assumption
from core.scenario.plan_settings import PlanSettings
from core.text import Text

_RECORDED = Text(
    "Your counts are taken to be the {treated} of sick children who are treated today. Cases are "
    "given on that footing; deaths include the children who are never seen.",
    "Data Anda dianggap {treated} dari semua balita sakit, yaitu yang saat ini diobati. Kasus "
    "dihitung atas dasar itu; kematian juga mencakup balita yang tidak pernah berobat.",
)
_ELSEWHERE = Text(
    "If many children are treated elsewhere and missing from your counts, the true numbers of "
    "cases and deaths, and of those averted, are larger.",
    "Jika banyak balita berobat di tempat lain dan tidak masuk data Anda, jumlah kasus dan "
    "kematian yang sebenarnya, termasuk yang dicegah, lebih besar.",
)
_EXPECTED = Text(
    "Cases and deaths are among all under-fives with pneumonia, of whom {treated} are taken to be "
    "treated today.",
    "Kasus dan kematian mencakup semua balita pneumonia; {treated} di antaranya dianggap diobati "
    "saat ini.",
)
_BUILDS_UP = Text(
    "Today's coverage is taken to hold for all under-fives, and to be in today's level already. A "
    "new coverage reaches only babies, so its effect builds over years, in this model more slowly "
    "than in life.",
    "Cakupan saat ini dianggap berlaku untuk semua balita dan sudah tercermin dalam angka saat "
    "ini. Cakupan baru hanya menjangkau bayi, jadi efeknya tumbuh bertahun-tahun, dan dalam model "
    "ini lebih lambat daripada kenyataan.",
)
_UNDERSTATED = Text(
    "Vaccines are taken to lower deaths only as much as cases. The trials found larger effects on "
    "pneumonia confirmed by X-ray (PCV 26%, Hib 18%), and protection of unimmunised children is "
    "left out, so the true gain may be larger.",
    "Vaksin dianggap menurunkan kematian hanya sebesar penurunan kasus. Uji klinis menemukan efek "
    "lebih besar pada pneumonia yang dipastikan dengan rontgen (PCV 26%, Hib 18%), dan "
    "perlindungan bagi anak yang tidak diimunisasi tidak dihitung, jadi manfaatnya bisa lebih "
    "besar.",
)
_CROSSES_ZERO = Text(
    "The range for a vaccine's effect reaches below zero, so the result's range allows for no "
    "gain. That shows the limits of the evidence, not that the vaccine does harm.",
    "Rentang efek vaksin mencapai di bawah nol, sehingga rentang hasil memuat kemungkinan tanpa "
    "manfaat. Itu menunjukkan keterbatasan bukti, bukan bahwa vaksin berbahaya.",
)
_TREATMENT = Text(
    "Treatment changes deaths, not how many children fall ill. How much a day's delay or a failed "
    "treatment matters is assumed, not measured.",
    "Pengobatan mengubah kematian, bukan jumlah balita yang sakit. Besarnya akibat terlambat "
    "sehari atau pengobatan yang gagal adalah asumsi, bukan hasil pengukuran.",
)
_RANGES = Text(
    "The ranges carry the uncertainty of the assumptions. They leave out chance, errors in your "
    "figures and any trend. A fraction of a death is an average over many such areas.",
    "Rentang memuat ketidakpastian asumsi, tetapi tidak memuat faktor kebetulan, kesalahan data, "
    "atau tren. Kematian berupa pecahan adalah rata-rata dari banyak wilayah serupa.",
)
_COSTS = Text(
    "Costs are at today's prices, for births equal to a fifth of the under-fives each year. "
    "Treating sooner or better is not priced.",
    "Biaya memakai harga saat ini, dengan kelahiran per tahun seperlima jumlah balita. Pengobatan "
    "yang lebih cepat atau lebih baik tidak dihitung biayanya.",
)
_COST_FOOTING = Text(
    "The cost for each case averted counts only the cases that you would have recorded.",
    "Biaya per kasus yang dicegah hanya menghitung kasus yang akan tercatat dalam data Anda.",
)
_TRIALS = Text("Theodoratou et al. 2010", "Theodoratou dkk. 2010")
_ASSUMED = Text("assumed", "asumsi")


def notes_on(settings: PlanSettings, level: Level, costs: Costs) -> tuple[Text, ...]:
    effects = {names.PCV: names.PCV_EFFECT, names.HIB: names.HIB_EFFECT}
    lows = [settings.span(effects[each])[1] for each in settings.changed if each in effects]
    return (
        _footing(settings, level),
        *[_ELSEWHERE] * level.recorded,
        *[_BUILDS_UP, _UNDERSTATED] * bool(lows),
        *[_CROSSES_ZERO] * any(low < 0 for low in lows),
        *[_TREATMENT] * any(each not in effects for each in settings.changed),
        _RANGES,
        *[_COSTS] * (costs.total is not None),
        *[_COST_FOOTING] * (costs.per_case is not None and level.recorded),
    )


def assumption_lines(settings: PlanSettings, level: Level) -> tuple[Text, ...]:
    vaccines = Text(
        "PCV lowers clinical pneumonia by {pcv}, and Hib vaccine by {hib}.",
        "PCV menurunkan pneumonia klinis {pcv}, dan vaksin Hib {hib}.",
    ).format(
        pcv=_stated(settings, names.PCV_EFFECT, _TRIALS),
        hib=_stated(settings, names.HIB_EFFECT, _TRIALS),
    )
    deaths = Text(
        "Cases that end in death: {fatality}. Deaths prevented by prompt treatment: {effect}. "
        "Days of untreated illness: {days}.",
        "Kasus yang meninggal: {fatality}. Kematian yang dicegah pengobatan segera: {effect}. "
        "Hari sakit tanpa pengobatan: {days}.",
    ).format(
        fatality=_stated(settings, names.CASE_FATALITY, _ASSUMED),
        effect=_stated(settings, names.TREATMENT_EFFECT, _ASSUMED),
        days=_stated(settings, names.ILLNESS_DAYS, _ASSUMED),
    )
    return vaccines, deaths, _footing(settings, level)


def _footing(settings: PlanSettings, level: Level) -> Text:
    treated = names.TREATED.today.spoken(settings.ends(names.TREATED)[0])
    return (_RECORDED if level.recorded else _EXPECTED).format(treated=treated)


def _stated(settings: PlanSettings, assumption: Assumption, source: Text) -> Text:
    """A source is never credited with a figure that the user has changed."""
    span = settings.span(assumption)
    value, low, high = (assumption.value.spoken(each) for each in span)
    if span != PlanSettings().span(assumption):
        source = Text("your figure", "angka Anda")
    return Text(
        "{value} ({low} to {high}; {source})", "{value} ({low} sampai {high}; {source})"
    ).format(value=value, low=low, high=high, source=source)
