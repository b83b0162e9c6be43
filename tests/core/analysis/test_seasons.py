import numpy as np
import pytest
from scipy.integrate import quad

import core
from core.analysis.system import System
from core.model.equations import equations_of
from tests.support import scenario_of

WAVE, LATER = "(1 + a * cos(t))", "(1 + a * cos(t - 1))"
OPEN = ["> S : 1", "S > : 0.1 * S", "I > : 0.5 * I"]
RATES = [
    f"b * {WAVE} * S * I",
    f"b * {WAVE} * {LATER} * S * I",
    f"b / {WAVE} * S * I",
    f"b * S * I * {WAVE} / (1 + I)",
    f"(b * I * {WAVE} + b * I * I * {LATER}) * S",
    f"b * S * I * (2 - I * {WAVE} / (1 + I)^2)",
    "b * max(0, sin(t)) * S * I",
    f"b * S * I * {WAVE} * {LATER}",
    f"(b * S * {WAVE}) * (I * {WAVE})",
    f"b * S * I / {WAVE}",
    f"b * S * I / (1 + I * {WAVE})",
    f"b * I * (S * {WAVE})^2",
    f"S * (1 - exp(-b * I * {WAVE}))",
    "b * S * I * (1 + a * cos(t + S))",
]


def seasonal(rate):
    return scenario_of({"S": 9, "I": 1}, [*OPEN, f"S >> I : {rate}"], a=0.6, b=0.1)


def mean_infections(scenario, state):
    rates, values = equations_of(scenario.model).rates, scenario.parameter_vector
    total, _ = quad(lambda t: rates(t, state, values)[-1], 0, 2 * np.pi, points=[np.pi], epsabs=0)
    return total / (2 * np.pi)


@pytest.mark.parametrize("rate", RATES)
def test_the_mean_rate_is_the_integral_over_a_period(rate):
    scenario, states = seasonal(rate), np.random.default_rng(0).uniform(0.5, 5, (4, 2))
    expected = [mean_infections(scenario, state.tolist()) for state in states]
    system = System(scenario)
    assert system.rates(states)[:, -1] == pytest.approx(expected, rel=1e-6)
    assert system.rates(states[0])[-1] == pytest.approx(expected[0], rel=1e-6)


@pytest.mark.parametrize("rate", [f"b / {WAVE} * S * I", f"b * S * I / {WAVE}"])
def test_a_map_over_the_amplitude_has_the_closed_form(rate):
    a, b = np.linspace(0, 0.7, 8), np.array([0.05, 0.1, 0.3])
    expected = b[:, None] * 10 / 0.5 / np.sqrt(1 - a**2)
    assert core.r0_map(seasonal(rate), ("a", a), ("b", b)) == pytest.approx(expected, rel=1e-9)
