"""A fit's choices in a scenario file and on the command line."""

import json
from dataclasses import replace
from datetime import date

import pytest

import core
from core.commands.line import COMMANDS, run
from tests.fitting import SCHOOL, outbreak
from tests.support import SAMPLES

SIR_FILE = SAMPLES / "format-1" / "sir.toml"


@pytest.fixture
def fit(capsys):
    def call(*arguments):
        code = run(["fit", *map(str, arguments), "--language", "en"], COMMANDS, None)
        return code, *capsys.readouterr()

    return call


@pytest.fixture
def saved(tmp_path):
    core.save(outbreak(), tmp_path / "outbreak.json")
    return tmp_path / "outbreak.json"


def test_every_choice_survives_saving():
    scenario = outbreak(
        estimate=["beta", "I"],
        likelihood="normal",
        start=date(2019, 12, 1),
        time_unit="day",
        reporting=None,
        bounds={"I": [0, 50]},
    )
    for each in (scenario, scenario.with_fit(reporting=0.4)):
        assert core.parse_scenario(core.scenario_to_json(each)) == each


@pytest.mark.parametrize(
    ("choices", "message"),
    [
        ({"estimate": ["alpa"]}, 'study.fit.estimate: .*Did you mean "alpha"'),
        ({"estimate": ["q", "q"]}, "study.fit.estimate: .*twice"),
        ({"estimate": "q"}, "study.fit.estimate: .*a list"),
        ({"observe": "alpha"}, "study.fit.observe: There is no count or compartment"),
        ({"likelihood": "gauss"}, "study.fit.likelihood: "),
        ({"start": "2024-02-30"}, "study.fit.start: .*no date"),
        ({"reporting": 0}, "study.fit.reporting: .*more than 0"),
        ({"bounds": {"q": [0.5, 2]}}, "study.fit.bounds.q: .*between 0 and 1"),
        ({"bounds": {"q": [0.5, 0.2]}}, "study.fit.bounds.q: .*smaller value first"),
        ({"bounds": {"q": [0.5]}}, r"study.fit.bounds.q: .*\[low, high\]"),
        ({"observed": "I"}, 'study.fit: .*Did you mean "observe"'),
    ],
)
def test_a_bad_choice_is_refused_by_its_key(choices, message):
    with pytest.raises(core.InputError, match=message):
        core.parse_scenario(json.dumps({"model": "seipr", "study": {"fit": choices}}))


@pytest.mark.skipif(not SCHOOL.exists(), reason="needs the public files")
def test_the_boarding_school_from_its_file(fit):
    options = "--column in_bed --estimate beta,gamma --observe I --likelihood normal --json"
    data = json.loads(fit(SIR_FILE, SCHOOL, *options.split(), "--start", "1978-01-21")[1])
    values = [data["estimates"]["beta"]["value"], data["estimates"]["gamma"]["value"], data["r0"]]
    assert values == pytest.approx([1.6692, 0.44345, 3.764], 1e-4)


def test_a_file_and_a_stored_series_give_the_same_fit(fit, saved, tmp_path):
    rows = [f"{period},{count:.0f}" for period, count in outbreak().cases.by_period.items()]
    (tmp_path / "cases.csv").write_text("\n".join(["date,cases", *rows]))
    options = "--set S=9990 --set I=10 --estimate beta,gamma --observe cases --json"
    from_file = json.loads(fit(SIR_FILE, *options.split(), tmp_path / "cases.csv")[1])
    assert from_file == json.loads(fit(saved, "--json")[1])
    found = core.fit(outbreak())
    assert from_file["estimates"]["gamma"]["low"] == found.estimates["gamma"].low
    assert from_file["r0"] == pytest.approx(found.values["beta"] / found.values["gamma"])


def test_options_replace_the_stored_choices_and_the_result_can_be_saved(fit, saved, tmp_path):
    options = "--estimate beta --bounds beta=0,1:0,5 --reporting estimate --exclude 2020-01-03"
    _, out, err = fit(saved, *options.split(), "--json", "-o", tmp_path / "fitted.json")
    data = json.loads(out)
    assert (data["estimates"]["beta"]["high"], data["counts_used"]) == (None, 49)
    assert data["reporting"]["value"] > 0 and data["periods"][2]["cases"] is None
    assert "sits on its bound" in err
    assert core.load(tmp_path / "fitted.json").value("beta") == data["estimates"]["beta"]["value"]
    assert "open" in fit(tmp_path / "fitted.json")[1]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--estimate betta", '--estimate: There is no parameter or compartment "betta"'),
        ("--observe case", 'Did you mean "cases"'),
        ("--start 1/1/2020", "as in 2024-01-22"),
        ("--reporting 150%", "between 0 and 1"),
        ("--bounds beta=1", "NAME=LOW:HIGH"),
        ("--bounds I=1:2", "I is not estimated"),
        ("-o fit.csv", "End the name with .json"),
    ],
)
def test_a_bad_option_names_its_remedy(fit, saved, options, message):
    code, out, err = fit(saved, *options.split())
    assert (code, out) == (2, "") and message in err


@pytest.mark.parametrize(("start", "is_told"), [(20.0, True), (50.0, False)])
def test_a_fit_says_when_it_takes_an_intervention_as_real(start, is_told):
    change = core.Intervention("beta", 0.3, start)
    found = core.fit(replace(outbreak(estimate=("beta",)), interventions=(change,)))
    assert any("really happened" in each.en for each in found.warnings) == is_told
