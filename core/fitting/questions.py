"""What must be said before a fit can start. None of it is guessed."""

import math
from dataclasses import replace
from typing import Literal

from core.analysis.stochastic_runs import counted_population
from core.errors import InputError
from core.fitting.clock import stated_unit
from core.scenario.scenario import Scenario
from core.text import Text

Question = Literal["cases", "estimate", "observe", "time_unit", "population"]

QUESTIONS: dict[Question, Text] = {
    "cases": Text(
        "There is no series to fit. Give a FILE of cases, or a scenario that holds one.",
        "Belum ada data untuk dicocokkan. Berikan FILE kasus, atau skenario yang memuatnya.",
    ),
    "estimate": Text(
        "Nothing is to be estimated. Name parameters or starting values with --estimate A,B.",
        "Belum ada yang ditaksir. Sebutkan parameter atau nilai awal dengan --estimate A,B.",
    ),
    "observe": Text(
        "What does the series count? Give --observe with one of: {names}.",
        "Apa yang dihitung dalam data ini? Berikan --observe dengan salah satu dari: {names}.",
    ),
    "time_unit": Text(
        "This model does not say whether its rates are per day, week, month or year. Say which "
        "with --time-unit.",
        "Model ini tidak menyebut apakah lajunya per hari, minggu, bulan, atau tahun. Tentukan "
        "dengan --time-unit.",
    ),
    "population": Text(
        "This model's groups are shares, and the series counts people. Give the number of people "
        "at time 0 with --population N.",
        "Kelompok dalam model ini berupa proporsi, sedangkan data menghitung orang. Berikan jumlah "
        "penduduk pada waktu 0 dengan --population N.",
    ),
}


def open_questions(scenario: Scenario) -> list[Question]:
    settings = scenario.study.fit
    answers: dict[Question, object] = {
        "cases": scenario.cases,
        "estimate": settings.estimate or settings.reporting is None,
        "observe": settings.observe,
        "time_unit": settings.time_unit or stated_unit(scenario.model),
        "population": scenario.study.population or counts_people(scenario),
    }
    return [question for question, answer in answers.items() if not answer]


def counts_people(scenario: Scenario) -> bool:
    """An estimated starting value is seldom whole, and must not make people look like shares."""
    estimated = scenario.study.fit.estimate
    initial = {
        name: float(math.floor(size)) if name in estimated else size
        for name, size in scenario.initial.items()
    }
    try:
        return counted_population(replace(scenario, initial=initial)) is not None
    except InputError:  # Rounding went under the least that the compartment can be.
        return counted_population(scenario) is not None
