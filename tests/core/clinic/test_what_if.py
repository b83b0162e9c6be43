"""The plan's numbers, against closed forms and plain Monte Carlo."""

import math

import numpy as np
import pytest
from scipy.integrate import quad

from core.clinic.what_if.amounts import amount, rupiah
from core.clinic.what_if.plan import plan
from core.errors import Cancelled, InputError
from core.scenario.clinic import Clinic
from core.scenario.plan_quantities import ASSUMPTIONS, LEVERS
from core.scenario.plan_settings import PlanSettings
from core.series.period import Period
from core.series.series import Series
from core.work import Watch


def monthly(counts):
    months = (Period("month", 2020 + index // 12, index % 12 + 1) for index in range(len(counts)))
    return Series.of(dict(zip(months, map(float, counts), strict=True)))


STEADY = monthly([30] * 24)


def planned(series=STEADY, counted="pneumonia", **values):
    settings = PlanSettings().with_values(values)
    return plan(series, Clinic(population=9000, counted=counted, plan=settings))


def reached(years):
    """The share of child-time that is lived by children born since the change."""
    return 1 - (1 - math.exp(-years / 5)) * 5 / years


def dying(treated, delay, success, effect=0.7, days=10):
    return 1 - treated * success * effect * days / (days + delay)


@pytest.mark.parametrize("years", [1, 5, 10])
@pytest.mark.parametrize(
    ("vaccine", "effects"), [("pcv", (0.07, -0.02, 0.15)), ("hib", (0.04, 0.03, 0.06))]
)
def test_one_vaccine_follows_the_closed_form_with_the_trials_interval(vaccine, effects, years):
    found = planned(years=years, **{f"{vaccine}_target": 1})
    exact = 360 * years * reached(years) * np.array(effects)
    assert found.cases_baseline == pytest.approx(360 * years)
    assert found.cases_averted.value == pytest.approx(exact[0], rel=1e-5)
    np.testing.assert_allclose(found.cases_averted, exact, rtol=1e-3)


def test_todays_coverage_is_already_in_todays_counts():
    found = planned(pcv_today=0.4, pcv_target=0.9, hib_today=0.8, hib_target=0.5)

    def left(year):
        new = 1 - math.exp(-year / 5)
        pcv, hib = 0.4 + 0.5 * new, 0.8 - 0.3 * new
        return (1 - 0.07 * pcv) * (1 - 0.04 * hib) / (1 - 0.07 * 0.4) / (1 - 0.04 * 0.8)

    assert found.cases_baseline == pytest.approx(1800)
    assert found.cases_averted.value == pytest.approx(1800 - 360 * quad(left, 0, 5)[0], rel=1e-5)


@pytest.mark.parametrize("target", [(0.95, 3, 0.9), (0.75, 1, 0.9), (0.75, 3, 1), (0.4, 8, 0.6)])
def test_treatment_changes_deaths_by_the_closed_form_and_never_cases(target):
    names = ("treated_target", "delay_target", "success_target")
    found = planned(**dict(zip(names, target, strict=True)))
    yearly = 9000 / 5 * 4 / 1000
    assert found.deaths_baseline == pytest.approx(5 * yearly)
    exact = yearly * (1 - dying(*target) / dying(0.75, 3, 0.9))
    assert found.by_year[-1].deaths_averted.value == pytest.approx(exact, rel=1e-3)
    assert found.cases_averted == (0, 0, 0)
    assert found.extra_treated == pytest.approx(2400 * (target[0] - 0.75))


def test_the_range_of_deaths_is_that_of_plain_monte_carlo():
    random = np.random.default_rng(1)

    def drawn(value, low, high):
        score = random.normal(size=400_000) / 1.959964
        return value + score * np.where(score < 0, value - low, high - value)

    mortality = np.exp(drawn(*np.log([4, 2, 8])))
    days = np.exp(drawn(*np.log([10, 5, 20]))).clip(2, 30)
    effect, pcv = drawn(0.7, 0.39, 0.94).clip(0, 0.95), drawn(0.26, 0.12, 0.37)
    left = dying(0.9, 1, 0.9, effect, days) / dying(0.75, 3, 0.9, effect, days)
    averted = 18 * mortality * (1 - left * (1 - pcv * reached(10)))
    found = planned(pcv_target=1, treated_target=0.9, delay_target=1, years=10)
    ends = found.averted_deaths_over_time[[0, 1, 3, 4], -1]
    np.testing.assert_allclose(ends, np.quantile(averted, [0.025, 0.25, 0.75, 0.975]), rtol=0.04)


def test_certain_evidence_leaves_no_range():
    ends = {q.name: each.value.default for each in ASSUMPTIONS for q in (each.low, each.high)}
    value, low, high = planned(pcv_target=1, delay_target=1, **ends).deaths_averted
    assert low == pytest.approx(value) == high


SEASONAL = monthly(np.tile(100 + 40 * np.cos(2 * np.pi * (np.arange(12) - 7) / 12), 3)[:-3])


@pytest.mark.parametrize("series", [STEADY, SEASONAL, monthly([2, 1, 300, 400, 9, 0] * 6)])
def test_no_change_averts_exactly_nothing(series):
    found = planned(series, pcv_today=0.6, delay_today=14, illness_days=30, pcv_cost=1e5, years=10)
    assert found.cases_averted == found.deaths_averted == (0, 0, 0)
    assert not found.averted_cases_over_time.any()
    assert (found.cost, found.cost_per_case_averted, found.change.en) == (None, None, "No change")
    assert planned(series, treated_target=1, years=1).cases_averted == (0, 0, 0)


def test_a_vaccine_assumed_to_do_nothing_averts_exactly_nothing():
    found = planned(SEASONAL, pcv_target=1, pcv_effect=0, pcv_cost=1e5)
    assert found.cases_averted.low < found.cases_averted.value == 0 < found.cases_averted.high
    assert found.cost_per_case_averted is None


def test_the_model_takes_the_clinics_season_from_where_the_counts_end():
    monthly_averted = np.diff(planned(SEASONAL, pcv_target=1).averted_cases_over_time[2])
    shape = monthly_averted / (0.07 * (1 - np.exp(-(np.arange(60) + 0.5) / 60)))
    expected = 100 + 40 * np.cos(2 * np.pi * (np.arange(60) + 9 - 7) / 12)
    np.testing.assert_allclose(shape[12:], expected[12:], atol=6)


def test_effects_point_the_right_way_and_add_up_at_random_settings():
    random = np.random.default_rng(2)
    for _ in range(25):
        lever, years = LEVERS[random.integers(5)], int(random.integers(1, 11))
        values = {each.today.name: random.uniform(*each.today.slider) for each in LEVERS}
        values |= {each.name: random.uniform(0.01, each.value.maximum) for each in ASSUMPTIONS[:4]}
        values[lever.target.name] = random.uniform(*lever.target.slider)
        found = planned(SEASONAL, years=years, **values)
        rise = values[lever.target.name] - values[lever.today.name]
        assert np.sign(found.deaths_averted.value) == np.sign(rise) * (-1) ** (
            lever.name == "delay"
        )
        assert found.cases_averted.high < found.cases_baseline / 2
        assert found.deaths_averted.value < found.deaths_baseline
        assert found.averted_cases_over_time.shape == (5, len(found.months)) == (5, 12 * years + 1)
        assert (np.diff(found.averted_deaths_over_time, axis=0) >= 0).all()
        yearly = [row.cases_averted.value for row in found.by_year]
        assert sum(yearly) == pytest.approx(found.cases_averted.value)


def test_costs_follow_births_and_leave_wider_treatment_out_of_the_cost_a_case():
    found = planned(hib_target=0.5, treated_target=0.9, hib_cost=1e5, treatment_cost=2e4)
    averted = 1800 * 0.5 * reached(5) * np.array([0.04, 0.06, 0.03])
    prevention = 9000 * 0.5 * 1e5 - 2e4 * averted
    np.testing.assert_allclose(found.cost_per_case_averted, prevention / averted, rtol=1e-3)
    wider = 2e4 * 0.15 * (1800 - averted[0]) / 0.75
    assert found.cost.value == pytest.approx(prevention[0] + wider)


def test_a_cost_a_case_is_unbounded_or_absent_where_nothing_may_be_averted():
    found = planned(pcv_target=1, pcv_cost=3e5)
    assert found.cost_per_case_averted.high == math.inf
    assert "no upper limit" in found.sentences[-1].en
    assert planned(pcv_target=1).cost is None
    assert planned(treated_target=1, treatment_cost=1e4).cost_per_case_averted is None
    saving = planned(pcv_today=1, pcv_target=0, pcv_cost=3e5)
    assert (saving.cost.value, saving.cost_per_case_averted) == (-9000 * 3e5, None)
    unpriced = planned(pcv_target=1, treatment_cost=1e4)
    assert unpriced.cost is None
    assert "enter: PCV, all doses" in unpriced.sentences[-1].en


def test_the_sentences_say_fewer_and_more_and_never_credit_a_changed_figure():
    better, worse = planned(pcv_target=1), planned(hib_today=1, hib_target=0, hib_effect=0.05)
    assert (
        "about 46 fewer pneumonia cases (95% range: 13 more to 99 fewer)" in better.sentences[0].en
    )
    assert "about 35 more pneumonia cases (95% range: 20 to 42)" in worse.sentences[0].en
    assert better.change.id == "PCV dari 0% menjadi 100%"
    assert "5% (3% to 6%; your figure)" in worse.assumption_lines[0].en
    assert "not because more fall ill" in planned(treated_target=1).sentences[2].en


def test_numbers_are_rounded_without_exponents():
    shown = [amount(each).en for each in (0.0, 0.00004321, 0.96, 1.26, 1234567.0, -0.04)]
    assert shown == ["0", "0.00004", "1", "1.3", "1200000", "-0.04"]
    assert [rupiah(each).id for each in (999_600.0, 2.54e9)] == ["Rp 1 juta", "Rp 2,5 miliar"]


def test_a_plan_asks_for_what_it_lacks_and_can_be_cancelled():
    with pytest.raises(InputError, match="not to all ARI"):
        planned(counted=None)
    with pytest.raises(InputError, match="number of under-fives"):
        plan(STEADY, Clinic(counted="pneumonia"))
    with pytest.raises(Cancelled):
        plan(STEADY, Clinic(population=9000, counted="pneumonia"), Watch(lambda: True))
