import json
import random
from dataclasses import replace

import numpy as np
import pytest

import core
from core.files import own_models
from core.files.editing.cells import with_typed
from core.files.editing.checking import checked
from core.files.editing.draft import NAMED, SECTIONS, renamed
from core.files.editing.review import review
from core.files.editing.session import Editing, blank_draft, copy_of, draft_of
from core.scenario.study import Pin
from tests.support import MODELS, builtin, run_command, scenario_of


def typed(draft, section, row, **cells):
    for key, text in cells.items():
        draft = with_typed(draft, section, row, key.rstrip("_"), text, "id")
    return draft


def applied(scenario, draft):
    return Editing(draft, scenario).with_draft(draft, scenario)[1]


def mistakes(draft):
    return [(each.section, each.row, each.key, each.text.en) for each in checked(draft)[1]]


@pytest.fixture
def sir():
    return copy_of(builtin("sir"), "en")


@pytest.mark.parametrize("model", MODELS)
def test_a_copy_runs_as_its_original_and_draws_no_warning(model):
    scenario = builtin(model)
    copy = applied(scenario, copy_of(scenario, "en"))
    assert copy.model != scenario.model
    assert not copy.model.published
    assert core.simulate(copy).to_csv() == core.simulate(scenario).to_csv()
    assert review(copy) == []


def test_sir_and_sirs_have_their_closed_forms():
    run, (free, endemic) = core.simulate(builtin("sir")), core.analyse(builtin("sirs")).equilibria
    s, r = run.states["S"], run.states["R"]
    np.testing.assert_allclose(s, 990 * np.exp(-2.5 * r / 1000), rtol=1e-7)
    assert endemic.state == pytest.approx({"S": 400, "I": 600 / 11, "R": 6000 / 11})
    assert (free.stable, endemic.stable) == (False, True)


def test_a_model_is_built_from_nothing():
    draft = blank_draft("en")
    assert "Add the groups" in mistakes(draft)[0][3]
    draft = typed(
        typed(draft, "compartments", 0, name="S", initial="9.000"), "compartments", 1, name="I"
    )
    draft = typed(draft, "compartments", 1, initial="1").with_cell(
        "compartments", 1, "infected", True
    )
    draft = typed(draft, "flows", 0, from_="S", to="I", rate="b * S * I / (S + I)")
    draft = typed(
        draft.with_cell("flows", 0, "infection", True), "flows", 1, from_="I", to="S", rate="g*I"
    )
    draft = typed(
        typed(draft, "parameters", 0, name="b", value="0,6"), "parameters", 1, name="g", value="1/5"
    )
    scenario = applied(builtin("seipr"), draft)
    assert scenario.initial == {"S": 9000, "I": 1}
    assert core.analyse(scenario).r0 == pytest.approx(3)


def test_a_misspelt_name_is_shown_at_its_cell_with_the_remedy(sir):
    wrong = typed(typed(sir, "flows", 1, rate="gama * I"), "parameters", 0, value="banyak")
    assert [each[:3] for each in mistakes(wrong)] == [
        ("parameters", 0, "value"),
        ("flows", 1, "rate"),
    ]
    assert mistakes(wrong)[1][3] == '"gama" is not defined. Did you mean "gamma"?'
    assert applied(scenario := builtin("sir"), wrong) is scenario


@pytest.mark.parametrize(
    ("section", "row", "cells", "key", "cause"),
    [
        ("compartments", 2, {"name": "I"}, "name", "already in use"),
        ("compartments", 2, {"name": "2R"}, "name", "starts with a letter"),
        ("parameters", 0, {"name": "exp"}, "name", "reserved"),
        ("compartments", 0, {"initial": "-4"}, "initial", "cannot be negative"),
        ("parameters", 0, {"kind": "share", "value": "30"}, "value", "between 0 and 1"),
        ("flows", 1, {"to": "I"}, "to", "goes nowhere"),
        ("flows", 0, {"to": "R"}, "infection", "infected group"),
        ("flows", 1, {"rate": "gamma * (I"}, "rate", "ends too soon"),
        ("flows", 1, {"rate": "cases"}, "rate", "not defined"),
        ("counts", 1, {"name": "more"}, "rate", "Type a formula"),
    ],
)
def test_each_mistake_has_its_place(sir, section, row, cells, key, cause):
    ((*place, text),) = mistakes(typed(sir, section, row, **cells))
    assert place == [section, row, key]
    assert cause in text


def test_renaming_takes_whole_names_only():
    assert renamed("e*1e5 + 2.e3*e2 - exp(e)/be", "e", "k") == "k*1e5 + 2.e3*e2 - exp(k)/be"


def test_a_name_that_is_taken_never_merges_two_things(sir):
    clash = typed(sir, "parameters", 0, name="gamma")
    assert [row["rate"] for row in clash.rows["flows"]] == ["beta * S * I / N", "gamma * I"]
    swapped = typed(typed(clash, "parameters", 1, name="x"), "parameters", 1, name="beta")
    assert [row["rate"] for row in swapped.rows["flows"]] == ["gamma * S * I / N", "beta * I"]
    assert core.analyse(applied(builtin("sir"), swapped)).r0 == pytest.approx(2.5)


@pytest.mark.parametrize("model", MODELS)
def test_renaming_everything_changes_no_number(model):
    scenario = builtin(model)
    draft = draft_of(scenario)
    for section in NAMED:
        for row, name in enumerate(draft.names(section)):
            draft = typed(draft, section, row, name=f"{name}_é")
    new = applied(scenario, draft)
    for before, after in zip(
        *(core.simulate(s).columns.values() for s in (scenario, new)), strict=True
    ):
        np.testing.assert_allclose(after, before, rtol=1e-9)
    assert new.model.compartment_names[0].endswith("_é")
    for old in scenario.model.presets:
        assert [*new.model.preset(old.id).parameters.values()] == [*old.parameters.values()]


def test_the_scenarios_choices_follow_a_rename_and_drop_what_is_removed():
    base = builtin("sirs")
    changes = core.Intervention("beta", 0.1, 5), core.Intervention("omega", 0, 9)
    scenario = (
        replace(base, interventions=changes, until=33.0)
        .with_range("beta", 0.4, 0.6)
        .with_study(
            parameter="beta",
            values=(0.1, 0.2),
            group="R",
            pins=(Pin(base.with_values({"beta": 1})),),
        )
        .with_fit(estimate=["beta", "omega"], observe="cases")
    )
    draft = typed(copy_of(scenario, "en"), "parameters", 0, name="b").without_row("parameters", 2)
    assert mistakes(draft)[0][:3] == ("flows", 2, "rate")
    new = applied(scenario, draft.without_row("flows", 2))
    assert (new.interventions, new.until) == ((core.Intervention("b", 0.1, 5),), 33)
    assert (new.ranges, new.study.parameter, new.study.values) == (
        {"b": (0.4, 0.6)},
        "b",
        (0.1, 0.2),
    )
    assert new.study.pins[0].scenario.parameters == {"b": 1, "gamma": 0.2}
    assert (new.study.fit.estimate, new.study.group) == (("b",), "R")
    assert core.parse_scenario(core.scenario_to_json(new)) == new


def test_any_run_of_edits_gives_a_remark_or_a_scenario_that_can_be_saved():
    chance, valid = random.Random(4), 0
    words = ["", "S", "I", "x", "t", "beta", "0", "-1", "1e999", "S*I", "N+x", "((", "share", "é"]
    keys = {"compartments": "name initial label", "parameters": "name value kind"}
    keys |= {"definitions": "name rate", "flows": "from to rate", "counts": "name rate"}
    starts = [Editing(draft_of(each), each) for each in map(builtin, MODELS[:2] + MODELS[-2:])]
    for _ in range(150):
        editing = chance.choice(starts)
        scenario = editing.before
        for _ in range(3):
            section, draft = chance.choice(SECTIONS), editing.draft
            row, key = (
                chance.randint(0, len(draft.rows[section])),
                chance.choice(keys[section].split()),
            )
            draft = with_typed(draft, section, row, key, chance.choice(words), "en")
            editing, scenario = editing.with_draft(
                draft if chance.random() < 0.9 else draft.without_row(section, row), scenario
            )
            if editing.is_valid:
                valid += 1
                review(scenario)
                assert core.parse_scenario(core.scenario_to_json(scenario)) == scenario
    assert 50 < valid < 400


@pytest.mark.parametrize(
    ("flows", "place", "cause"),
    [
        (["S >> I : k * S * I", "S > R : k * I"], ("flows", 1), "goes on when S is empty"),
        (["S >> I : k * S * I", "I > R : (k - 1) * I"], ("flows", 1), "run backwards"),
        (["S > I : k * S * I", "I > R : I"], ("flows", None), "No flow is a new infection"),
        (["S >> I : S * I", "I > R : I"], ("parameters", 0), "k is used in no flow"),
        (["S >> I : k * S * I", "I > : I"], ("compartments", 2), "No flow enters or leaves R"),
    ],
)
def test_what_went_wrong_in_print_is_warned_about(flows, place, cause):
    (warning,) = review(scenario_of({"S": 9, "I": 1, "R": 0}, flows, k=0.5))
    assert (warning.section, warning.row) == place
    assert cause in warning.text.en


def test_a_new_group_that_is_left_out_of_n_is_warned_about(sir):
    draft = typed(typed(sir, "compartments", 3, name="E"), "flows", 2, from_="E", to="I", rate="E")
    draft = typed(draft.with_cell("compartments", 3, "infected", True), "flows", 0, to="E")
    assert [each.text.en[:14] for each in review(applied(builtin("sir"), draft))] == [
        "N leaves out E"
    ]
    assert review(applied(builtin("sir"), typed(draft, "definitions", 0, rate="S+E+I+R"))) == []


def test_own_models_are_kept_apart_and_work_with_the_commands(sir, own_data_folder, tmp_path):
    model = applied(builtin("sir"), typed(sir, "parameters", 0, value="0,8")).model
    first, second = own_models.keep(model), own_models.keep(model)
    named = own_models.keep(checked(sir.with_head(label="SEIPR"))[0])
    assert (first.id, second.id, named.id) == ("my-sir", "my-sir-2", "seipr-2")
    assert (first.label.en, second.label.id) == ("My SIR", "My SIR 2")
    assert own_models.keep(second, own_models.file_of(second)) == second
    (own_data_folder / "models" / "broken.toml").write_text("id = ")
    listed = run_command("models", "--json")
    assert [each["id"] for each in json.loads(listed.stdout)["models"]][-3:] == [
        "my-sir-2",
        "my-sir",
        "seipr-2",
    ]
    assert "broken.toml" in listed.stderr
    assert run_command("save", "my-sir", "-o", tmp_path / "a.json").returncode == 0
    own_models.remove(own_models.file_of(first))
    assert run_command("analyse", "my-sir").returncode == 2
    assert core.analyse(core.load(tmp_path / "a.json")).r0 == pytest.approx(4)
