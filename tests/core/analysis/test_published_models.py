from collections import Counter

import numpy as np
import pytest

import core
from core.analysis.verification import summary_of
from tests.papers import change_of, random_scenario, threshold_of
from tests.support import PAPERS, builtin, model_text

TRANSMISSION = {"seipr": "alpha", "seabpr": "beta", "sicr": "psi", "seir": "beta", "seird": "beta"}


def state_of(equilibrium):
    return np.array(list(equilibrium.state.values()))


@pytest.mark.parametrize(
    ("model", "preset", "r0"),
    [
        ("seipr", "endemic", 2.04165527),
        ("seipr", "disease-free", 0.34625340),
        ("seabpr", "endemic", 1.21428571),
        ("seabpr", "disease-free", 0.13113604),
        ("sicr", "kedung-mundu", 3.07762348),
        ("sicr", "as-tabulated", 1.92795132),
        ("seir", "recovery-10", 8.82021605),
        ("seir", "recovery-50", 6.2125),
        ("seir", "recovery-90", 4.82728041),
        ("seird", "endemic", 1.62916405),
        ("seird", "disease-free", 0.63685504),
    ],
)
def test_r0_of_every_preset(model, preset, r0):
    assert core.analyse(builtin(model, preset)).r0 == pytest.approx(r0, abs=1e-8)


@pytest.mark.parametrize(
    ("model", "point"),
    [
        ("seipr", [0.914291, 0.165288, 0.318874, 0.144943, 0.804397]),
        ("seabpr", [0.8235294, 0.01375095, 0.000642068, 0.001010714, 0.001131756, 0.1583506]),
        ("sicr", [47.38420525, 2.656077812, 2.253289047, 86.09864636]),
        ("seir", [0.1133759, 0.4494692, 0.3939791, 0.0431758]),
        ("seird", [110.486111, 43.710083, 6.099081, 19.704724]),
    ],
)
def test_endemic_points(model, point):
    free, endemic = core.analyse(builtin(model)).equilibria
    assert (free.kind, free.stable) == ("disease-free", False)
    assert (endemic.kind, endemic.stable) == ("endemic", True)
    np.testing.assert_allclose(state_of(endemic), point, rtol=3e-6)


def test_eigenvalues_leave_out_the_count_of_deaths():
    endemic = core.analyse(builtin("seird")).equilibria[1]
    expected = [-0.016667, -0.172285 + 0.109012j, -0.172285 - 0.109012j, -1.449392]
    np.testing.assert_allclose(endemic.eigenvalues, expected, atol=1e-6)


def test_the_seir_papers_own_ratio_gives_its_printed_values():
    for rho, printed in ((0, 8.756), (0.1, 2.704), (0.5, 0.718), (0.9, 0.414)):
        ratio = core.analyse(builtin("seir", rho=rho)).indicators["paper_ratio"]
        assert ratio == pytest.approx(printed, rel=0.008)


def assert_agrees_with_the_paper(scenario):
    analysis = core.analyse(scenario)
    susceptible, r0 = threshold_of(scenario)
    assert analysis.r0 == pytest.approx(r0, rel=1e-9)
    expected = [("disease-free", susceptible)] + [("endemic", susceptible / r0)] * (r0 > 1)
    found = [(each.kind, each.state["S"]) for each in analysis.equilibria]
    assert found == [(kind, pytest.approx(value, rel=1e-8)) for kind, value in expected]
    assert analysis.equilibria[0].stable == (r0 < 1)
    for each in analysis.equilibria:
        state = state_of(each)
        nudged = state + 1e-30j * np.eye(len(state))
        jacobian = np.array([change_of(scenario, row).imag / 1e-30 for row in nudged]).T
        assert (state >= 0).all()
        assert (np.abs(change_of(scenario, state)) <= 1e-9 * np.abs(jacobian) @ state).all()
        np.testing.assert_allclose(np.poly(each.eigenvalues), np.poly(jacobian), rtol=1e-5)


@pytest.mark.parametrize("decades", [1, 2.5])
@pytest.mark.parametrize("model", PAPERS)
def test_closed_forms_hold_on_random_parameters(model, decades):
    random = np.random.default_rng(2)
    for _ in range(40):
        assert_agrees_with_the_paper(random_scenario(model, random, decades))


def with_r0(model, r0):
    scenario, name = builtin(model), TRANSMISSION[model]
    return scenario.with_values({name: scenario.value(name) * r0 / threshold_of(scenario)[1]})


@pytest.mark.parametrize("r0", [0.999, 1.001, 1.000001, 1e5])
@pytest.mark.parametrize("model", PAPERS)
def test_closed_forms_hold_near_the_threshold_and_far_from_it(model, r0):
    assert_agrees_with_the_paper(with_r0(model, r0))


@pytest.mark.parametrize("model", PAPERS)
def test_at_the_threshold_stability_is_undecided(model):
    analysis = core.analyse(with_r0(model, 1))
    assert [each.verdict for each in analysis.equilibria] == ["undecided"]
    assert "exactly at the threshold" in analysis.meaning.en


@pytest.mark.parametrize("model", PAPERS)
def test_every_slider_can_go_to_either_end(model):
    for parameter in core.builtin_model(model).parameters:
        for end in parameter.slider or (0, 1):
            scenario = builtin(model, **{parameter.name: end})
            analysis, r0 = core.analyse(scenario), threshold_of(scenario)[1]
            assert analysis.r0 == pytest.approx(r0, rel=1e-9), (parameter.name, end)
            assert len(analysis.equilibria) == 1 + (r0 > 1), (parameter.name, end)
            assert not core.simulate(scenario).warnings


def test_a_fast_cycle_between_two_groups_does_not_hide_the_endemic_point():
    assert_agrees_with_the_paper(builtin("seipr", sigma=130, omega=0.09, alpha=38, Lambda=0.02))
    assert_agrees_with_the_paper(builtin("sicr", omega=0.14, psi=3.3, mu=2.4e-5, N=1400, rho=0.72))


@pytest.mark.parametrize(
    ("model", "agrees", "explained", "differs"),
    [("seipr", 20, 9, 4), ("seabpr", 3, 0, 3), ("sicr", 9, 5, 9), ("seir", 6, 12, 9)],
)
def test_what_needs_a_change_is_counted_apart(model, agrees, explained, differs):
    checks = core.verify(core.builtin_model(model))
    counts = Counter(agrees=agrees, explained=explained, differs=differs)
    assert Counter(check.status for check in checks) == counts
    assert all(check.note for check in checks if check.status != "agrees")
    assert f"values: {agrees} of {len(checks)}." in summary_of(checks).en


R0_IS_2 = 'figures = [{ of = "r0", printed = "2.00" }]'
R0_IS_4 = 'figures = [{ of = "r0", printed = "4.00" }]'
NOT_4 = 'figures = [{ of = "r0", printed = "4.00", computed = "2.00" }]'
ROWS = """figures = [
  { of = "r0", printed = "4.00", at = { b = 4 } },
  { of = "r0", printed = "4.00", at = { b = 5 }, computed = "5.00" },
]"""
MISPRINT = 'figures = [{ of = "start.b", printed = "20", computed = "2.0" }]'


@pytest.mark.parametrize(
    ("groups", "statuses"),
    [
        ([f"parameters = {{ b = 4 }}\n{R0_IS_4}"], "agrees"),
        ([f'parameters = {{ b = 4 }}\nreason = "Needs b = 4."\n{R0_IS_4}'], "explained"),
        ([NOT_4, f"parameters = {{ b = 4 }}\n{R0_IS_4}"], "differs explained"),
        ([ROWS], "agrees differs"),
        ([f"times = 2\n{R0_IS_4}"], "explained"),
        ([f"times = 3\n{R0_IS_4}"], "broken"),
        ([f"tolerance = 0.6\n{R0_IS_4}", f"tolerance = 0.6\n{R0_IS_2}"], "explained agrees"),
        ([MISPRINT, R0_IS_2, f"parameters = {{ b = 4 }}\n{R0_IS_4}"], "differs explained agrees"),
    ],
)
def test_a_users_own_figures_are_classed_with_no_new_key(groups, statuses):
    published = "".join(f"[[published]]\n{group}\n" for group in groups)
    flows = ["> S : 1 - S", "S >> I : b * S * I", "I > : I"]
    model = core.parse_model(model_text({"S": 1, "I": 0.1}, flows, extra=published, b=2))
    assert [check.status for check in core.verify(model)] == statuses.split()
