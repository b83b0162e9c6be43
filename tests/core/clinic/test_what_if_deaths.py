"""Where the plan's deaths and coverage start, and that what a user saved stays."""

import json

import numpy as np
import pytest
from scipy.integrate import quad

import core
from core.clinic.facilities import with_added_counts, with_facility, with_new_counts
from core.model.fields import Table
from core.scenario.clinic import Clinic, ClinicCounts
from core.scenario.plan_quantities import HIB, MORTALITY, PCV
from core.scenario.plan_settings import PlanSettings, read_plan
from core.series.facility import Facility
from tests.core.clinic.test_what_if import STEADY, dying, monthly, planned, reached
from tests.core.clinic.test_what_if_settings import command  # noqa: F401
from tests.support import SAMPLES, builtin

RELEASED = SAMPLES / "1b05a06" / "facilities.json"
OLD_PLAN = json.loads(RELEASED.read_text(encoding="utf-8"))["clinic"]["plan"]
BIRTHS = 9000  # In five years, among the 9,000 under-fives of `planned`.


def reopened(counts):
    return core.parse_scenario(core.scenario_to_json(builtin("sir").with_counts(counts))).counts


def coverage(counts):
    return *counts.clinic.plan.ends(PCV), *counts.clinic.plan.ends(HIB)


@pytest.mark.parametrize("a_month", [0, 1, 30, 3000])
@pytest.mark.parametrize("counted", ["pneumonia", "ari"])
def test_deaths_are_4_per_1000_births_whatever_the_counts(a_month, counted):
    found = planned(monthly([a_month] * 24), counted, hib_today=0.69, treated_today=0.5)
    assert found.deaths_baseline == pytest.approx(4 * BIRTHS / 1000)
    doubted = any("deaths a year are too many" in each.en for each in found.warnings)
    assert doubted == ((a_month, counted) == (1, "pneumonia"))


@pytest.mark.parametrize(
    ("vaccine", "effects"), [("pcv", (0.26, 0.12, 0.37)), ("hib", (0.18, -0.02, 0.33))]
)
def test_deaths_take_the_x_ray_effect_and_its_interval(vaccine, effects):
    found = planned(mortality_low=4, mortality_high=4, **{f"{vaccine}_target": 1})
    # Deaths follow the start of illness by about a week, which the closed form leaves out.
    np.testing.assert_allclose(found.deaths_averted, 36 * reached(5) * np.array(effects), rtol=0.01)


def test_each_effect_acts_on_its_own_outcome_only():
    usual = planned(pcv_target=1)
    no_deaths = planned(pcv_target=1, pcv_death_effect=0)
    no_cases = planned(pcv_target=1, pcv_effect=0)
    assert (no_deaths.deaths_averted.value, no_deaths.cases_averted) == (0, usual.cases_averted)
    assert (no_cases.cases_averted.value, no_cases.deaths_averted) == (0, usual.deaths_averted)


def test_deaths_follow_the_closed_form_at_random_settings():
    random = np.random.default_rng(5)
    for _ in range(12):
        pcv, pcv_to, hib, hib_to, then, treated = random.uniform(0.05, 1, 6)
        mortality, (e, h) = random.uniform(0.5, 30), random.uniform(0, 0.6, 2)
        found = planned(
            **{"pcv_today": pcv, "pcv_target": pcv_to, "hib_today": hib, "hib_target": hib_to},
            **{"pcv_death_effect": e, "hib_death_effect": h, "treated_target": treated},
            **{"mortality": mortality, "mortality_pcv": then, "years": 10},
        )
        yearly = mortality * 1.8 * (1 - e * pcv) / (1 - e * then)
        new = 1 - np.exp(-np.linspace(0, 10, 2001)[1::2] / 5)
        left = (1 - e * (pcv + (pcv_to - pcv) * new)) * (1 - h * (hib + (hib_to - hib) * new))
        left *= dying(treated, 3, 0.9) / dying(0.75, 3, 0.9) / (1 - e * pcv) / (1 - h * hib)
        assert found.deaths_baseline == pytest.approx(10 * yearly)
        exact = 10 * yearly * (1 - left.mean())
        # Within 1%, or a week of deaths where the changes nearly cancel: the same lag as above.
        assert found.deaths_averted.value == pytest.approx(exact, rel=0.01, abs=yearly / 52)


@pytest.mark.parametrize("immunised", [0, 0.2, 0.7])
def test_the_deaths_that_pcv_averts_do_not_depend_on_the_older_children(immunised):
    def deaths(babies):
        def rate(year):
            return 7.2 * (1 - 0.26 * (babies + (immunised - babies) * np.exp(-year / 5)))

        return quad(rate, 0, 5)[0]

    found = planned(pcv_today=0.7, pcv_target=0.9)
    assert found.deaths_averted.value == pytest.approx(deaths(0.7) - deaths(0.9), rel=0.01)
    assert found.deaths_baseline <= deaths(0.7) + 1e-9 < 36
    assert "(the national estimate for 2018; assumed range 2 to 8), or 3.3" in found.deaths_basis.en


def test_a_mortality_is_the_users_once_changed_and_may_already_hold_pcv():
    before_pcv = planned(pcv_today=0.5, mortality=6)
    assert "6 per 1,000 births (your figure; assumed range 3 to 12)" in before_pcv.deaths_basis.en
    assert "national" not in " ".join(each.en for each in before_pcv.sentences)
    assert any("from before PCV" in each.en for each in before_pcv.notes)
    recent = planned(pcv_today=0.5, mortality=6, mortality_pcv=0.5)
    assert recent.deaths_baseline == pytest.approx(54)
    assert not any("from before PCV" in each.en for each in recent.notes)
    narrow = PlanSettings().with_values({"mortality_low": 3}).with_values({"mortality": 5})
    assert narrow.span(MORTALITY) == (5, 3, 8)


def test_a_new_clinic_starts_from_national_coverage_and_says_so():
    clinic = Clinic(population=9000, counted="pneumonia")
    assert (coverage(ClinicCounts(STEADY, clinic)), clinic.plan.changed) == (
        (0.7, 0.7, 0.69, 0.69),
        (),
    )
    assert "national figure for 2024: PCV 70%, Hib 69%" in (
        core.plan(STEADY, clinic).assumption_lines[0].en
    )
    found = planned(pcv_today=0.7, pcv_target=0.9, hib_today=0.8, hib_target=0.9)
    assert found.change.id == "PCV dari 70% (angka nasional) menjadi 90%; Hib dari 80% menjadi 90%"
    assert found.assumption_lines[0].en.endswith("2024: PCV 70%.")


def test_a_saved_0_stays_in_the_plan_and_in_every_facility():
    counts = core.load(RELEASED).counts
    for _ in range(2):
        assert coverage(counts) == (0, 0, 0, 0.8)
        assert coverage(with_facility(counts, "Contoh A")) == (0.4, 0.9, 0, 0)
        assert coverage(with_facility(counts, "")) == (0, 0, 0, 0)
        counts = with_facility(reopened(with_facility(counts, "Contoh A")), "Contoh B")
    older = core.load(SAMPLES / "format-1" / "clinic.json").counts
    assert coverage(older) == (0.4, 0.9, 0, 0)
    assert coverage(with_facility(older, "Sari")) == (0, 0, 0, 0)


def test_only_a_new_facility_starts_from_national_coverage():
    older = core.load(SAMPLES / "format-1" / "clinic.json").counts
    read = [Facility(name, older.cases) for name in ("Sari", "Baru")]
    for counts in (with_added_counts(older, STEADY, read), with_new_counts(older, STEADY, read)):
        assert coverage(with_facility(reopened(counts), "Baru")) == (0.7, 0.7, 0.69, 0.69)
        assert coverage(with_facility(reopened(counts), "Sari")) == (0, 0, 0, 0)


def test_a_typed_0_stays_through_a_file_and_another_facility():
    read = [Facility(name, monthly([1, 2])) for name in "AB"]
    counts = with_facility(with_new_counts(ClinicCounts(), STEADY, read), "A")
    counts = counts.with_clinic(plan=counts.clinic.plan.with_values({"pcv_today": 0}))
    other = reopened(with_facility(counts, "B"))
    assert coverage(other) == coverage(with_facility(other, "")) == (0.7, 0.7, 0.69, 0.69)
    assert coverage(with_facility(other, "A")) == (0, 0, 0.69, 0.69)
    assert coverage(reopened(ClinicCounts(STEADY, Clinic(plan=PlanSettings())))) == (0, 0, 0, 0)


@pytest.mark.parametrize(
    ("changes", "deaths"),
    [({}, 36), ({"case_fatality": 0.01}, 24), ({"case_fatality_high": 0.02}, 9.6)],
)
def test_a_stored_case_fatality_decides_only_if_it_was_changed(changes, deaths):
    stored = OLD_PLAN | changes
    settings = read_plan(Table(stored, None))
    assert settings == PlanSettings(tuple(stored.values())) == PlanSettings().with_values(stored)
    assert settings.values.items() >= stored.items()
    counts = ClinicCounts(STEADY, Clinic(population=9000, counted="pneumonia", plan=settings))
    found = core.plan(STEADY, reopened(counts).clinic)
    assert found.deaths_baseline == pytest.approx(deaths * 7 / 5)
    assert ("national" in found.deaths_basis.en) == (not changes)


def test_the_death_rate_given_last_decides_and_the_other_is_kept():
    of_cases = PlanSettings().with_values({"case_fatality": 0.004})
    assert read_plan(Table(of_cases.with_values({"years": 2}).values, None)).deaths_from_cases
    of_births = of_cases.with_values({"case_fatality": 0.01}).with_values({"mortality": 4})
    again = read_plan(Table(of_births.values, None))
    assert (again.deaths_from_cases, again.value("case_fatality")) == (False, 0.01)


@pytest.mark.parametrize(
    ("options", "per_1000"),
    [
        ("", 4 * (1 - 0.26 * 0.7)),
        ("--pcv 0:90", 4),
        ("--pcv 0:90 --mortality 6,5", 6.5),
        ("--pcv :90 --assume mortality=6 --assume mortality_pcv=70%", 6),
        ("--counted ari --assume case_fatality=0.4%", 35.5 * 5 * 0.004),
    ],
)
def test_the_command_line_sets_the_deaths(command, options, per_1000):  # noqa: F811
    data = json.loads(command("example", "--population", 15000, *options.split(), "--json")[1])
    assert data["deaths_baseline"] == pytest.approx(15 * per_1000)


def test_the_command_line_keeps_todays_coverage_and_takes_one_death_rate(command):  # noqa: F811
    assert "70% (the national figure) → 90%" in command("example", "--pcv", ":0.9")[2]
    assert "Hib coverage: 0% → 90%" in command(RELEASED, "--hib", ":90")[2]
    code, _, err = command(RELEASED, "--mortality", 5, "--assume", "case_fatality=1%")
    assert (code, "only one of them" in err) == (2, True)
