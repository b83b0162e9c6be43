"""What is said about a model, each sentence against the condition that it rests on."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import solve_ivp

import core
from core.analysis import endemic
from core.analysis.threshold import nearest_lever
from tests.support import SAMPLES, run_command, scenario_of

FOLDER = SAMPLES / "verdicts"
OPEN = ["> S : 1", "S > : 0.1 * S"]


def sample(name):
    return core.load(FOLDER / f"{name}.toml")


def said(analysis):
    return " ".join(each.en for each in (analysis.meaning, *analysis.notes))


def test_no_point_is_disease_free_until_the_infected_are_marked():
    (point,) = core.analyse(sample("unmarked_sir")).equilibria
    assert (point.kind, point.state["I"]) == ("unclassified", pytest.approx(70.909, abs=1e-3))
    printed = run_command("analyse", FOLDER / "unmarked_sir.toml").stdout
    assert "Equilibrium: stable" in printed
    assert "isease-free" not in printed


def test_with_a_vector_the_number_from_person_to_person_is_the_square():
    analysis = core.analyse(sample("host_vector"))
    assert analysis.r0 == pytest.approx(3.2405, abs=5e-5)
    assert analysis.person_to_person == pytest.approx(analysis.r0**2)
    assert "10.50 new cases" in analysis.meaning.en
    assert "3.24" not in analysis.meaning.en
    assert "one step as a generation" in said(analysis)


@pytest.mark.parametrize(("shedding", "words"), [(">", "the whole way"), (">>", "one step")])
def test_a_reservoir_gives_the_same_number_however_shedding_is_marked(shedding, words):
    flows = [*OPEN, "S >> I : 0.02 * S * I + 0.05 * S * B", "I > : 0.5 * I", "B > : 2 * B"]
    flows.append(f"{shedding} B : 3 * I")
    analysis = core.analyse(scenario_of({"S": 10, "I": 1, "B": 0}, flows, infected="I B"))
    assert analysis.person_to_person == pytest.approx(10 * (0.02 + 0.05 * 3 / 2) / 0.5)
    assert words in said(analysis)


def test_two_towns_are_no_vector():
    flows = [*OPEN, "> T : 1", "T > : 0.1 * T", "I > : I", "J > : J"]
    flows += ["S >> I : S * (0.2 * I + 0.1 * J)", "T >> J : T * (0.1 * I + 0.2 * J)"]
    analysis = core.analyse(scenario_of({"S": 9, "I": 1, "T": 9, "J": 0}, flows, infected="I J"))
    assert (analysis.r0, analysis.person_to_person) == (pytest.approx(3), None)


def test_an_endemic_point_far_above_the_healthy_population_is_found():
    point = core.analyse(sample("allee_two_hosts")).equilibria[-1]
    assert point.stable
    assert (point.state["Sa"], point.state["Ia"]) == pytest.approx((41247.78, 2458388), rel=1e-6)


def test_a_saddle_lies_between_two_stable_points():
    points = core.analyse(sample("capped_treatment")).equilibria
    assert [each.verdict for each in points] == ["stable", "unstable", "stable"]
    assert points[1].state["I"] == pytest.approx(1.91830, abs=5e-6)


@pytest.mark.parametrize(
    ("name", "kept", "words"),
    [
        ("capped_treatment", slice(1, None), "should lie between"),
        ("logistic", slice(0), "not listed"),
    ],
)
def test_a_point_that_the_search_misses_is_owned_up_to(monkeypatch, name, kept, words):
    def forgetful(*arguments):
        return endemic.find_endemic(*arguments)[kept]

    monkeypatch.setattr("core.analysis.equilibria.find_endemic", forgetful)
    assert words in said(core.analyse(sample(name)))


def test_a_cycle_through_deep_troughs_is_named():
    analysis = core.analyse(sample("limit_cycle"))
    assert analysis.long_run == "cycles"
    assert "keeps cycling" in said(analysis)
    assert "persists" not in said(analysis)


def test_in_a_growing_population_the_number_can_rise_while_the_share_falls():
    analysis = core.analyse(sample("growing_population"))
    assert (analysis.r0, analysis.r0_of_shares) == pytest.approx((14 / 13, 0.875))
    assert "number rises (R0 1.0769) and their share of the population falls" in said(analysis)
    assert analysis.long_run == "grows"


def test_a_sweep_without_equilibria_says_so():
    path = FOLDER / "growing_population.toml"
    done = run_command("sweep", path, "--parameter", "lam", "--equilibria", "--steps", 3)
    assert "No equilibrium was found" in done.stderr


def test_a_counter_is_named_and_r0_is_taken_at_a_state_that_is_reached():
    analysis = core.analyse(sample("dose_counter"))
    assert analysis.r0 == pytest.approx(1.2263, abs=5e-5)
    assert "counter, and not as people: Ve." in said(analysis)


def test_a_counter_that_steers_infection_says_nothing_about_the_size_of_the_population():
    flows = [*OPEN, "S >> I : 0.1 * S * I / (1 + C)", "I > : 0.5 * I", "> C : I"]
    analysis = core.analyse(scenario_of({"S": 500, "I": 1, "C": 0}, flows))
    assert analysis.r0 == pytest.approx(2)
    assert "starting" not in said(analysis)


def test_a_clock_is_not_taken_for_a_growing_population():
    flows = [*OPEN, "S >> I : 0.1 * S * I * exp(-T)", "I > : 0.5 * I", "> T : 1"]
    words = said(core.analyse(scenario_of({"S": 9, "I": 1, "T": 0}, flows)))
    assert words.startswith("T keeps counting")
    assert "population" not in words


def test_an_unmarked_reservoir_is_not_taken_for_infection_from_outside():
    flows = [*OPEN, "S >> I : 0.1 * S * B", "I > : 0.5 * I", "> B : I", "B > : B"]
    words = said(core.analyse(scenario_of({"S": 9, "I": 1, "B": 0}, flows)))
    assert words.startswith("B can cause infections")
    assert "outside" not in words


def test_r0_that_is_constant_above_zero_is_no_jump():
    assert core.threshold(sample("logistic"), "r").reason.en == "R0 is 3.3333 for every r above 0."


def test_nothing_is_concluded_where_r0_is_undefined():
    reason = core.threshold(sample("seir_in_people"), "rho").reason.en
    assert "exists only at ρ = 0" in reason
    assert "stays above" not in reason


def test_a_share_above_1_that_turns_a_flow_backwards_is_no_lever():
    flows = [*OPEN, "S >> I : 0.1 * S * (I + C)", "I > C : (1 - q) * 0.5 * I", "I > : q * 0.5 * I"]
    scenario = scenario_of({"S": 9, "I": 1, "C": 0}, [*flows, "C > : C"], infected="I C", q=0.2)
    assert "out of an infected group is negative" in said(
        core.analyse(scenario.with_values({"q": 2}))
    )
    assert core.threshold(scenario, "q").value is None
    assert "would be 1" not in nearest_lever(scenario).en


def test_the_papers_fixed_population_is_given_as_another_model():
    analysis = core.analyse(sample("seipr_in_people"))
    assert analysis.r0 is None
    assert "With N held at its starting value, as some papers do, R0 would be 2.04166" in said(
        analysis
    )


def random_seir(seed):
    """As a scenario, and as equations for SciPy in S, R and the logarithms of E and I."""
    random = np.random.default_rng(seed)
    mu, sigma, gamma = random.uniform([0.05, 1, 1], [0.3, 6, 6]).tolist()
    omega, crowding, care = (random.uniform(0, [1, 60, 8]) * (random.random(3) < 0.5)).tolist()
    season = random.choice([0, 0, 0.9]).item()
    beta = (gamma + care) * random.choice([0.3, 0.7, 1.6, 3]).item()
    flows = [f"> S : {mu}", f"E > I : {sigma} * E", f"R > S : {omega} * R"]
    flows += [f"{name} > : {mu} * {name}" for name in "SEIR"]
    flows += [f"I > R : {gamma} * I + {care} * I / (1 + 200 * I)"]
    wave = f"(1 + {season} * cos(t))" if season else "1"
    flows += [f"S >> E : {beta} * {wave} * (1 + {crowding} * I) * S * I"]

    def change(t, values):
        (s, r), i = values[:2], np.exp(values[3])
        force = beta * (1 + season * np.cos(t)) * (1 + crowding * i) * s
        recovery, ratio = gamma + care / (1 + 200 * i), np.exp(values[3] - values[2])
        healthy = [mu - force * i - mu * s + omega * r, recovery * i - (mu + omega) * r]
        return [*healthy, force * ratio - sigma - mu, sigma / ratio - recovery - mu]

    def later_infected(start):
        values, times = [1 - 2 * start, 0, np.log(start), np.log(start)], np.linspace(300, 600, 999)
        run = solve_ivp(change, (0, 600), values, "LSODA", times, rtol=1e-8, atol=1e-10)
        return np.exp(run.y[3])

    scenario = scenario_of({"S": 0.9, "E": 0.05, "I": 0.05, "R": 0}, flows, infected="E I")
    return replace(scenario, until=600), later_infected


@pytest.mark.parametrize("seed", range(24))
def test_each_verdict_agrees_with_a_long_run(seed):
    scenario, later_infected = random_seir(seed)
    analysis = core.analyse(scenario)
    few, many, words = later_infected(1e-8), later_infected(0.05), analysis.meaning.en
    assert (few.max() > 1e-8) == (analysis.r0 > 1)
    if "disease fades out" in words:
        assert many.max() < 1e-8
    elif "persists" in words:
        assert many.max() > 1e-6
    elif "waves" in words:
        assert many[500:].max() > 1.01 * many[500:].min()
    else:
        assert "A few cases fade out" in words or "can spread" in words
    if analysis.r0_average is None and many.min() > 1e-8 and np.ptp(many) < 1e-5 * many[-1]:
        stable = [each.state["I"] for each in analysis.equilibria if each.stable]
        assert pytest.approx(many[-1], rel=1e-4) in stable
