"""R0 with seasons, against Floquet multipliers that SciPy integrates from equations typed here."""

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

import core
from core.analysis.sweeps import elasticities, r0_sweep
from core.analysis.threshold import nearest_lever
from tests.support import SAMPLES, builtin, scenario_of

SEIR = core.load(SAMPLES / "verdicts" / "seasonal_seir.toml")


def wave(t, size):
    return 1 + size * np.cos(2 * np.pi * t)


def threshold_by_scipy(new, moves):
    def excess(factor):
        def change(t, x):
            return ((np.array(new(t)) / factor - moves) @ x.reshape(2, 2)).ravel()

        run = solve_ivp(change, (0, 1), np.eye(2).ravel(), "DOP853", rtol=1e-11, atol=1e-30)
        return np.log(np.abs(np.linalg.eigvals(run.y[:, -1].reshape(2, 2))).max())

    return brentq(excess, 0.3, 10, xtol=1e-10)


def seir_by_scipy(b1=0.9, sigma=12):
    moves = np.array([[sigma + 0.02, 0], [-sigma, 12.02]])
    return threshold_by_scipy(lambda t: [[0, 12.6 * wave(t, b1)], [0, 0]], moves)


def test_the_seasons_can_end_what_the_averaged_rates_keep_up():
    analysis = core.analyse(SEIR)
    assert analysis.r0 == pytest.approx(0.92871, abs=5e-6)
    assert analysis.r0_average == pytest.approx(12.6 * 12 / 12.02**2)
    assert "fades out" in analysis.meaning.en
    assert "averaged rates would give 1.05" in analysis.notes[-1].en
    assert [(each.label.en, each.verdict) for each in analysis.equilibria] == [
        ("Disease-free (averaged rates)", "stable"),
        ("Endemic (averaged rates)", "undecided"),
    ]


def test_a_sweep_follows_the_size_of_the_season():
    sizes = [0.0, 0.3, 1.0]
    expected = [seir_by_scipy(b1=each) for each in sizes]
    assert r0_sweep(SEIR, "b1", np.array(sizes)) == pytest.approx(expected, rel=1e-7)


def test_so_do_the_threshold_and_the_elasticity():
    assert seir_by_scipy(b1=core.threshold(SEIR, "b1").value) == pytest.approx(1, abs=1e-7)
    slope = (seir_by_scipy(b1=0.901) - seir_by_scipy(b1=0.899)) / 0.002
    assert elasticities(SEIR)["b1"] == pytest.approx(slope * 0.9 / 0.92871, rel=1e-3)


def test_the_nearest_lever_is_that_of_the_periodic_threshold():
    assert "γ at 11.2 instead of 12" in nearest_lever(SEIR).en
    above, below = (core.analyse(SEIR.with_values({"gamma": g})).r0 for g in (11.15, 11.25))
    assert above > 1 > below


def test_a_season_that_turns_transmission_negative_has_no_r0():
    analysis = core.analyse(SEIR.with_values({"b1": 1.5}))
    assert analysis.r0 is None
    assert "no rate turns negative" in analysis.meaning.en


def test_vectors_that_hatch_by_season_are_followed_round_the_year():
    flows = ["> S : 0.1", "S > : 0.1 * S", "S >> I : 20 * S * W", "I > : 8 * I"]
    flows += ["> M : 6 * (1 + 0.9 * cos(2 * PI * t))", "M > : 6 * M"]
    flows += ["M >> W : 9 * M * I", "W > : 6 * W"]
    scenario = scenario_of({"S": 1, "I": 0.01, "M": 1, "W": 0}, flows, infected="I W")

    def vectors(t):
        return 1 + 0.9 * (6 * np.exp(2j * np.pi * t) / (6 + 2j * np.pi)).real

    expected = threshold_by_scipy(lambda t: [[0, 20], [9 * vectors(t), 0]], np.diag([8, 6]))
    analysis = core.analyse(scenario)
    assert analysis.r0 == pytest.approx(expected, rel=1e-7)
    assert analysis.r0 < 0.99 * analysis.r0_average
    assert analysis.person_to_person == pytest.approx(expected**2, rel=1e-6)


def test_with_one_infectious_group_the_average_is_the_threshold():
    analysis = core.analyse(builtin("under5"))
    assert analysis.r0 == analysis.r0_average
    assert "the seasons do not change R0" in analysis.notes[0].en
