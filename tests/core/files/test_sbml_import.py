"""Each feature of SBML, in a file of its own, against libRoadRunner."""

from dataclasses import replace

import libsbml
import pytest

import core
from core.files.sbml.infected import propose_infected, with_infected
from tests.core.files.sbml_files import DAY, distance_from_roadrunner, opened, sbml, set_all, tree
from tests.support import ROOT

SHARED = ROOT.parent / "shared" / "data"
INFECTION, RECOVERY = "S -> I : beta * S * I / 100", "I -> R : gamma * I"
SIR = {"S": 99, "I": 1, "R": 0}


def name_a_stoichiometry(model):
    set_all(model.getReaction("r2").getProduct(0), Id="share", Constant=False)


def give_stoichiometry_math(model):
    model.getReaction("r2").getProduct(0).createStoichiometryMath().setMath(tree("2 * gamma"))


def true_from_before_the_start(model):
    for event in model.getListOfEvents():
        event.getTrigger().setInitialValue(True)


FEATURES = {
    "catalysis": sbml(["S + I -> 2 I : beta * S * I / 100", RECOVERY], level=(2, 4)),
    "stoichiometry": sbml(
        ["2 S -> I : 0.001 * S^2", "I -> 0.3 R + 0.7 S : I", "3 R -> 5 I : R / 9"]
    ),
    "reversible": sbml(["S <-> I : town * (beta * S * I / 100 - gamma * I)", RECOVERY]),
    "boundary and constant species": sbml(
        ["B -> S : 0.1 * B", "S -> I : C * S * I / 100", RECOVERY],
        species=SIR
        | {"B": {"InitialAmount": 7, "BoundaryCondition": True}}
        | {"C": {"InitialConcentration": 2, "Constant": True}},
        sizes={"town": 2},
        events=["time > 4 : B=20"],
    ),
    "functions": sbml(
        ["S -> I : force(I, beta) * S", RECOVERY],
        functions={
            "share": "lambda(S, beta, S / beta)",
            "force": "lambda(beta, I, I * share(beta, 100))",
        },
    ),
    "assignment rules": sbml(
        ["S -> I : force * S", RECOVERY],
        species=SIR | {"N": {}},
        parameters={"force": None},
        rules={"force": "beta * I / N * (1 + sin(time) / 2)", "N": "S + I + R"},
        sizes={"town": 3},
    ),
    "rate rules": sbml(
        [],
        species={"S": 99, "I": 1},
        parameters={"R": 0, "mu": 0.02, "x": -1},
        sizes={"town": 2},
        rates={
            "S": "mu * 50 - S * (beta * I / 50 + mu)",
            "I": "(beta * S / 50 - gamma - mu) * I",
            "R": "gamma * I - (1 - mu) * R",
            "x": "-x * (1 - R / 9) / 10",
        },
    ),
    "initial assignments": sbml(
        parameters={"R0": 4, "N": 60, "first": None},
        initial={"beta": "R0 * gamma", "S": "N - I", "I": "3", "first": "r2", "R": "first + time"},
        sizes={"town": 2},
    ),
    "local parameters": sbml(
        ["S -> I : k * S * I : k=0.01", "I -> R : k * beta * I : k=2 : beta=0.1"]
    ),
    "local parameters in Level 2": sbml([INFECTION, "I -> R : beta * I : beta=0.1"], level=(2, 1)),
    "sizes": sbml(
        species={
            "S": {"InitialConcentration": 40},
            "I": {"InitialConcentration": 2, "HasOnlySubstanceUnits": True, "Compartment": "ward"},
            "R": {"InitialAmount": 5, "Compartment": "ward"},
        },
        reactions=[INFECTION, RECOVERY, "R -> S : R * ward / 7"],
        sizes={"town": 2.5, "ward": 0.5},
    ),
    "sizes that change": sbml(
        species=SIR | {"I": {"InitialConcentration": 1, "Compartment": "ward"}},
        sizes={"town": 1, "ward": None},
        rules={"ward": "2 + time / 10"},
        rates={"town": "0.05 * town"},
    ),
    "a size set by an event": sbml(events=["time > 3 : town=2"]),
    "conversion factors": sbml(
        species=SIR | {"R": {"InitialAmount": 0, "ConversionFactor": "own"}},
        parameters={"own": 0.25, "whole": 2},
        edit=lambda model: model.setConversionFactor("whole"),
    ),
    "a stoichiometry with a rule": sbml(rules={"share": "1 + time / 9"}, edit=name_a_stoichiometry),
    "stoichiometry math": sbml(level=(2, 4), edit=give_stoichiometry_math),
    "a reaction's rate in a formula": sbml([INFECTION, RECOVERY, "R -> S : r1 / 5"]),
    "events": sbml(
        parameters={"day": 3},
        events=[
            "time >= day : beta=beta / 2 : gamma=beta",
            "time > 5 && time < 9 || time > 12 : beta=beta + 0.2",
            "2 * day + 1 < time : gamma=-0.01 * time",
            "time >= 0 : gamma=0.1",
        ],
    ),
    "a trigger that is true from the start": sbml(
        events=["time >= 0 : beta=0", "time > 1 : gamma=0.1"], edit=true_from_before_the_start
    ),
    "events in Level 2": sbml(level=(2, 4), events=["time > 4 : beta=0.1"]),
    "piecewise in time": sbml(
        ["S -> I : b * S * I / 100", "I -> R : piecewise(gamma, on == 1, 9) * I"],
        parameters={"b": None, "on": 1, "clock": None},
        rules={
            "clock": "time",
            "b": "piecewise(beta, time < 3, 0.1, 3 <= clock < 8 || !(time < 15), "
            "time / 9, time >= 8)",
        },
    ),
    "piecewise as min and max": sbml(
        [INFECTION, "I -> R : piecewise(I, I < 9, 9) / 9 + piecewise(2, I < 2, I) / 20"]
    ),
    "more mathematics": sbml(
        [
            "S -> I : S * I / 100 * (log10(5 + I) + log(2, 3 + R) / 9 - root(3, 1 + R) / 9)",
            "I -> R : I * (tanh(I - 9) + 2 + tan(0.1 + R / 999) + sinh(S / 99) / cosh(S / 90)) / 9",
            "R -> S : R * 2^-(1 + I / 9)^2 / (pi * exponentiale) * max(1, I / 9, sqrt(abs(-R)))",
        ],
        level=(3, 2),
    ),
    "a formula too long for one expression": sbml(
        [INFECTION, "I -> R : " + " + ".join(f"I / (600 + {n} * R + gamma)" for n in range(150))]
    ),
}


@pytest.mark.parametrize("feature", FEATURES)
def test_a_feature_gives_roadrunners_curves(tmp_path, feature):
    scenario = replace(opened(tmp_path, FEATURES[feature]), until=20.0)
    assert distance_from_roadrunner(FEATURES[feature], scenario) < 1e-6


@pytest.mark.skipif(not SHARED.exists(), reason="The public files are not here.")
@pytest.mark.parametrize(
    ("number", "infected", "r0"),
    [("1045", ("Infected",), 1.515), ("0978", ("Exposed", "Infected"), 3.835)],
)
def test_a_biomodels_file(number, infected, r0):
    path = next(SHARED.glob(f"BIOMD*{number}_*.xml"))
    scenario = core.load(path)
    assert distance_from_roadrunner(path.read_text(encoding="utf-8"), scenario) < 1e-6
    assert (scenario.model.time_unit.one.en, propose_infected(scenario.model)) == ("day", infected)
    assert core.analyse(scenario).r0 is None
    assert core.analyse(with_infected(scenario, infected)).r0 == pytest.approx(r0, abs=5e-4)


def test_reserved_and_overlong_names_are_renamed_and_said_so(tmp_path):
    long = "k" * 80
    text = sbml(
        ["S -> I : t * S * I / PIE", f"I -> clock : {long} * t_1 * I"],
        species={"S": 99, "I": 1, "clock": 0},
        parameters={"t": 0.9, "t_1": 2, "PIE": 100, long: 0.1},
    )
    text = text.replace("PIE", "PI").replace("clock", "exp")
    scenario = opened(tmp_path, text)
    assert (scenario.value("t_1"), scenario.value("t_2")) == (2, 0.9)
    assert "t → t_2" in scenario.model.notes[-1].en
    assert distance_from_roadrunner(text, scenario, {"exp_1": "exp"}) < 1e-6


@pytest.mark.parametrize(
    ("feature", "words"),
    [
        ("initial assignments", "initial assignments of S, first, R were worked out once"),
        ("sizes", "S, I, R as amounts"),
        ("events", "file's values of beta, day"),
        ("a trigger that is true from the start", "never happen, and were left out: e1"),
        ("boundary and constant species", "species B, C"),
        ("stoichiometry", "r1, r2, r3 became several flows"),
        ("piecewise in time", "after_15, after_3, after_8 are interventions"),
    ],
)
def test_what_is_lost_is_noted(tmp_path, feature, words):
    assert any(words in note.en for note in opened(tmp_path, FEATURES[feature]).model.notes)


def test_a_parameter_assigned_from_constants_goes_on_following_them(tmp_path):
    scenario = opened(tmp_path, sbml(parameters={"R0": 4}, initial={"beta": "R0 * gamma"}))
    changed = with_infected(scenario, ["I"]).with_values({"gamma": 0.7, "R0": 2.5})
    assert core.analyse(changed).r0 == pytest.approx(2.5)


def test_a_whole_number_past_two_billion_is_read(tmp_path):
    text = sbml(initial={"S": "12345"}).replace("12345", "8000000000")
    assert opened(tmp_path, text).value("S") == 8e9


@pytest.mark.parametrize(
    ("multiplier", "scale", "unit"),
    [(DAY, 0, "day"), (604.8, 3, "week"), (365 * DAY, 0, "year"), (2 * DAY, 0, "172800 s")],
)
def test_the_time_unit_is_named(tmp_path, multiplier, scale, unit):
    def define(model):
        second = set_all(model.createUnitDefinition(), Id="own").createUnit()
        set_all(
            second, Kind=libsbml.UNIT_KIND_SECOND, Multiplier=multiplier, Scale=scale, Exponent=1
        )
        model.setTimeUnits("own")

    assert opened(tmp_path, sbml(edit=define)).model.time_unit.one.en == unit


@pytest.mark.parametrize("speed", [0.01, 1, 365])
def test_the_time_span_holds_the_wave(tmp_path, speed):
    scenario = opened(tmp_path, sbml(parameters={"beta": 0.9 * speed, "gamma": 0.3 * speed}))
    infected = core.simulate(scenario).states["I"]
    assert 0.1 < infected.argmax() / len(infected) < 0.6
    assert infected[-1] < 0.1 * infected.max()


def test_a_rate_with_no_value_at_the_start_opens_so_that_it_can_be_mended(tmp_path):
    scenario = opened(tmp_path, sbml([INFECTION, "I -> R : ln(5 - I) / R"]))
    with pytest.raises(core.SolveError, match="division by zero"):
        core.simulate(scenario)


def test_an_import_is_an_ordinary_scenario_whatever_its_name_and_encoding(tmp_path):
    text = FEATURES["events"].replace('id="test"', 'id="test" name="Désa"')
    scenario = opened(tmp_path, text)
    (tmp_path / "model.txt").write_text("\r\n" + text, encoding="utf-16")
    assert core.load(tmp_path / "model.txt") == scenario
    for name in ("copy.json", "copy.xml"):
        core.save(scenario, tmp_path / name)
        assert core.load(tmp_path / name) == scenario
    core.save(scenario, tmp_path / "copy.toml")
    assert core.load(tmp_path / "copy.toml").model.flows == scenario.model.flows
    assert scenario.model.label.en == "Désa"
