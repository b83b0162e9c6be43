import json

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

import core
from core import InputError, Intervention, View, parse_scenario, scenario_to_json
from tests.support import PRESETS, SAMPLES, builtin, mortality_or_recovery

FORMAT_1 = SAMPLES / "format-1"
SAVED = (FORMAT_1 / "saved.json").read_text(encoding="utf-8")


def test_format_1_as_napas_saved_it_opens_whole():
    scenario = core.load(FORMAT_1 / "saved.json")
    assert (scenario.model.id, scenario.preset) == ("sicr", "as-tabulated")
    assert scenario.parameters == json.loads(SAVED)["parameters"]
    assert scenario.initial == {"S": 346, "I": 40, "C": 6, "R": 20}
    assert (scenario.until, scenario.points, scenario.method, scenario.step) == (
        120,
        61,
        "rk4",
        0.25,
    )
    assert scenario.interventions == (Intervention("eta", 0.1, 12, 24), Intervention("q", 0.9, 36))
    assert (scenario.view.layout, scenario.view.hidden) == ("panels", {"R"})
    assert scenario.view.log_scale and scenario.view.equilibrium_lines


def test_format_1_written_by_hand_takes_the_rest_from_its_preset():
    scenario = core.load(FORMAT_1 / "short.json")
    expected = builtin("seipr", "endemic", theta=0.5, I=0.1)
    assert (scenario.parameters, scenario.initial) == (expected.parameters, expected.initial)
    assert (scenario.until, scenario.view) == (60, View())
    assert scenario.interventions == (Intervention("omega", 0.9, 10, 30),)


@pytest.mark.parametrize(
    ("name", "r0"), [("embedded.json", 4.4), ("sir.toml", 3.652), ("every-key.toml", 8.820216)]
)
def test_format_1_models_open(name, r0):
    assert core.analyse(core.load(FORMAT_1 / name)).r0 == pytest.approx(r0)


@pytest.mark.parametrize(("model", "preset"), PRESETS)
def test_a_saved_scenario_reopens_to_identical_numbers(tmp_path, model, preset):
    rate = mortality_or_recovery(core.builtin_model(model))
    scenario = builtin(model, preset, S=1 / 3, **{rate: 0.1 / 7})
    core.save(scenario, tmp_path / "s.json")
    again = core.load(tmp_path / "s.json")
    assert again == scenario
    assert core.simulate(again).to_csv() == core.simulate(scenario).to_csv()


def test_an_edited_copy_of_a_built_in_model_travels_inside_the_scenario():
    text = (FORMAT_1 / "every-key.toml").read_text(encoding="utf-8")
    scenario = core.Scenario.of(core.parse_model(text.replace("beta * I * S", "2 * beta * I * S")))
    assert scenario.model.id == "seir"
    again = parse_scenario(scenario_to_json(scenario))
    assert core.analyse(again).r0 == pytest.approx(2 * 8.820216)


@pytest.mark.parametrize("name", ["s.json", "s.JSON", "s.json.txt"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_scenario_saved_by_notepad_opens(tmp_path, name, encoding):
    (tmp_path / name).write_bytes(SAVED.replace("\n", "\r\n").encode(encoding))
    assert core.load(tmp_path / name) == parse_scenario(SAVED)


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ('"parameters": {"thetta": 0.5}', 'Did you mean "theta"'),
        ('"paramters": {}', 'Did you mean "parameters"'),
        ('"initial": {"theta": 1}', "no compartment"),
        ('"preset": "endemik"', 'Did you mean "endemic"'),
        ('"parameters": {"mu": NaN}', "parameters.mu: .*finite"),
        ('"parameters": {"mu": Infinity}', "finite"),
        ('"parameters": {"mu": 1e999}', "finite"),
        ('"parameters": {"mu": true}', "a number"),
        ('"parameters": {"mu": -1}', "negative"),
        ('"parameters": {"theta": 30}', "between 0 and 1"),
        ('"parameters": {"mu": 1, "mu": 2}', "twice"),
        ('"format": 2, "new": 1', "newer Napas"),
        ('"until": 0', "until: Time span cannot be 0"),
        ('"points": 1e9', "limit is 100001"),
        ('"points": 2.5', "whole number"),
        ('"interventions": [{"parameter": "q", "value": 2}]', "between 0 and 1"),
        ('"interventions": [{"parameter": "q", "value": 1, "start": 5, "end": 4}]', "ends after"),
        ('"interventions": [{"parameter": "q", "value": 1, "ramp": -1}]', "0 or more"),
        ('"study": {"values": [1]}', "study.parameter: .*missing"),
        ('"study": {"parameter": "q", "span": [0, 2]}', "between 0 and 1"),
        ('"study": {"pins": [{"study": {}}]}', 'no key "study"'),
        ('"view": ' + "[" * 5000 + "]" * 5000, "nested"),
    ],
    ids=lambda value: value[:30],
)
def test_a_mistake_is_named(fields, message):
    with pytest.raises(InputError, match=message):
        parse_scenario(f'{{"model": "seipr", {fields}}}')


def test_format_1_with_a_study_opens_whole_and_saves_the_same():
    scenario = core.load(FORMAT_1 / "study.json")
    study = scenario.study
    assert (scenario.page, scenario.interventions[0].ramp) == ("map", 4)
    assert (study.parameter, study.values, study.span) == ("omega", (0.1, 0.3), (0, 3))
    assert (study.second, study.second_span) == ("q", (0.2, 0.9))
    assert (study.group, study.across, study.equilibrium) == ("P", "E", 1)
    assert study.starts == ({"S": 1, "E": 0, "I": 0.5, "P": 0, "R": 0},)
    assert [(pin.name, pin.scenario.value("theta")) for pin in study.pins] == [("Target", 0.8)]
    again = parse_scenario(scenario_to_json(scenario))
    assert (again, again.page) == (scenario, "map")


def test_a_model_may_be_named_as_the_window_shows_it():
    assert parse_scenario('{"model": "SEIPR"}') == core.load("SEIPR") == builtin("seipr")


def test_a_file_cut_anywhere_is_called_truncated():
    for length in range(1, len(SAVED.rstrip())):
        with pytest.raises(InputError, match="truncated"):
            parse_scenario(SAVED[:length])


_JSON = st.recursive(
    st.none() | st.booleans() | st.floats() | st.integers() | st.text(max_size=4),
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(st.text(max_size=2), inner),
    max_leaves=4,
)


def test_any_value_under_any_key_is_read_or_refused():
    outcomes = {}

    @given(st.sampled_from([*json.loads(SAVED), "study", "page"]), _JSON)
    @example("until", 7.5)
    @example("points", 11)
    @example("page", "fit")
    @example("study", {})
    @example("until", -1)
    def attempt(key, value):
        try:
            scenario = parse_scenario(json.dumps(json.loads(SAVED) | {key: value}))
        except InputError as refusal:
            assert refusal.text.id
            outcomes[key, repr(value)] = None
        else:
            assert np.isfinite(scenario.parameter_vector).all()
            assert parse_scenario(scenario_to_json(scenario)) == scenario
            outcomes[key, repr(value)] = scenario

    attempt()
    assert outcomes["until", "7.5"].until == 7.5
    assert outcomes["points", "11"].points == 11
    assert outcomes["page", "'fit'"].page == "fit"
    assert outcomes["study", "{}"] == parse_scenario(SAVED)
    assert outcomes["until", "-1"] is None


def test_format_1_with_cases_ranges_and_a_fit_opens_whole():
    scenario = core.load(FORMAT_1 / "cases.json")
    study, fit, series = scenario.study, scenario.study.fit, scenario.cases
    assert scenario.ranges == {"alpha": (0.98, 2.94)}
    assert (study.output, study.runs, study.seed, study.population) == ("deaths", 200, 0, 2300)
    assert (fit.estimate, fit.observe, fit.likelihood) == (("alpha", "I"), "cases", "poisson")
    assert (str(fit.start), fit.time_unit, fit.reporting) == ("2014-12-14", "week", None)
    assert fit.bounds == {"alpha": (0.1, 5)}
    assert [*map(str, series.periods)] == ["2014-W52", "2014-W53", "2015-W01", "2015-W02"]
    assert (series.counts, series.excluded) == ((12, None, 7, 900), {series.periods[-1]})
    assert (series.name, series.source, series.sunday_weeks) == ("ISPA balita", "kasus.csv", True)
    assert parse_scenario(scenario_to_json(scenario)) == scenario
