"""Proposing the infected compartments, and marking the flows that follow from a choice."""

import json
import math
from dataclasses import replace

import pytest

import core
from core.commands.line import COMMANDS, run
from core.files.model_file import model_from_data
from core.files.sbml.infected import needs_infected, propose_infected, with_infected
from core.scenario.study import Pin
from tests.core.files.sbml_files import opened, sbml
from tests.frozen.sbml import assert_sbml_works
from tests.support import PRESETS, SAMPLES, builtin, run_command, scenario_of

RECOVERY = "I -> R : gamma * I"
SEIAR = {"S": 99, "E": 0, "I": 1, "A": 0, "R": 0}
# With beta 0.9, gamma 0.3 and 100 people: the file, the infected, and R0 by hand.
CASES = {
    "catalysis": (sbml(["S + I -> 2 I : beta * S * I / (S + I + R)", RECOVERY]), "I", 3),
    "a net rate": (sbml(["S <-> I : beta * S * I / 100 - gamma * I", "I -> R : 0.15 * I"]), "I", 2),
    "two halves": (sbml(["S -> : beta*S*I/100", "-> I : I*S*beta/100", RECOVERY]), "I", 3),
    "concentrations": (
        sbml(["S -> I : town*beta*S*I/25", "I -> R : town*gamma*I"], sizes={"town": 4}),
        "I",
        3,
    ),
    "relapse": (
        sbml(["S -> I : beta * S * I / 100", RECOVERY, "R -> I : R / 10", "R -> : R / 10"]),
        "I R",
        6,
    ),
    "shedding": (
        sbml(
            ["S -> I : beta*S*B/100", RECOVERY, "I -> I + B : 2 * I", "B -> : 4 * B"],
            species={"S": 99, "I": 1, "R": 0, "B": 0},
        ),
        "I B",
        1.5,
    ),
    "vaccination out of fear": (
        sbml(["S -> I : beta * S * I / 100", RECOVERY, "S -> R : S * I / 500"]),
        "I",
        3,
    ),
    "a vector": (
        sbml(
            ["S -> I : beta*S*W/100", RECOVERY, "V -> W : V * I / 100", "W -> : W / 2"],
            species={"S": 99, "I": 1, "R": 0, "V": 200, "W": 0},
        ),
        "I W",
        math.sqrt(0.9 / 0.5 * 2 / 0.3),
    ),
    "rate rules": (
        sbml(
            [],
            species=SEIAR,
            parameters={"p": 0.25, "sigma": 0.5, "cut": 0.2},
            rates={
                "S": "-(1 - cut) * beta * S * (I + A / 2) / 100",
                "E": "beta * (1 - cut) * (I + A / 2) * S / 100 - sigma * E",
                "I": "p * sigma * E - gamma * I",
                "A": "-gamma * A - (p - 1) * sigma * E",
                "R": "gamma * (I + A)",
            },
        ),
        "E I A",
        0.8 * 3 * (0.25 + 0.75 / 2),
    ),
    "a running total beside the infected": (
        sbml(
            [],
            parameters={"cases": 0},
            rates={
                "cases": "beta * S * I / 100",
                "S": "-beta * S * I / 100",
                "I": "beta * S * I / 100 - gamma * I",
                "R": "gamma * I",
            },
        ),
        "I",
        3,
    ),
    "implicit susceptibles": (
        sbml([], species={"I": 1}, rates={"I": "beta * I * (100 - I) / 100 - gamma * I"}),
        "I",
        3,
    ),
}


@pytest.mark.parametrize("case", CASES)
def test_the_proposal_gives_the_r0_worked_out_by_hand(tmp_path, case):
    text, infected, r0 = CASES[case]
    scenario = opened(tmp_path, text)
    assert needs_infected(scenario.model)
    assert propose_infected(scenario.model) == tuple(infected.split())
    assert core.analyse(with_infected(scenario, infected.split())).r0 == pytest.approx(r0)


@pytest.mark.parametrize(("model", "preset"), PRESETS)
def test_a_built_in_models_marks_are_found_again(model, preset):
    scenario = builtin(model, preset)
    data = json.loads(scenario.model.document)
    for entry in (*data["compartments"].values(), *data["flows"]):
        entry.pop("infected", None)
        entry.pop("infection", None)
    bare = replace(scenario, model=model_from_data(data))
    r0 = pytest.approx(core.analyse(scenario).r0)
    declared = [each.name for each in scenario.model.compartments if each.infected]
    assert core.analyse(with_infected(bare, declared)).r0 == r0
    assert core.analyse(with_infected(bare, propose_infected(bare.model))).r0 == r0


def test_marking_keeps_everything_else(tmp_path):
    scenario = opened(tmp_path, sbml(events=["time > 2 : beta=0.1"])).with_values({"gamma": 0.45})
    marked = with_infected(scenario.with_study(pins=(Pin(scenario, "before"),)), ["I"])
    assert (marked.parameters, marked.interventions) == (
        scenario.parameters,
        scenario.interventions,
    )
    assert marked.study.pins[0].scenario.model == marked.model
    assert not needs_infected(marked.model)


@pytest.mark.parametrize(
    ("names", "words"),
    [
        (["i"], 'Did you mean "I"'),
        (["R"], "no flow is a new"),
        (["S", "I"], "leave out"),
        ([], "no flow"),
    ],
)
def test_a_wrong_choice_is_refused(tmp_path, names, words):
    with pytest.raises(core.InputError, match=words):
        with_infected(opened(tmp_path, sbml()), names)


def test_a_command_proposes_and_waits_for_the_choice(tmp_path):
    (tmp_path / "sir.xml").write_text(sbml(), encoding="utf-8")
    asked = run_command("analyse", tmp_path / "sir.xml", "--json")
    assert json.loads(asked.stdout)["r0"] is None
    assert "with --infected I\n" in asked.stderr


def test_the_commands_that_a_frozen_build_is_checked_with(tmp_path, capsys):
    def data(*arguments):
        assert run([*arguments, "--json"], COMMANDS, None) == 0
        return json.loads(capsys.readouterr().out)

    assert_sbml_works(data, tmp_path, str)


BASE = ["S > E : b*S*I/1000", "E > I : s*E", "I > R : g*I"]
# The flows, and who passes the infection on.
CARRIERS = {
    "isolation": ([*BASE, "I > Q : s*I", "Q > R : g*Q"], "E I"),
    "leaky isolation": ([*BASE, "S > E : s*S*Q/1000", "I > Q : s*I*Q", "Q > R : g*Q"], "E I Q"),
    "tracing": ([*BASE, "E > Q : s*E*Q", "I > Q : s*I*Q", "Q > R : g*Q"], "E I"),
    "traced at contact": (
        [*BASE, "S > P : s*S*I", "P > Q : s*P", "S > V : S*Q", "V > S : V"],
        "E I",
    ),
    "quarantine of the healthy": ([*BASE, "S > Q : s*S*(I + Q)", "Q > S : g*Q"], "E I"),
    "vaccination by prevalence": ([*BASE, "S > V : s*S*I", "V > E : s*V*I", "V > S : V"], "E I"),
    "news": ([*BASE, "> M : s*I", "M > : M", "S > V : S*M", "V > E : s*V*I", "V > S : V"], "E I"),
    "relapse and reinfection": ([*BASE, "R > I : s*R", "R > E : s*R*I"], "E I R"),
    "reinfection alone": ([*BASE, "R > E : s*R*I", "R > S : R"], "E I"),
    "infection from outside": (["S > E : S*(b*I + s)", *BASE[1:], "R > E : R*(I + s)"], "E I"),
    "a reservoir": ([*BASE, "S > E : S*W", "> V : s", "V > W : V*W", "W > : W"], "E I W"),
    "a latent vector": (["S > I : S*W", BASE[2], "V > L : V*I", "L > W : L", "W > : W"], "I L W"),
    "two strains": ([*BASE, "S > J : S*(J + K)", "J > R : J", "I > K : I*J", "K > : K"], "E I J K"),
    "both hosts implicit": (["> I : b*W*(1 - I) - g*I", "> W : s*I*(1 - W) - W"], "I W"),
    "whole equations": (
        ["> S : -S*I*(b + s)", "> Q : s*S*I", "> E : b*S*I - s*E", "> I : s*E - g*I", "> R : g*I"],
        "E I",
    ),
}


@pytest.mark.parametrize("case", CARRIERS)
def test_only_those_who_pass_the_infection_on_are_proposed(case):
    flows, expected = CARRIERS[case]
    ends = {end.strip() for flow in flows for end in flow.split(":")[0].split(">")} - {""}
    initial = {name: {"S": 990, "I": 0.1}.get(name, 0) for name in sorted(ends)}
    scenario = scenario_of(initial, flows, infected="", b=0.5, s=0.3, g=0.2)
    assert propose_infected(scenario.model) == tuple(expected.split())
    assert any(flow.infection for flow in with_infected(scenario, expected.split()).model.flows)


def test_tracing_is_no_infection():
    scenario = core.load(SAMPLES / "whole-equations" / "tracing_unmarked.toml")
    assert propose_infected(scenario.model) == ("E", "I")
    assert core.analyse(with_infected(scenario, ["E", "I"])).r0 == pytest.approx(5)
