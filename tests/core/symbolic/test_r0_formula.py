import numpy as np
import pytest

import core
from core.analysis.disease_free import find_disease_free
from core.analysis.routh import routh_of
from core.analysis.system import System
from core.blocks.maths import Name
from core.model.expression import evaluate, parse_expression
from core.model.notation import equations_written, written
from core.reports.latex_maths import latex
from core.symbolic import algebra
from core.symbolic import r0_formula as formula
from core.symbolic.r0_formula import r0_formula
from tests.papers import random_scenario, threshold_of
from tests.support import PAPERS, SIR, builtin, scenario_of


@pytest.mark.parametrize("model", PAPERS)
def test_the_derived_formula_is_the_papers_at_any_values(model):
    scenario, random = builtin(model), np.random.default_rng(5)
    system = System(scenario)
    free = find_disease_free(system)
    derived = algebra.derive(scenario.model, formula._structure(scenario, system, free, free.state))
    for other in (random_scenario(model, random) for _ in range(10)):
        found = [
            evaluate(node, other.parameters) for node in (derived.disease_free["S*"], derived.r0)
        ]
        assert found == pytest.approx(threshold_of(other), rel=1e-10)


def test_the_formula_reads_as_people_write_it():
    shown = r0_formula(builtin("seir"))
    assert latex(shown.r0[0]) == (
        r"R_{0} = \frac{\beta \gamma \pi \left( 1 - \rho \right)}{\left( \epsilon + \mu \right) "
        r"\left( \gamma + \mu \right) \left( \mu + \rho \right)} = 8.82022"
    )
    assert r"\gamma + \mu & 0 \\ - \gamma & \epsilon + \mu" in latex(shown.matrices[1])


def test_a_vector_borne_model_gets_its_square_root():
    flows = ["S >> I : a * S * J", "I > S : g * I", "T >> J : b * T * I", "J > T : m * J"]
    scenario = scenario_of(
        {"S": 9, "I": 1, "T": 40, "J": 0}, flows, infected="I J", a=1, b=4, g=2, m=8
    )
    shown = latex(r0_formula(scenario).r0[0])
    assert r"\sqrt{" in shown
    assert shown.endswith("= 10")


def test_past_the_time_limit_the_numbers_remain(monkeypatch):
    monkeypatch.setattr(formula, "_derived", {})
    shown = r0_formula(builtin("sicr"), seconds=1e-9)
    assert latex(shown.r0[0]) == "R_{0} = 3.07762"
    assert "0.0618 & -0.0138" in latex(shown.matrices[1])
    assert "given in numbers" in shown.remark.en


def test_a_huge_power_is_not_worked_out_exactly():
    flows = ["S >> I : S * I * (1 + 1e-9)^1e9", "I > S : I"]
    assert latex(r0_formula(scenario_of({"S": 1, "I": 0}, flows)).r0[0]) == "R_{0} = 2.71828"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a - (b - c)", r"a - \left( b - c \right)"),
        ("a - b * c / (a + b)", r"a - \frac{b c}{a + b}"),
        ("-(a + b) * 2", r"- \left( a + b \right) \cdot 2"),
        ("a * -b", r"a \left( - b \right)"),
        ("(a * b)^2 + (-a)^b", r"{\left( a b \right)}^{2} + {\left( - a \right)}^{b}"),
        ("2 * (1 / a)", r"2 \cdot \frac{1}{a}"),
        ("sqrt(a) * min(a, 1e-7)", r"\sqrt{a} \mathrm{min} \left( a , 1 \times 10^{-7} \right)"),
        ("birth_rate * a", r"\textit{birth\_rate} \cdot a"),
    ],
)
def test_brackets_are_kept_where_they_matter(text, expected):
    assert latex(written(parse_expression(text).tree, {})) == expected


def test_the_equations_come_from_the_flows():
    lines = [latex(line) for line in equations_written(core.parse_model(SIR))]
    assert lines[1] == r"\frac{d I}{dt} = \frac{\beta S I}{N} - \gamma I"
    assert lines[3] == "N = S + I + R"


def test_a_symbol_cannot_become_a_latex_command():
    assert latex(Name(r"\input{x}")) == r"\textit{\textbackslash{}input\{x\}}"


def test_the_routh_table_of_a_known_polynomial():
    routh = routh_of(np.roots([1, 2, 3, 4, 5]).tolist())
    assert routh.coefficients == pytest.approx((1, 2, 3, 4, 5))
    assert [row[0] for row in routh.rows] == pytest.approx([1, 2, 1, -6, 5])


def test_sign_changes_count_the_unstable_eigenvalues():
    random = np.random.default_rng(6)
    for size in list(range(1, 9)) * 20:
        values = np.linalg.eigvals(random.normal(size=(size, size))).astype(complex)
        assert routh_of(values.tolist()).sign_changes == (values.real > 0).sum()


@pytest.mark.parametrize("eigenvalues", [[0, -1, -2], [1j, -1j, -0.3]])
def test_an_eigenvalue_on_the_axis_leaves_the_table_undecided(eigenvalues):
    assert routh_of(eigenvalues).sign_changes is None


def test_the_jacobian_is_the_papers():
    free = core.analyse(builtin("seird")).equilibria[0]
    assert free.jacobian["E"] == pytest.approx((0, -(0.6 + 1 / 60), 0.04 * 180, 0))
