"""What higher immunisation, or more and earlier treatment, would change for one clinic."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from core.analysis.estimate import Estimate
from core.arrays import Floats
from core.clinic.what_if import answers, notes
from core.clinic.what_if.costs import costs_of, estimate_of, spread
from core.clinic.what_if.deaths import deaths_basis, doubts_on_deaths, yearly_deaths
from core.clinic.what_if.level import level_of
from core.clinic.what_if.runs import outcomes_averted, sick_for_each_case
from core.errors import refuse
from core.scenario.clinic import Clinic
from core.scenario.plan_quantities import TREATED
from core.series.series import Series
from core.text import Text
from core.work import UNWATCHED, Watch


class PlanYear(NamedTuple):
    """That year alone, counted from 1."""

    year: int
    cases_baseline: float
    cases_averted: Estimate
    deaths_baseline: float
    deaths_averted: Estimate


@dataclass(frozen=True, eq=False, kw_only=True)
class Plan:
    """What `plan` found, as totals over its `years`, and for each of them in `by_year`.

    `cases_baseline` and `deaths_baseline` are what happens with no change. `cases_averted` and
    `deaths_averted` are negative where things get worse, and `cost` is in rupiah. In words,
    `change` says what is changed, `sentences` what follows, `basis` where the yearly cases come
    from, and `notes` and `assumption_lines` what is assumed.

    Cases are counted as the clinic finds them today, so that finding more of the sick children is
    not taken for more illness. Deaths are those of the whole area, treated or not.
    """

    years: int
    cases_baseline: float
    deaths_baseline: float
    cases_averted: Estimate
    deaths_averted: Estimate
    sick_baseline: float
    """Every child with pneumonia, treated or not."""
    extra_treated: float
    """How many more children are treated, vaccines' effect included."""
    cost: Estimate | None
    cost_per_case_averted: Estimate | None
    """None unless cases are averted at a cost. Its high end is infinite where none may be."""
    months: Floats
    averted_cases_over_time: Floats
    """Running totals at `months`, in five rows: 2.5%, 25%, central, 75% and 97.5%."""
    averted_deaths_over_time: Floats
    """The same for deaths."""
    by_year: tuple[PlanYear, ...]
    sentences: tuple[Text, ...]
    change: Text
    basis: Text
    warnings: tuple[Text, ...]
    """Doubts about this clinic's figures, to be shown beside the answer."""
    notes: tuple[Text, ...]
    assumption_lines: tuple[Text, ...]
    deaths_basis: Text = Text()
    """Where the yearly deaths come from."""


def plan(series: Series, clinic: Clinic, watch: Watch = UNWATCHED) -> Plan:
    """Return a Plan of the cases and deaths that `clinic` would avert by reaching its targets.

    `series` holds its counts, and the clinic must give its population and what was counted. `watch`
    follows or cancels the work.
    """
    if clinic.population is None:
        raise refuse(
            "The plan needs the number of under-fives in your area. Enter it.",
            "Rencana memerlukan jumlah balita di wilayah Anda. Isi dulu jumlahnya.",
        )
    settings, level = clinic.plan, level_of(series, clinic, clinic.population)
    each = sick_for_each_case(settings, level)
    dying = yearly_deaths(settings, clinic.population, level.yearly * each)
    cases, deaths = outcomes_averted(settings, level, dying, watch)
    case_rows, death_rows = spread(cases), spread(deaths)
    cases_averted, deaths_averted = estimate_of(case_rows[:, -1]), estimate_of(death_rows[:, -1])

    baseline, usual_deaths = level.yearly * settings.years, float(dying[0])
    sick, sick_averted = baseline * each, cases[-1] * each
    treated_today, treated_target = settings.ends(TREATED)
    extra_treated = float(treated_target * (sick - sick_averted[0]) - treated_today * sick)
    costs = costs_of(settings, clinic.population, sick, sick_averted, cases[-1])
    deaths_baseline = usual_deaths * settings.years

    cases_by_year, deaths_by_year = (
        spread(np.diff(totals[::12], axis=0)).T for totals in (cases, deaths)
    )
    by_year = tuple(
        PlanYear(year, level.yearly, estimate_of(ill), usual_deaths, estimate_of(died))
        for year, (ill, died) in enumerate(zip(cases_by_year, deaths_by_year, strict=True), 1)
    )
    sentences = (
        answers.on_cases(settings, baseline, cases_averted),
        answers.on_deaths(settings, deaths_baseline, deaths_averted),
        answers.on_treating(settings, extra_treated),
        answers.on_costs(costs),
    )
    return Plan(
        years=settings.years,
        cases_baseline=baseline,
        deaths_baseline=deaths_baseline,
        cases_averted=cases_averted,
        deaths_averted=deaths_averted,
        sick_baseline=sick,
        extra_treated=extra_treated,
        cost=costs.total,
        cost_per_case_averted=costs.per_case,
        months=np.arange(12.0 * settings.years + 1),
        averted_cases_over_time=case_rows,
        averted_deaths_over_time=death_rows,
        by_year=by_year,
        sentences=tuple(filter(None, sentences)),
        change=answers.change_of(settings),
        basis=level.basis,
        warnings=(*level.warnings, *doubts_on_deaths(usual_deaths, level.yearly * each)),
        notes=notes.notes_on(settings, level, costs),
        assumption_lines=notes.assumption_lines(settings, level),
        deaths_basis=deaths_basis(settings),
    )
