"""Damaged and hostile input: it opens and can be saved again, or it is refused, and nothing else.

The seeds are fixed. NAPAS_FUZZ_ROUNDS=100 tries a hundred times as many.
"""

import copy
import json
import os
import random
import re
import tomllib
from contextlib import suppress
from xml.etree import ElementTree

import pytest
import tomli_w

import core
from core import limits
from core.model.expression import parse_expression
from core.model.fields import as_number
from tests.core.files.test_sbml_import import FEATURES
from tests.support import SAMPLES, SIR, model_text

ROUNDS = range(int(os.environ.get("NAPAS_FUZZ_ROUNDS", 1)))
TOKENS = [
    *"()+-*/^,. \n\0é²٣_",
    "**",
    "S",
    "t",
    "PI",
    "min(",
    "exp(",
    "log(",
    "sqrt(",
    "9",
    "0",
    "1e308",
]
TOKENS += [
    "1e999",
    "1e-999",
    "9^9",
    "__import__",
    "lambda",
    "\ud800",
    "(" * 20,
    "-" * 20,
    "+1" * 130,
]
WORDS = ["", " ", "S", "I", "beta", "t", "time", "1/0", "9^9^9^9", "{0}", "%", "-", "0,5", "1e400"]
WORDS += ["NaN", "INF", "true", "false", "0", "-1", "1e-320", "1e308", "\0", "é" * 3000, "9" * 5000]
WORDS += ["2024-13", "2024-W53", "0000", "9999-12-31", "2024-02-30", "٢٠٢٤", "²", "\ud800"]
NUMBERS = [
    0,
    -1,
    1,
    2,
    0.5,
    -0.0,
    1e-320,
    1e15,
    1e300,
    -1e300,
    10**30,
    10**400,
    float("nan"),
    float("inf"),
]
VALUES = [
    *WORDS,
    *NUMBERS,
    None,
    True,
    [],
    {},
    [[]],
    [{}],
    [None],
    [1, 2],
    ["S"],
    {"en": 1},
    {"": {}},
]
OPERATORS = """plus minus times divide power root log ln exp abs min max and or not gt leq eq neq
    tan piecewise piece otherwise lambda bvar degree logbase apply ci cn sep csymbol semantics
    true pi infinity notanumber math rateRule assignmentRule algebraicRule delay priority"""


def sample(name):
    return (SAMPLES / "format-1" / name).read_text(encoding="utf-8")


def damaged_text(text, chance):
    for _ in range(chance.randint(1, 3)):
        start, other = (chance.randrange(len(text) + 1) for _ in range(2))
        piece = chance.choice(["", text[other : other + 40], *"[]{}\"'=,.\\#<>&\n", *WORDS[:12]])
        text = text[:start] + piece + text[start + chance.choice([0, 1, 1, 5, 60]) :]
    return text


def places_in(data):
    for key in list(data) if isinstance(data, dict) else range(min(len(data), 4)):
        yield data, key
        if isinstance(data[key], dict | list):
            yield from places_in(data[key])


def damaged_data(data, chance):
    for _ in range(chance.randint(1, 2)):
        # Down a random branch first, or a long series would draw all the changes.
        part = chance.choice([data, *(each for each in data.values() if isinstance(each, dict))])
        places = list(places_in(part or data))
        (holder, key), (other, other_key) = chance.choice(places), chance.choice(places)
        step = chance.random()
        if step < 0.15:
            del holder[key]
        elif step < 0.3 and isinstance(holder, dict):
            holder[chance.choice([*WORDS, str(other_key)])] = holder.pop(key)
        else:
            holder[key] = copy.deepcopy(other[other_key] if step < 0.45 else chance.choice(VALUES))
    return data


def damaged_xml(text, chance):
    root = ElementTree.fromstring(text)
    words = WORDS[:-1] + re.findall(r' id="(\w+)"', text) * 3
    for _ in range(chance.randint(1, 3)):
        pairs = [(parent, child) for parent in root.iter() for child in parent] or [(root, root)]
        (parent, element), (_, other) = chance.choice(pairs), chance.choice(pairs)
        step = chance.random()
        if step < 0.15 and element is not root:
            parent.remove(element)
        elif step < 0.3:
            chance.choice([parent, element]).insert(chance.randint(0, 3), copy.deepcopy(other))
        elif step < 0.45:
            element.tag = element.tag.partition("}")[0] + "}" + chance.choice(OPERATORS.split())
        elif element.attrib and step < 0.55:
            del element.attrib[chance.choice(list(element.attrib))]
        elif element.attrib and step < 0.9:
            key = chance.choice(list(element.attrib))
            flipped = {"true": "false", "false": "true"}.get(element.get(key))
            element.set(key, flipped or chance.choice(words))
        else:
            element.text = chance.choice(words)
    return ElementTree.tostring(root, encoding="unicode")


def opens(folder, text):
    (folder / "input").write_bytes(text.encode("utf-8", "surrogatepass"))
    try:
        scenario = core.load(folder / "input")
    except core.InputError as error:
        assert error.text.id
        return False
    core.save(scenario, folder / "copy.json")
    assert core.load(folder / "copy.json") == scenario
    return True


@pytest.mark.parametrize("seed", ROUNDS)
def test_expressions(seed):
    chance, parsed = random.Random(seed), 0
    for _ in range(4000):
        text = "".join(chance.choices(TOKENS, k=chance.randint(0, 7)))
        with suppress(core.InputError):
            assert parse_expression(text) == parse_expression(text)
            parsed += 1
            as_number(text)
    assert parsed > 100


@pytest.mark.parametrize("seed", ROUNDS)
def test_model_files(tmp_path, seed):
    chance, results = random.Random(seed), set()
    for text in [SIR, sample("every-key.toml")] * 50:
        results.add(opens(tmp_path, damaged_text(text, chance)))
        data = damaged_data(tomllib.loads(text), chance)
        if "null" not in json.dumps(data):  # TOML cannot spell it.
            results.add(opens(tmp_path, tomli_w.dumps(data)))
    assert results == {True, False}


@pytest.mark.parametrize("seed", ROUNDS)
@pytest.mark.parametrize("name", ["embedded.json", "study.json", "cases.json", "clinic.json"])
def test_scenario_files(tmp_path, name, seed):
    chance, text = random.Random(seed), sample(name)
    texts = [damaged_text(text, chance) for _ in range(30)]
    texts += [json.dumps(damaged_data(json.loads(text), chance)) for _ in range(150)]
    assert {opens(tmp_path, each) for each in texts} == {True, False}


@pytest.mark.parametrize("seed", ROUNDS)
def test_sbml_files(tmp_path, seed):
    chance, results = random.Random(seed), set()
    for text in [
        sample("exported.xml"),
        *(each for each in FEATURES.values() if len(each) < 20_000),
    ]:
        results.add(opens(tmp_path, damaged_text(text, chance)))
        results.update(opens(tmp_path, damaged_xml(text, chance)) for _ in range(10))
    assert results == {True, False}


def chain_of(length):
    flows = [f"X{n} > X{n + 1} : k * X{n}" for n in range(length - 1)]
    return model_text({f"X{n}": 1 for n in range(length)}, flows, k=1)


PAST_A_LIMIT = {
    "limit of 1 MB": SIR + "#" * limits.FILE_BYTES,
    "limit is 150": chain_of(limits.COMPARTMENTS + 1),
    "too large to hold": SIR.replace("1/2.2", "9^9^9^9"),
    "limit is 32 levels": SIR.replace("1/2.2", "(" * 900 + "1" + ")" * 900),
    "250 operations": SIR.replace("1/2.2", "+".join("1" * 900)),
    "limit is 2000": SIR.replace("1/2.2", "1" * 100_000),
    "more than 16 levels": "a = " + "[" * 100_000,
    "terms in the model": SIR + f'[[flows]]\nto = "S"\nrate = "{"+".join("S" * 200)}"\n' * 60,
}


@pytest.mark.parametrize("words", PAST_A_LIMIT)
def test_a_model_past_a_limit_is_refused(tmp_path, words):
    (tmp_path / "model.toml").write_text(PAST_A_LIMIT[words], encoding="utf-8")
    with pytest.raises(core.InputError, match=words):
        core.load(tmp_path / "model.toml")


def test_a_tower_of_powers_in_a_rate_stops_the_run():
    scenario = core.Scenario.of(core.parse_model(SIR.replace("gamma * I", "9^9^9^9 * I")))
    with pytest.raises(core.SolveError, match="too large to hold"):
        core.simulate(scenario)


def test_numbers_that_open_can_be_saved_and_opened_again(tmp_path):
    assert opens(tmp_path, SIR.replace("value = 1.66", f"value = 1.66, max = {10**30}"))
    assert not opens(tmp_path, '{"model": "sicr", "study": {"equilibrium": "1e308"}}')


def test_the_longest_expression_can_be_compared():
    text = "-".join("S" * limits.EXPRESSION_CHAIN)
    assert parse_expression(text).tree == parse_expression(text).tree
    assert parse_expression(text).tree != parse_expression("I" + text[1:]).tree


def test_the_largest_model_goes_through_sbml(tmp_path):
    scenario = core.Scenario.of(core.parse_model(chain_of(limits.COMPARTMENTS)))
    core.save(scenario, tmp_path / "model.xml")
    assert core.load(tmp_path / "model.xml") == scenario
