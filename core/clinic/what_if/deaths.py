"""How many deaths a year the plan starts from, and where that figure came from.

A clinic's counts say little about deaths, which are mostly elsewhere. So deaths follow the area's
births and a mortality, unless the user has chosen a case fatality.
"""

from core.arrays import Floats
from core.clinic.what_if.amounts import amount
from core.clinic.what_if.draws import draws_of
from core.scenario.plan_quantities import (
    CASE_FATALITY,
    MORTALITY,
    MORTALITY_PCV,
    PCV,
    PCV_DEATH_EFFECT,
)
from core.scenario.plan_settings import PlanSettings
from core.text import Text

_YEARS_UNDER_FIVE = 5
# The national mortality is about 2 deaths for each 100 cases that the programme expects.
_MOST_PLAUSIBLE_FATALITY = 0.1


def yearly_births(population: int) -> float:
    return population / _YEARS_UNDER_FIVE


def yearly_deaths(settings: PlanSettings, population: int, sick: float) -> Floats:
    """With no change, for each draw. `sick` is a year's children with pneumonia."""
    if settings.deaths_from_cases:
        return sick * draws_of(CASE_FATALITY, settings)
    return yearly_births(population) / 1000 * _mortality_today(settings)


def _mortality_today(settings: PlanSettings) -> Floats:
    """Hib and treatment are taken to be in the mortality already; PCV came after the nation's."""
    effect = draws_of(PCV_DEATH_EFFECT, settings)
    now, then = settings.ends(PCV)[0], settings.value(MORTALITY_PCV.name)
    return draws_of(MORTALITY, settings) * (1 - effect * now) / (1 - effect * then)


def deaths_basis(settings: PlanSettings) -> Text:
    anchor = CASE_FATALITY if settings.deaths_from_cases else MORTALITY
    value, low, high = map(anchor.value.spoken, settings.span(anchor))
    span = Text("assumed range {low} to {high}", "rentang asumsi {low} sampai {high}").format(
        low=low, high=high
    )
    if settings.deaths_from_cases:
        return Text(
            "Deaths are {share} of all sick children (your choice; {span}).",
            "Kematian dihitung {share} dari semua balita sakit (pilihan Anda; {span}).",
        ).format(share=value, span=span)
    given = settings.value(MORTALITY.name)
    whose = Text("your figure", "angka Anda")
    if given == MORTALITY.value.default:
        whose = Text("the national estimate for 2018", "perkiraan nasional 2018")
    today, adjusted = float(_mortality_today(settings)[0]), Text()
    if amount(today) != amount(given):
        adjusted = Text(
            ", or {today} at today's PCV coverage", ", atau {today} pada cakupan PCV saat ini"
        ).format(today=amount(today))
    return Text(
        "Deaths start from {value} per 1,000 births ({whose}; {span}){adjusted}.",
        "Kematian bertolak dari {value} per 1.000 kelahiran ({whose}; {span}){adjusted}.",
    ).format(value=value, whose=whose, span=span, adjusted=adjusted)


def doubts_on_deaths(deaths: float, sick: float) -> tuple[Text, ...]:
    """Deaths and cases have separate sources, so nothing else makes them agree."""
    if deaths <= _MOST_PLAUSIBLE_FATALITY * sick:
        return ()
    text = Text(
        "About {deaths} deaths a year are too many for {sick} sick children. Either many cases "
        "are missed, or the mortality or the number of under-fives is too high.",
        "Sekitar {deaths} kematian per tahun terlalu banyak untuk {sick} balita sakit. Mungkin "
        "banyak kasus terlewat, atau angka kematian atau jumlah balita terlalu tinggi.",
    )
    return (text.format(deaths=amount(deaths), sick=amount(sick)),)
