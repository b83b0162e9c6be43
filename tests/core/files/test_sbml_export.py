"""An export is valid, runs alike elsewhere, and comes back whole unless somebody changed it."""

import json
import re
from dataclasses import replace

import pytest

import core
from core import Intervention
from core.files.model_file import model_from_data
from core.files.sbml.infected import needs_infected
from tests.core.files.sbml_files import (
    consistency_errors,
    distance_from_roadrunner,
    edited,
    exported,
    opened,
    tree,
)
from tests.support import MODELS, PRESETS, SAMPLES, SIR, builtin, scenario_of


def with_interventions(scenario):
    """Steps that overlap and tie on one parameter, and ramps that overlap on another."""
    first, second = [each.name for each in scenario.model.parameters if scenario.value(each.name)][
        :2
    ]
    a, b, span = scenario.value(first), scenario.value(second), scenario.until
    changes = (
        Intervention(first, 0.5 * a, 0.0, 0.5 * span),
        Intervention(first, 0.2 * a, 0.2 * span, 0.3 * span),
        Intervention(first, 0.9 * a, 0.2 * span, 0.25 * span),
        Intervention(second, 0.7 * b, 0.2 * span, 0.7 * span, ramp=0.2 * span),
        Intervention(second, 0.3 * b, 0.1 * span, ramp=0.4 * span),
        Intervention(second, 0.1 * b, 0.8 * span, 0.801 * span),
    )
    return replace(scenario, interventions=changes)


def sir(*interventions):
    return replace(core.Scenario.of(core.parse_model(SIR)), until=15.0, interventions=interventions)


@pytest.mark.parametrize("change", [replace, with_interventions])
@pytest.mark.parametrize(("model", "preset"), PRESETS)
def test_a_built_in_model_gives_roadrunners_curves(tmp_path, model, preset, change):
    scenario = change(builtin(model, preset))
    assert distance_from_roadrunner(exported(tmp_path, scenario), scenario) < 1e-6


@pytest.mark.parametrize("model", MODELS)
def test_an_export_is_valid_and_comes_back_whole(tmp_path, model):
    scenario = with_interventions(builtin(model))
    text = exported(tmp_path, scenario)
    assert consistency_errors(text) == []
    assert opened(tmp_path, text) == scenario


@pytest.mark.parametrize("name", ["every-key.toml", "study.json", "embedded.json"])
def test_every_key_comes_back(tmp_path, name):
    scenario = core.load(SAMPLES / "format-1" / name)
    assert opened(tmp_path, exported(tmp_path, scenario)) == scenario


def test_a_clinics_counts_stay_behind(tmp_path):
    scenario = core.load(SAMPLES / "format-1" / "clinic.json")
    back = opened(tmp_path, exported(tmp_path, scenario))
    assert scenario.cases
    assert (back.cases, back.clinic) == (None, core.Clinic())


def test_awkward_names_and_texts_stay_as_they_are(tmp_path):
    text = '</annotation>]]> &amp; &#0; &x; "é" \x01\uffff\n😀'
    data = {
        "id": text,
        "label": text,
        "compartments": {"Rentán": {"initial": 9, "label": text}, "感": {"initial": 1}},
        "parameters": {
            name: {"value": 1 / 7} for name in ("β", "beta", "pi", "time", "population")
        },
        "flows": [
            {
                "from": "Rentán",
                "to": "感",
                "label": text,
                "rate": "Rentán * (β + 2 * beta + 3 * pi + time * population * t) / PI * 感 / 9",
            }
        ],
    }
    scenario = replace(core.Scenario.of(model_from_data(data)).with_values({"β": 0.4}), until=9.0)
    written = exported(tmp_path, scenario)
    assert consistency_errors(written) == []
    assert distance_from_roadrunner(written, scenario, {"Rentán": "Rentan", "感": "_"}) < 1e-6
    assert opened(tmp_path, written) == scenario
    bare = re.sub("(?s)<annotation>.*</annotation>", "", written)
    assert opened(tmp_path, bare).model.label.en.startswith('</annotation>]]> &amp; &#0; &x; "é"')


def test_the_longest_formulas_come_back(tmp_path):
    rates = ["-".join(["S"] * 250), "+".join(["I"] * 250), "abs(" * 31 + "S * 5e-324" + ")" * 31]
    scenario = scenario_of({"S": 1, "I": 1}, [f"S > I : {rate}" for rate in rates])
    assert opened(tmp_path, exported(tmp_path, scenario)) == scenario


def test_values_changed_elsewhere_win_and_keep_the_rest(tmp_path):
    def edit(model):
        model.getParameter("beta").setValue(2.5)
        model.getParameter("gamma_baseline").setValue(0.25)
        model.getSpecies("I").setInitialAmount(4)

    scenario = sir(Intervention("gamma", 0.9, 3, ramp=2))
    back = opened(tmp_path, edited(exported(tmp_path, scenario), edit))
    assert back == scenario.with_values({"beta": 2.5, "gamma": 0.25, "I": 4})


EDITS = {
    "a law": lambda model: model.getReaction(1).getKineticLaw().setMath(tree("2 * gamma * I")),
    "a rule": lambda model: model.getRule("N").setMath(tree("S + I")),
    "a stoichiometry": lambda model: model.getReaction(0).getProduct(0).setStoichiometry(2),
    "a boundary": lambda model: model.getSpecies("S").setBoundaryCondition(True),
    "an event": lambda model: model.getEvent(0).getTrigger().setMath(tree("time >= 1")),
    "a lost reaction": lambda model: model.removeReaction(1),
    # The event that ends the intervention still restores the old value.
    "a value that an event restores": lambda model: model.getParameter("beta").setValue(2.5),
}


@pytest.mark.parametrize("edit", EDITS)
def test_mathematics_changed_elsewhere_wins_over_the_annotation(tmp_path, edit):
    scenario = sir(Intervention("beta", 0.5, 2, 4), Intervention("gamma", 0.9, 3, ramp=2))
    text = edited(exported(tmp_path, scenario), EDITS[edit])
    back = replace(opened(tmp_path, text), until=15.0)
    assert distance_from_roadrunner(text, back) < 1e-6
    assert "no longer matches" in back.model.notes[0].en
    assert needs_infected(back.model)


@pytest.mark.parametrize(
    ("old", "new"),
    [('"gamma * I"', '"9 * gamma * I"'), ('"format": 1', '"format": 99'), ('"model"', "")],
)
def test_an_annotation_that_was_changed_is_not_believed(tmp_path, old, new):
    text = exported(tmp_path, sir())
    spelt = [json.dumps(each)[1:-1].replace('\\"', "&quot;") for each in (old, new)]
    assert spelt[0] in text
    back = opened(tmp_path, text.replace(*spelt))
    assert "no longer matches" in back.model.notes[0].en
    assert back.model.flows[1].rate.text == "gamma * I"


def test_the_frozen_export_still_opens_whole():
    scenario = core.load(SAMPLES / "format-1" / "exported.xml")
    assert scenario == sir(Intervention("beta", 0.5, 2, 4), Intervention("gamma", 0.9, 3, ramp=2))
    assert core.analyse(scenario).r0 == pytest.approx(1.66 * 2.2)
