"""What a fit took for its population and its calendar, where the user may not expect it."""

import math
from collections.abc import Iterator

from core.fitting.clock import first_day
from core.fitting.result import Fit
from core.fitting.season import new_year_phases
from core.fitting.wording import name_of
from core.scenario.scenario import Scenario
from core.text import Text, excerpt, number_text

_MOST_LISTED = 6
_OWN_POPULATION = Text(
    "The fit assumes {people} people, the sum of the model's starting values. If the counts come "
    "from more or fewer, give the real number under Population, or with --population.",
    "Pencocokan menganggap ada {people} orang, yaitu jumlah nilai awal model. Jika data berasal "
    "dari penduduk yang lebih banyak atau lebih sedikit, isi jumlah sebenarnya di Jumlah "
    "penduduk, atau dengan --population.",
)


def question(fit: Fit, given: Scenario) -> Text:
    is_asked = _has_the_presets_people(given)
    return _OWN_POPULATION.format(people=round(fit.people)) if is_asked else Text()


def warnings(fit: Fit, given: Scenario) -> Iterator[Text]:
    if given.study.population and not fit.scenario.study.population:
        yield Text(
            "Every group with people in it is estimated, so their total came to {people} and not "
            "your {given}. To keep your population, leave one such group out of the estimates.",
            "Semua kelompok yang berisi orang ditaksir, sehingga jumlahnya menjadi {people}, bukan "
            "{given}. Agar jumlah penduduk Anda dipakai, jangan taksir salah satu kelompok itu.",
        ).format(people=round(fit.people), given=given.study.population)
    if not _starts_at_new_year(fit) and (names := new_year_phases(fit.scenario)):
        yield Text(
            "The model counts {names} from 1 January, but here that is from time 0, {start}. Leave "
            "the date of time 0 empty, or choose a 1 January.",
            "Model menghitung {names} sejak 1 Januari, tetapi di sini sejak waktu 0, yaitu "
            "{start}. Kosongkan tanggal waktu 0, atau pilih tanggal 1 Januari.",
        ).format(names=_symbols(fit, names), start=fit.start.isoformat())


def notes(fit: Fit, given: Scenario) -> Iterator[Text]:
    scenario = fit.scenario
    if not given.study.population and not _has_the_presets_people(given):
        yield _OWN_POPULATION.format(people=round(fit.people))
    if scenario.model != given.model:
        yield Text(
            "The fitted scenario holds a copy of the model that counts people. Its parameters mean "
            "the same.",
            "Skenario hasil pencocokan memuat salinan model yang menghitung orang. Arti "
            "parameternya tetap sama.",
        )
    if scaled := _scaled_values(fit, given):
        yield Text(
            "Scaled to your population: {values}.", "Disesuaikan dengan penduduk: {values}."
        ).format(values=scaled)
    if scenario.study.fit.reporting != 1:
        yield Text(
            "The model's own run has every case; the fitted curve is the share reported.",
            "Simulasi model memuat semua kasus; kurva hasil pencocokan hanya bagian yang terlapor.",
        )
    if scenario.study.fit.start is None and fit.start != first_day(fit.series):
        yield Text(
            "The run begins on 1 January, because the model counts its season from then.",
            "Simulasi dimulai pada 1 Januari, karena model menghitung musim sejak tanggal itu.",
        )
    if dated := [name_of(each, fit) for each in fit.estimates.values() if each.peak]:
        yield Text(
            "The date of {names} is the peak of the seasonal rate; cases can peak at another time.",
            "Tanggal {names} adalah puncak laju musiman; puncak kasus bisa pada waktu lain.",
        ).format(names=Text.join(dated, ", "))


def _has_the_presets_people(given: Scenario) -> bool:
    """Nobody has said how many there are, and the spread depends on it."""
    preset = given.model.preset(given.preset).initial
    held = [name for name in given.initial if name not in given.study.fit.estimate]
    is_own = all(given.initial[name] == preset[name] for name in held)
    spreads = any(flow.infection for flow in given.model.flows)
    return not given.study.population and is_own and spreads


def _starts_at_new_year(fit: Fit) -> bool:
    return (fit.start.month, fit.start.day) == (1, 1)


def _symbols(fit: Fit, names: list[str]) -> str:
    return ", ".join(excerpt(fit.scenario.model.quantity(name).symbol, 20) for name in names)


def _scaled_values(fit: Fit, given: Scenario) -> Text:
    """Those that were held fixed, and yet are not what the user typed."""
    parts = [
        Text.same("{name}{start} = {value}").format(
            name=_symbols(fit, [name]),
            start="(0)" * (name in given.initial),
            value=number_text(fit.scenario.value(name), 5),
        )
        for name in (*given.parameters, *given.initial)
        if name not in fit.estimates
        and not math.isclose(fit.scenario.value(name), given.value(name))
    ]
    more = [Text.same("…")] * (len(parts) > _MOST_LISTED)
    return Text.join([*parts[:_MOST_LISTED], *more], "; ")
