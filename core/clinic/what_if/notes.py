"""What a reader must know to trust a plan no more than it deserves."""

from core.clinic.what_if.costs import Costs
from core.clinic.what_if.deaths import deaths_basis
from core.clinic.what_if.level import Level
from core.scenario import plan_quantities as names
from core.scenario.plan_quantities import Assumption
from core.scenario.plan_settings import PlanSettings
from core.text import Text

_RECORDED = Text(
    "Your counts are taken to be the {treated} of sick children who are treated today. Deaths "
    "include those never seen.",
    "Data Anda dianggap {treated} dari semua balita sakit, yaitu yang saat ini diobati. Kematian "
    "mencakup yang tidak berobat.",
)
_ELSEWHERE = Text(
    "Cases are given as you count them today. If many children are treated elsewhere and missing "
    "from your counts, the true numbers of {things}, and of those averted, are larger.",
    "Kasus dihitung seperti dalam data Anda saat ini. Jika banyak balita berobat di tempat lain "
    "dan tidak masuk data Anda, jumlah {things} yang sebenarnya, termasuk yang dicegah, lebih "
    "besar.",
)
_FROM_BIRTHS = Text(
    "Deaths come from the area's births, taken as a fifth of the under-fives each year, and not "
    "from your counts. So a target must hold for all of the area's children, wherever they are "
    "treated. The mortality is taken to reflect today's Hib coverage and treatment already.",
    "Kematian dihitung dari kelahiran di wilayah itu, yaitu seperlima jumlah balita per tahun, "
    "bukan dari data kasus Anda. Jadi target harus berlaku untuk semua balita di sana, di mana pun "
    "mereka berobat. Angka kematian dianggap sudah mencerminkan cakupan Hib dan pengobatan saat "
    "ini.",
)
_BEFORE_PCV = Text(
    "Your mortality is taken to be from before PCV. If it is more recent, also enter the PCV "
    "coverage when it was measured.",
    "Angka kematian Anda dianggap berasal dari masa sebelum ada PCV. Jika lebih baru, isi juga "
    "cakupan PCV saat angka itu diukur.",
)
_OLDER_CHILDREN = Text(
    "The mortality is lowered as if today's PCV coverage held for all under-fives. Where PCV is "
    "new, older ones mostly lack it, so the first years have somewhat more deaths than shown. "
    "That does not change the deaths that PCV averts.",
    "Angka kematian diturunkan seolah-olah cakupan PCV saat ini berlaku untuk semua balita. Jika "
    "PCV masih baru, balita yang lebih tua umumnya belum mendapatkannya, jadi kematian pada "
    "tahun-tahun awal agak lebih banyak. Kematian yang dicegah PCV tidak berubah karenanya.",
)
_NATIONAL = Text(
    "Today's coverage is the national figure for 2024: {coverages}.",
    "Cakupan saat ini adalah angka nasional 2024: {coverages}.",
)
_EXPECTED = Text(
    "Cases and deaths are among all under-fives with pneumonia, of whom {treated} are taken to be "
    "treated today.",
    "Kasus dan kematian mencakup semua balita pneumonia; {treated} di antaranya dianggap diobati "
    "saat ini.",
)
_BUILDS_UP = Text(
    "Today's coverage is taken to hold for all under-fives, and to be in today's cases already. A "
    "new coverage reaches only babies, so its effect builds over years, in this model more slowly "
    "than in life.",
    "Cakupan saat ini dianggap berlaku untuk semua balita dan sudah tercermin dalam angka saat "
    "ini. Cakupan baru hanya menjangkau bayi, jadi efeknya tumbuh bertahun-tahun, dan dalam model "
    "ini lebih lambat daripada kenyataan.",
)
_BY_X_RAY = Text(
    "The sources take a vaccine's effect on deaths from its effect on pneumonia confirmed by "
    "X-ray. The true gain may be smaller, since it is applied to newborns too, who are too young "
    "for the vaccine. It may be larger, since protection of unimmunised children is left out.",
    "Sumber rujukan memperkirakan efek vaksin pada kematian dari efeknya pada pneumonia yang "
    "dipastikan dengan rontgen. Manfaatnya bisa lebih kecil, karena efek itu juga diterapkan pada "
    "bayi baru lahir yang belum bisa diimunisasi. Bisa juga lebih besar, karena perlindungan bagi "
    "anak yang tidak diimunisasi tidak dihitung.",
)
_CROSSES_ZERO = Text(
    "The range for a vaccine's effect reaches below zero, so a result's range may allow for no "
    "gain. That shows the limits of the evidence, not that the vaccine does harm.",
    "Rentang efek vaksin mencapai di bawah nol, sehingga rentang hasil bisa memuat kemungkinan "
    "tanpa manfaat. Itu menunjukkan keterbatasan bukti, bukan bahwa vaksin berbahaya.",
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
_EFFECTS = {
    names.PCV: (names.PCV_EFFECT, names.PCV_DEATH_EFFECT),
    names.HIB: (names.HIB_EFFECT, names.HIB_DEATH_EFFECT),
}
_VACCINES = {names.PCV: "PCV", names.HIB: "Hib"}


def notes_on(settings: PlanSettings, level: Level, costs: Costs) -> tuple[Text, ...]:
    lows = [
        settings.span(each)[1] for lever in settings.changed for each in _EFFECTS.get(lever, ())
    ]
    from_births = not settings.deaths_from_cases
    pcv_then = settings.value(names.MORTALITY_PCV.name)
    is_lowered = from_births and settings.ends(names.PCV)[0] > pcv_then
    is_own = settings.value(names.MORTALITY.name) != names.MORTALITY.value.default
    counted = (
        Text("cases", "kasus") if from_births else Text("cases and deaths", "kasus dan kematian")
    )
    return (
        _footing(settings, level),
        *[_ELSEWHERE.format(things=counted)] * level.recorded,
        *[_FROM_BIRTHS] * from_births,
        *[_BEFORE_PCV] * (is_lowered and is_own and not pcv_then),
        *[_OLDER_CHILDREN] * is_lowered,
        *[_BUILDS_UP, _BY_X_RAY] * bool(lows),
        *[_CROSSES_ZERO] * any(low < 0 for low in lows),
        *[_TREATMENT] * any(each not in _EFFECTS for each in settings.changed),
        _RANGES,
        *[_COSTS] * (costs.total is not None),
        *[_COST_FOOTING] * (costs.per_case is not None and level.recorded),
    )


def assumption_lines(settings: PlanSettings, level: Level) -> tuple[Text, ...]:
    others = Text(
        "Deaths prevented by prompt treatment: {effect}. Days of untreated illness: {days}.",
        "Kematian yang dicegah pengobatan segera: {effect}. Hari sakit tanpa pengobatan: {days}.",
    ).format(
        effect=_stated(settings, names.TREATMENT_EFFECT, _ASSUMED),
        days=_stated(settings, names.ILLNESS_DAYS, _ASSUMED),
    )
    return (
        Text.join([_vaccine_effects(settings), _national_coverage(settings)]),
        Text.join([deaths_basis(settings), others]),
        _footing(settings, level),
    )


def _vaccine_effects(settings: PlanSettings) -> Text:
    effects = {each.name: each for pair in _EFFECTS.values() for each in pair}
    # The source is named once where it gave all four, to keep the report on one page.
    all_usual = all(_is_usual(settings, each) for each in effects.values())
    source = Text() if all_usual else _TRIALS
    return Text(
        "PCV lowers cases by {pcv_effect} and deaths by {pcv_death_effect}; Hib vaccine by "
        "{hib_effect} and {hib_death_effect}{credit}.",
        "PCV menurunkan kasus {pcv_effect} dan kematian {pcv_death_effect}; vaksin Hib "
        "{hib_effect} dan {hib_death_effect}{credit}.",
    ).format(
        credit=Text(", from {it}", ", menurut {it}").format(it=_TRIALS) if all_usual else Text(),
        **{name: _stated(settings, each, source) for name, each in effects.items()},
    )


def _national_coverage(settings: PlanSettings) -> Text:
    coverages = [
        Text.join([Text.same(name), lever.today.spoken(settings.ends(lever)[0])])
        for lever, name in _VACCINES.items()
        if settings.is_national(lever)
    ]
    return _NATIONAL.format(coverages=Text.join(coverages, ", ")) if coverages else Text()


def _footing(settings: PlanSettings, level: Level) -> Text:
    treated = names.TREATED.today.spoken(settings.ends(names.TREATED)[0])
    return (_RECORDED if level.recorded else _EXPECTED).format(treated=treated)


def _stated(settings: PlanSettings, assumption: Assumption, source: Text) -> Text:
    """A source is never credited with a figure that the user has changed."""
    if not _is_usual(settings, assumption):
        source = Text("your figure", "angka Anda")
    value, low, high = map(assumption.value.spoken, settings.span(assumption))
    ends = Text("{low} to {high}", "{low} sampai {high}").format(low=low, high=high)
    return Text("{value} ({about})", "{value} ({about})").format(
        value=value, about=Text.join([ends, source], "; ")
    )


def _is_usual(settings: PlanSettings, assumption: Assumption) -> bool:
    return settings.span(assumption) == PlanSettings().span(assumption)
