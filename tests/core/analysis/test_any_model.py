from dataclasses import replace

import numpy as np
import pytest

import core
from core.analysis.meaning import format_ratio
from tests.support import SIR, builtin, scenario_of

OPEN = ["> S : 1", "S > : 0.1 * S", "I > : 0.5 * I"]


def analysis_of(initial, flows, **rest):
    return core.analyse(scenario_of(initial, flows, **rest))


def endemic_states(analysis):
    return [each.state for each in analysis.equilibria if each.kind == "endemic"]


def test_a_closed_population_is_taken_as_wholly_susceptible_and_says_so():
    analysis = core.analyse(core.Scenario.of(core.parse_model(SIR)).with_values({"R": 237}))
    assert analysis.r0 == pytest.approx(1.66 * 2.2)
    assert [each.state for each in analysis.equilibria] == [{"S": 1000, "I": 0, "R": 0}]
    assert "whole starting population as susceptible" in analysis.notes[0].en
    assert "persists" not in analysis.meaning.en


def test_so_is_one_whose_recovered_only_collect():
    analysis = analysis_of({"S": 90, "I": 4, "R": 6}, ["S >> I : 0.01 * S * I", "I > R : 0.5 * I"])
    assert analysis.r0 == pytest.approx(2)


IMPLICIT = [">> I : 0.5 * (1000 - I - R) * I / 1000", "I > R : 0.2 * I"]
UNJOINED = [">> I : 0.5 * S * I / 1000", "S > : 0.5 * S * I / 1000", "I > R : 0.2 * I"]
JOINED = ["S >> I : 0.5 * S * I / (S + I + R + V)", "I > R : 0.2 * I"]


@pytest.mark.parametrize(
    ("initial", "flows", "susceptible", "note"),
    [
        ({"I": 10, "R": 200}, IMPLICIT, 800, "the starting values without the infected"),
        ({"S": 790, "I": 10, "R": 200}, UNJOINED, 790, "the starting values without the infected"),
        ({"S": 790, "I": 10, "R": 200}, [*UNJOINED, "R > S : R"], 990, "leaves the infected out"),
        ({"S": 690, "I": 10, "R": 100, "V": 200}, JOINED, 800, "keeps V as at the start"),
    ],
)
def test_people_who_were_not_made_susceptible_are_not_said_to_be(initial, flows, susceptible, note):
    analysis = analysis_of(initial, flows)
    assert analysis.r0 == pytest.approx(0.5 / 0.2 * susceptible / 1000)
    assert [note in each.en for each in analysis.notes] == [True]


@pytest.mark.parametrize("immune", [0, 200])
def test_implicit_susceptibles_are_no_population_that_changes_or_dies_out(immune):
    analysis = analysis_of({"I": 10, "R": immune}, [*IMPLICIT, "R > : 0.1 * R"])
    assert (analysis.r0, analysis.notes) == (pytest.approx(0.5 / 0.2), ())


def test_each_closed_group_keeps_its_own_people():
    flows = ["S >> I : 0.01 * S * J", "T >> J : 0.02 * T * I", "I > R : I", "J > Q : J"]
    initial = {"S": 90, "I": 10, "R": 0, "T": 150, "J": 0, "Q": 50}
    assert analysis_of(initial, flows, infected="I J").r0 == pytest.approx(2)


@pytest.mark.parametrize("mu", [0, 0.1])
def test_a_conserved_total_fixes_the_endemic_point_and_adds_no_zero_eigenvalue(mu):
    flows = ["S >> I : 3 * S * I / (S + I + R)", "I > R : I", "R > S : 0.5 * R"]
    flows += ["> S : mu * (S + I + R)", *(f"{name} > : mu * {name}" for name in "SIR")]
    endemic = analysis_of({"S": 990, "I": 10, "R": 0}, flows, mu=mu).equilibria[1]
    susceptible = 1000 * (1 + mu) / 3
    infected = (1000 - susceptible) / (1 + 1 / (0.5 + mu))
    assert (endemic.state["S"], endemic.state["I"]) == pytest.approx((susceptible, infected))
    assert endemic.stable
    assert len(endemic.eigenvalues) == 2


def test_a_backward_bifurcation_has_two_endemic_points_below_the_threshold():
    flows = ["S >> I : 0.009 * S * I * (1 + 0.1 * I)", "I > S : I"]
    analysis = analysis_of({"S": 99, "I": 1}, flows)
    roots = sorted(np.roots([-0.0009, 0.081, -0.1]))
    assert analysis.r0 == pytest.approx(0.9)
    assert [state["I"] for state in endemic_states(analysis)] == pytest.approx(roots)
    assert [each.verdict for each in analysis.equilibria] == ["stable", "unstable", "stable"]
    assert "a large outbreak can persist" in analysis.meaning.en


def test_each_strain_has_its_own_endemic_point():
    flows = [*OPEN, "S >> I : 0.1 * S * I", "S >> J : 0.2 * S * J", "J > : 0.5 * J"]
    analysis = analysis_of({"S": 9, "I": 1, "J": 1}, flows, infected="I J")
    assert analysis.r0 == pytest.approx(4)
    assert endemic_states(analysis) == [
        pytest.approx({"S": 5, "I": 1, "J": 0}),
        pytest.approx({"S": 2.5, "I": 0, "J": 1.5}),
    ]
    assert [each.stable for each in analysis.equilibria] == [False, False, True]


@pytest.mark.parametrize("start", [1, 499, 5000])
def test_a_population_that_levels_off_is_measured_at_its_ceiling(start):
    flows = ["> S : 0.3 * S * (1 - S / 1000)", "S >> I : 0.002 * S * I", "I > : I"]
    analysis = analysis_of({"S": start, "I": 1}, flows)
    assert analysis.r0 == pytest.approx(2)
    assert endemic_states(analysis) == [pytest.approx({"S": 500, "I": 75})]


def test_a_growing_population_has_an_r0_where_its_size_does_not_matter():
    flows = ["> S : 0.2 * (S + I)", "S > : 0.1 * S", "S >> I : S * I / (S + I)", "I > : 0.5 * I"]
    analysis = analysis_of({"S": 99, "I": 1}, flows)
    assert analysis.r0 == pytest.approx(2)
    assert "keeps growing" in analysis.notes[0].en


def test_seasonal_rates_are_averaged_and_it_says_so():
    flows = [*OPEN, "S >> I : 0.1 * (1 + 0.8 * cos(2 * PI * t / 12)) * S * I"]
    analysis = analysis_of({"S": 9, "I": 1}, flows)
    assert analysis.r0 == pytest.approx(2)
    assert "period of 12" in analysis.notes[0].en


def test_other_changes_in_time_are_frozen_and_it_says_so():
    analysis = analysis_of({"S": 9, "I": 1}, [*OPEN, "S >> I : 0.1 * exp(-t) * S * I"])
    assert analysis.r0 == pytest.approx(2)
    assert "time 0" in analysis.notes[0].en


def test_infection_from_outside_does_not_drain_the_population_that_r0_is_measured_in():
    flows = ["> S : 10", "S >> I : (beta * I + outside) * S", "I > : 0.5 * I", "S > : 0.1 * S"]
    scenario = scenario_of({"S": 100, "I": 0}, flows, beta=0.01, outside=0.3)
    assert core.analyse(scenario).r0 == pytest.approx(0.01 * 100 / 0.5)
    assert core.r0_sweep(scenario, "outside", [0, 0.3, 2]) == pytest.approx([2, 2, 2])
    assert core.threshold(scenario, "beta").value == pytest.approx(0.005)


def test_imported_infection_leaves_no_disease_free_point():
    analysis = analysis_of({"S": 9, "I": 0}, [*OPEN, "S >> I : 0.01 * S * I", "> I : 0.1"])
    assert [each.kind for each in analysis.equilibria] == ["endemic"]
    assert "keep arriving" in analysis.meaning.en


def test_a_dead_end_among_the_infected_does_not_hide_r0():
    flows = [*OPEN, "S >> I : 0.2 * S * I", "I > C : 0.5 * I"]
    assert analysis_of({"S": 9, "I": 1, "C": 0}, flows, infected="I C").r0 == pytest.approx(2)


@pytest.mark.parametrize(
    ("scenario", "reason"),
    [
        (scenario_of({"S": 9, "I": 1}, ["S >> I : S * I"]), "never stop"),
        (scenario_of({"S": 9, "I": 1}, ["S > I : S * I"]), "declares no infection"),
        (scenario_of({"S": 9, "I": 1}, [*OPEN, "S >> I : S * sqrt(I)"]), "does not exist"),
        (builtin("seipr", mu=0), "no steady size"),
    ],
)
def test_where_there_is_no_r0_there_is_a_reason(scenario, reason):
    analysis = core.analyse(scenario)
    assert analysis.r0 is None
    assert reason in analysis.meaning.en


def test_interventions_are_left_out_and_it_says_so():
    scenario = replace(builtin("seipr"), interventions=(core.Intervention("theta", 1),))
    analysis = core.analyse(scenario)
    assert analysis.r0 == pytest.approx(2.04165527)
    assert "without the interventions" in analysis.notes[0].en


def test_rounding_never_hides_the_side_of_the_threshold():
    shown = [format_ratio(value, "id") for value in (2.0417, 1.604, 1.0004, 0.99996, 1.0)]
    assert shown == ["2,04", "1,60", "1,0004", "0,99996", "1"]


CLOSED = ["S >> I : 0.5 * S * I / 1000", "I > R : 0.1 * I"]


@pytest.mark.parametrize("more", [[], ["V >> I : 0.05 * V * I / 1000"]], ids=["perfect", "leaky"])
def test_vaccination_that_empties_a_closed_population_does_not_hide_its_outbreak(more):
    analysis = analysis_of(
        {"S": 999, "V": 0, "I": 1, "R": 0}, [*CLOSED, "S > V : 0.001 * S", *more]
    )
    assert analysis.r0 == pytest.approx(5)
    assert analysis.equilibria[0].state == pytest.approx({"S": 0, "V": 1000, "I": 0, "R": 0})
    assert "the state after that" in analysis.notes[0].en


def test_a_closed_population_infected_from_outside_has_no_disease_free_point():
    analysis = analysis_of({"S": 1000, "I": 0, "R": 0}, [*CLOSED, "S >> I : 0.001 * S"])
    assert (analysis.r0, analysis.equilibria) == (pytest.approx(5), ())
    assert "from outside" in analysis.notes[-1].en


def test_r0_below_1_does_not_hide_an_outbreak_that_comes_first():
    dying, early = core.analyse(builtin("sicr", nu=0)).notes
    assert "nobody is left" in dying.en
    assert f"leads to {3.07762348 * 346 / 145.8307427:.2f}," in early.en


def test_a_population_that_grows_for_ever_has_no_equilibrium():
    assert core.analyse(builtin("seird", mu=0)).equilibria == ()


@pytest.mark.parametrize(
    ("flows", "infected", "unmarked"),
    [
        (["S >> E : 0.003 * S * I", "E > I : E", "I > S : I"], "E", "I"),
        (["S > E : 0.003 * S * I", "E >> I : E", "I > S : I"], "I", "E"),
        (["S >> I : 0.003 * S * E", "> E : I", "E > : E", "I > : I"], "I", "E"),
    ],
)
def test_a_forgotten_infected_mark_is_named(flows, infected, unmarked):
    analysis = analysis_of({"S": 999, "E": 0, "I": 1}, flows, infected=infected)
    assert analysis.r0 is None
    assert analysis.meaning.en.startswith(f"{unmarked} can cause infections")


def test_a_season_with_corners_is_averaged_to_six_digits():
    flows = [*OPEN, "S >> I : 0.15 * max(0, sin(2 * PI * t / 365)) * S * I"]
    assert analysis_of({"S": 9, "I": 1}, flows).r0 == pytest.approx(3 / np.pi, rel=5e-7)


def test_an_endemic_point_may_leave_some_groups_empty():
    force = "0.002 * (I + J)"
    flows = [f"S >> I : {force} * S", f"T >> J : {force} * T", "I > S : I", "J > T : J"]
    flows += ["S > T : 0.01 * S", "I > J : 0.01 * I"]
    analysis = analysis_of({"S": 499, "I": 1, "T": 500, "J": 0}, flows, infected="I J")
    assert endemic_states(analysis) == [pytest.approx({"S": 0, "I": 0, "T": 500, "J": 500})]


@pytest.mark.parametrize("imported", [0.0, 1e-5])
def test_every_endemic_point_is_found_where_treatment_saturates(imported):
    """With births that balance deaths, they are the roots of a polynomial in I."""
    random, x, most = np.random.default_rng(0), np.polynomial.Polynomial([0, 1]), 0
    flows = [
        "> S : 20",
        "S > : 0.02 * S",
        "I > : 0.02 * I",
        "I > S : 0.2 * I + h * I / (1 + k * I)",
    ]
    flows.append(f"S >> I : (b * I * (1 + a * I) + {imported}) * S")
    scenario = scenario_of({"S": 990, "I": 10}, flows, b=1, a=1, h=1, k=1)
    for _ in range(150):
        b, a, h, k = 10 ** random.uniform([-4.5, -4, -1, -3], [-2.7, -1.5, 0.7, 1])
        balance = ((b * x * (1 + a * x) + imported) * (1000 - x) - 0.22 * x) * (1 + k * x) - h * x
        roots = sorted(r.real for r in balance.roots() if not r.imag and r.real > 1e-9)
        found = core.analyse(scenario.with_values({"b": b, "a": a, "h": h, "k": k})).equilibria
        assert [e.state["I"] for e in found if e.kind == "endemic"] == pytest.approx(
            roots, rel=1e-6
        )
        most = max(most, len(roots))
    assert most == (3 if imported else 2)
