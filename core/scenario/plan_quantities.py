"""The numbers of a what-if plan: its levers, costs and assumptions, each with its source."""

from dataclasses import dataclass, replace
from typing import Any

from core.errors import unknown
from core.model.quantity import RUPIAH, Quantity
from core.text import Text


@dataclass(frozen=True)
class Lever:
    """Something a programme can change. `name` is also the model's parameter."""

    name: str
    label: Text
    today: Quantity
    target: Quantity
    national: float | None = None
    """Where a new clinic starts, in place of the default."""


@dataclass(frozen=True)
class Assumption:
    """`low` and `high` are the ends of its 95% range."""

    name: str
    label: Text
    source: Text
    value: Quantity
    low: Quantity
    high: Quantity

    @property
    def quantities(self) -> tuple[Quantity, Quantity, Quantity]:
        return self.value, self.low, self.high

    @property
    def by_ratio(self) -> bool:
        """A number that cannot be 0 is uncertain by a factor, not by a difference."""
        return self.value.minimum > 0


def _variant(base: Quantity, suffix: str, words: Text, **changes: Any) -> Quantity:
    label = Text.join([base.label, words], ", ")
    return replace(base, name=f"{base.name}_{suffix}", label=label, **changes)


def _lever(**details: Any) -> Lever:
    national = details.pop("national", None)
    base = Quantity(lever=True, **details)
    today = _variant(base, "today", Text("today", "saat ini"))
    target = _variant(base, "target", Text.same("target"))
    return Lever(base.name, base.label, today, target, national)


def _assumption(low: float, high: float, **details: Any) -> Assumption:
    value = Quantity(**details)
    ends = (
        _variant(value, "low", Text("low end", "batas bawah"), default=low),
        _variant(value, "high", Text("high end", "batas atas"), default=high),
    )
    return Assumption(value.name, value.label, value.source, value, *ends)


def _cost(name: str, label: Text, highest: float) -> Quantity:
    return Quantity(
        name=f"{name}_cost",
        default=0.0,
        label=label,
        description=Text(
            "Such as 250.000. Leave it at 0 if unknown.",
            "Misalnya 250.000. Biarkan 0 jika tidak diketahui.",
        ),
        source=_YOURS,
        unit=RUPIAH,
        kind="headcount",  # So that 250.000 reads as a whole number.
        maximum=1e9,
        slider=(0.0, highest),
    )


_YOURS = Text("Your own figure.", "Angka Anda sendiri.")
_ASSUMED = Text("An assumption; enter your own figure.", "Asumsi; isi dengan angka Anda sendiri.")
_DAYS = Text("days", "hari")
_SHARE: dict[str, Any] = {"kind": "share", "maximum": 1.0, "slider": (0.0, 1.0)}
_VACCINE_EFFECT: dict[str, Any] = {
    "description": Text(
        "How much it lowers an immunised child's risk of clinical pneumonia.",
        "Besar penurunan risiko pneumonia klinis pada balita yang diimunisasi.",
    ),
    "source": Text(
        "Review of trials: Theodoratou et al., Int J Epidemiol 2010, 39 (suppl 1), i172. Its 95% "
        "interval is from the summary by the Child Health Epidemiology Reference Group.",
        "Tinjauan uji klinis: Theodoratou dkk., Int J Epidemiol 2010, 39 (supl. 1), i172. Selang "
        "95% diambil dari ringkasan Child Health Epidemiology Reference Group.",
    ),
    "kind": "share",
    "minimum": -0.2,
    "maximum": 0.5,
    "slider": (-0.05, 0.3),
}
_DEATH_EFFECT: dict[str, Any] = _VACCINE_EFFECT | {
    "description": Text(
        "How much it lowers an immunised child's risk of dying of pneumonia.",
        "Besar penurunan risiko meninggal akibat pneumonia pada balita yang diimunisasi.",
    ),
    "source": Text(
        "Its effect on pneumonia confirmed by X-ray, which the review of trials advises for "
        "deaths: Theodoratou et al., Int J Epidemiol 2010, 39 (suppl 1), i172.",
        "Efeknya pada pneumonia yang dipastikan dengan rontgen, yang dianjurkan untuk kematian "
        "oleh tinjauan uji klinis: Theodoratou dkk., Int J Epidemiol 2010, 39 (supl. 1), i172.",
    ),
    "maximum": 0.8,
    "slider": (-0.05, 0.5),
}

# A coverage's default stays 0, because that is what a stored plan or facility leaves out.
PCV = _lever(
    name="pcv",
    default=0.0,
    national=0.7,
    label=Text("PCV coverage", "Cakupan PCV"),
    description=Text(
        "The share of babies who get every dose of pneumococcal vaccine.",
        "Bagian bayi yang mendapat imunisasi PCV lengkap.",
    ),
    source=Text(
        "The national figure was 6% in 2022, 31% in 2023 and 70% in 2024 (WHO/UNICEF). Enter "
        "your own.",
        "Angka nasionalnya 6% pada 2022, 31% pada 2023, dan 70% pada 2024 (WHO/UNICEF). Isi "
        "dengan angka Anda sendiri.",
    ),
    **_SHARE,
)
HIB = _lever(
    name="hib",
    default=0.0,
    national=0.69,
    label=Text("Hib coverage", "Cakupan Hib"),
    description=Text(
        "The share of babies who get every dose of Hib vaccine (DPT-HB-Hib).",
        "Bagian bayi yang mendapat imunisasi DPT-HB-Hib lengkap.",
    ),
    source=Text(
        "The national figure was 69% in 2024 (WHO/UNICEF). Enter your own.",
        "Angka nasionalnya 69% pada 2024 (WHO/UNICEF). Isi dengan angka Anda sendiri.",
    ),
    **_SHARE,
)
TREATED = _lever(
    name="treated",
    default=0.75,
    label=Text("Sick children treated", "Balita sakit yang diobati"),
    description=Text(
        "The share of under-fives with pneumonia who are brought for treatment.",
        "Bagian balita pneumonia yang dibawa berobat dan mendapat tata laksana.",
    ),
    source=Text(
        "About 25% of under-fives with ARI symptoms had no medical care in Indonesia's 2012 and "
        "2017 surveys (Asia Pac J Public Health 2020, 32, 310). Your area may differ.",
        "Sekitar 25% balita bergejala ISPA tidak mendapat layanan medis menurut SDKI 2012 dan "
        "2017 (Asia Pac J Public Health 2020, 32, 310). Wilayah Anda bisa berbeda.",
    ),
    **_SHARE | {"minimum": 0.05, "slider": (0.05, 1.0)},
)
DELAY = _lever(
    name="delay",
    default=3.0,
    label=Text("Days until treatment", "Lama sebelum diobati"),
    description=Text(
        "The average time from falling ill to starting treatment.",
        "Rata-rata waktu sejak mulai sakit sampai mulai diobati.",
    ),
    source=_ASSUMED,
    unit=_DAYS,
    minimum=0.5,
    maximum=14.0,
    slider=(0.5, 14.0),
)
SUCCESS = _lever(
    name="success",
    default=0.9,
    label=Text("Treatment success", "Keberhasilan pengobatan"),
    description=Text(
        "The share of treatments that do not fail.", "Bagian pengobatan yang tidak gagal."
    ),
    source=_ASSUMED,
    **_SHARE,
)
LEVERS = (PCV, HIB, TREATED, DELAY, SUCCESS)
NATIONAL_COVERAGE = {
    end.name: lever.national
    for lever in LEVERS
    for end in (lever.today, lever.target)
    if lever.national is not None
}

YEARS = Quantity(
    name="years",
    default=5.0,
    label=Text("Years ahead", "Jumlah tahun ke depan"),
    description=Text("The years that are added up.", "Lama rencana yang dijumlahkan."),
    unit=Text("years", "tahun"),
    kind="headcount",
    minimum=1.0,
    maximum=10.0,
    slider=(1.0, 10.0),
)

PCV_COST = _cost("pcv", Text("PCV, all doses for one child", "Biaya PCV lengkap per anak"), 2e6)
HIB_COST = _cost("hib", Text("Hib, all doses for one child", "Biaya Hib lengkap per anak"), 1e6)
TREATMENT_COST = _cost(
    "treatment", Text("Cost of treating a case", "Biaya pengobatan per kasus"), 1e6
)
COSTS = (PCV_COST, HIB_COST, TREATMENT_COST)

PCV_EFFECT = _assumption(
    name="pcv_effect",
    default=0.07,
    low=-0.02,
    high=0.15,
    label=Text("Effect of PCV on cases", "Efek PCV pada kasus"),
    **_VACCINE_EFFECT,
)
HIB_EFFECT = _assumption(
    name="hib_effect",
    default=0.04,
    low=0.03,
    high=0.06,
    label=Text("Effect of Hib vaccine on cases", "Efek vaksin Hib pada kasus"),
    **_VACCINE_EFFECT,
)
CASE_FATALITY = _assumption(
    name="case_fatality",
    default=0.004,
    low=0.001,
    high=0.011,
    label=Text("Cases that end in death", "Kasus yang meninggal"),
    description=Text(
        "The share of all under-fives with pneumonia who die today, treated or not. Used only "
        "when deaths are worked out from the cases.",
        "Bagian dari semua balita pneumonia yang saat ini meninggal, diobati maupun tidak. Hanya "
        "dipakai jika kematian dihitung dari jumlah kasus.",
    ),
    source=Text(
        "An assumption; enter your own figure. The high end is the world's 1.3 million deaths in "
        "120 million episodes (Walker et al., Lancet 2013, 381, 1405).",
        "Asumsi; isi dengan angka Anda sendiri. Batas atasnya adalah angka dunia, 1,3 juta "
        "kematian dari 120 juta kejadian (Walker dkk., Lancet 2013, 381, 1405).",
    ),
    kind="share",
    minimum=1e-5,
    maximum=0.05,
    slider=(0.0001, 0.03),
)
TREATMENT_EFFECT = _assumption(
    name="treatment_effect",
    default=0.7,
    low=0.39,
    high=0.94,
    label=Text("Effect of treatment", "Efek pengobatan"),
    description=Text(
        "The share of deaths prevented by treatment that starts at once and does not fail.",
        "Bagian kematian yang dicegah oleh pengobatan yang langsung dimulai dan tidak gagal.",
    ),
    source=Text(
        "An assumption, set so that treating 75% of cases lowers deaths by the 36% (20% to 49%) "
        "of community trials (Sazawal and Black 2003, doi:10.1016/S1473-3099(03)00737-0).",
        "Asumsi, dipilih agar pengobatan 75% kasus menurunkan kematian 36% (20% sampai 49%) "
        "seperti uji di masyarakat (Sazawal dan Black 2003, doi:10.1016/S1473-3099(03)00737-0).",
    ),
    **_SHARE | {"maximum": 0.95, "slider": (0.0, 0.95)},
)
ILLNESS_DAYS = _assumption(
    name="illness_days",
    default=10.0,
    low=5.0,
    high=20.0,
    label=Text("Length of untreated illness", "Lama sakit tanpa pengobatan"),
    description=Text(
        "The average time until an untreated child recovers or dies. The shorter it is, the more "
        "a day's delay matters.",
        "Rata-rata waktu sampai balita yang tidak diobati sembuh atau meninggal. Makin singkat, "
        "makin besar akibat terlambat sehari.",
    ),
    source=_ASSUMED,
    unit=_DAYS,
    minimum=2.0,
    maximum=30.0,
    slider=(2.0, 30.0),
)
MORTALITY = _assumption(
    name="mortality",
    default=4.0,
    low=2.0,
    high=8.0,
    label=Text(
        "Pneumonia deaths per 1,000 live births", "Kematian pneumonia per 1.000 kelahiran hidup"
    ),
    description=Text(
        "Under-fives in the area who die of pneumonia, treated or not.",
        "Balita di wilayah ini yang meninggal akibat pneumonia, diobati maupun tidak.",
    ),
    source=Text(
        "Indonesia had about 4 in 2018, before PCV (a modelled estimate, quoted by Save the "
        "Children Indonesia). The range is an assumption. Your area may differ.",
        "Di Indonesia sekitar 4 pada 2018, sebelum ada PCV (perkiraan model, dikutip Save the "
        "Children Indonesia). Rentangnya adalah asumsi. Wilayah Anda bisa berbeda.",
    ),
    minimum=0.01,
    maximum=100.0,
    slider=(0.5, 20.0),
)
MORTALITY_PCV = Quantity(
    name="mortality_pcv",
    default=0.0,
    label=Text(
        "PCV coverage when that mortality was measured",
        "Cakupan PCV saat angka kematian itu diukur",
    ),
    description=Text(
        "Among all under-fives. Napas adjusts the mortality from this coverage to today's. To use "
        "your mortality as it is, enter today's coverage.",
        "Pada semua balita. Napas menyesuaikan angka kematian dari cakupan ini ke cakupan saat "
        "ini. Agar angka kematian Anda dipakai apa adanya, isi dengan cakupan saat ini.",
    ),
    **_SHARE,
)
DEATHS_FROM_CASES = Quantity(
    name="deaths_from_cases",
    default=0.0,
    label=Text(
        "Work out deaths from the cases, instead of from the births",
        "Hitung kematian dari jumlah kasus, bukan dari jumlah kelahiran",
    ),
    description=Text(
        "Deaths follow whichever you entered last: the deaths per 1,000 live births, or the cases "
        "that end in death.",
        "Kematian mengikuti yang terakhir Anda isi: kematian per 1.000 kelahiran hidup, atau "
        "kasus yang meninggal.",
    ),
    kind="headcount",
    maximum=1.0,
    slider=(0.0, 1.0),
)
PCV_DEATH_EFFECT = _assumption(
    name="pcv_death_effect",
    default=0.26,
    low=0.12,
    high=0.37,
    label=Text("Effect of PCV on deaths", "Efek PCV pada kematian"),
    **_DEATH_EFFECT,
)
HIB_DEATH_EFFECT = _assumption(
    name="hib_death_effect",
    default=0.18,
    low=-0.02,
    high=0.33,
    label=Text("Effect of Hib vaccine on deaths", "Efek vaksin Hib pada kematian"),
    **_DEATH_EFFECT,
)

# New ones go last, here and below: an assumption's place gives its draws, and a number's place is
# its place in PlanSettings.numbers.
ASSUMPTIONS = (
    *(PCV_EFFECT, HIB_EFFECT, CASE_FATALITY, TREATMENT_EFFECT, ILLNESS_DAYS),
    *(MORTALITY, PCV_DEATH_EFFECT, HIB_DEATH_EFFECT),
)

PLAN_NUMBERS = {
    each.name: each
    for each in (
        *(end for lever in LEVERS for end in (lever.today, lever.target)),
        YEARS,
        *COSTS,
        *(quantity for assumption in ASSUMPTIONS for quantity in assumption.quantities),
        MORTALITY_PCV,
        DEATHS_FROM_CASES,
    )
}


def plan_quantity(name: str) -> Quantity:
    if name not in PLAN_NUMBERS:
        raise unknown(Text("setting", "pengaturan"), name, PLAN_NUMBERS)
    return PLAN_NUMBERS[name]
