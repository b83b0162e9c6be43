from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

import core
from core import InputError, limits, parse_model
from tests.support import MODELS, SIR, builtin, model_text, mortality_or_recovery


def test_the_minimal_model_is_whole():
    model = parse_model(SIR)
    assert model.compartment_names == ("S", "I", "R")
    assert model.parameter("gamma").default == 1 / 2.2
    assert model.parameter("beta").symbol == "β"
    assert [flow.infection for flow in model.flows] == [True, False]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"gamma * I"', '"gama * I"', r'flows\[2\].rate: .*"gama".*Did you mean "gamma"'),
        ('to = "R"', 'to = "Q"', 'no compartment "Q"'),
        ("infection =", "infektion =", 'Did you mean "infection"'),
        (", infected = true", "", "must flow into an infected"),
        ("format = 1", "format = 2\nfuture = 1", "newer Napas"),
        ("1.66", "nan", "finite"),
        ("1.66", "inf", "finite"),
        ("1/2.2", "1/0", "division by zero"),
        ("762", "-762", "cannot be negative"),
        ('"S + I + R"', '"S + M"\nM = "N"', "circle"),
        ("gamma =", "S =", "already used"),
        ("gamma =", "t =", "reserved"),
        ("gamma =", "beta =", "twice"),
        ("1.66", "1,66", "line 11"),
        ("762", "[" * 40 + "]" * 40, "nested"),
    ],
)
def test_a_mistake_is_named_in_both_languages(old, new, message):
    with pytest.raises(InputError, match=message) as refusal:
        parse_model(SIR.replace(old, new))
    assert refusal.value.text.id != refusal.value.text.en


def test_too_many_compartments_are_refused():
    initial = {f"X{index}": 1 for index in range(limits.COMPARTMENTS + 1)}
    with pytest.raises(InputError, match=f"limit is {limits.COMPARTMENTS}"):
        parse_model(model_text(initial, ["> X0 : 1"]))


def test_a_damaged_file_is_read_or_refused():
    read, refused = set(), set()

    def attempt(start, length, noise):
        text = SIR[:start] + noise + SIR[start + length :]
        try:
            assert parse_model(text).flows
            read.add(text)
        except InputError as refusal:
            assert refusal.text.id
            refused.add(text)

    noises = st.text('[]{}"=,.\n01aS-', max_size=4)
    given(st.integers(0, len(SIR)), st.integers(0, 12), noises)(attempt)()
    # Hardly any of those can be read, while many files with one stray digit can.
    for start in range(len(SIR)):
        attempt(start, 0, "1")
    assert min(len(read), len(refused)) > 20


def test_blank_lines_and_comments_anywhere_leave_the_model_the_same():
    lines, model = SIR.splitlines(), parse_model(SIR)
    for place in range(len(lines) + 1):
        found = parse_model("\n".join([*lines[:place], "", '# [x] = {"', *lines[place:]]))
        assert found == model


@pytest.mark.parametrize("model_id", MODELS)
def test_built_in_models_are_described_in_both_languages(model_id):
    model = core.builtin_model(model_id)
    quantities = (*model.parameters, *model.compartments)
    sentences = [each.description for each in (model, *quantities, *model.presets)]
    sentences += [*model.notes, *(each.source for each in quantities)]
    assert all(text.en and text.id and text.en != text.id for text in sentences)
    assert all(each.unit and each.label.id != each.name for each in quantities)
    assert all(flow.label.en != flow.label.id for flow in model.flows)
    assert model.citation


@pytest.mark.parametrize("model_id", MODELS)
def test_a_saved_model_starts_from_the_scenario_and_keeps_its_presets(tmp_path, model_id):
    model = core.builtin_model(model_id)
    changed = {mortality_or_recovery(model): 0.0123}
    edited = replace(builtin(model_id, model.presets[-1].id, **changed), until=77.0)
    core.save(edited, tmp_path / "m.toml")
    again = core.load(tmp_path / "m.toml")
    assert (again.parameters, again.initial, again.until) == (edited.parameters, edited.initial, 77)
    assert all(again.model.preset(preset.id) == preset for preset in model.presets)
