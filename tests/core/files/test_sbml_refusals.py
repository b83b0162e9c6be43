"""What Napas cannot run is refused by name, and hostile XML before it can do harm."""

import subprocess
import sys

import pytest

import core
from core import limits
from tests.core.files.sbml_files import opened, sbml, set_all, tree
from tests.support import ROOT

PLAIN = sbml()
COMP = 'xmlns:comp="http://www.sbml.org/sbml/level3/version1/comp/version1" comp:required='
LAUGHS = "".join(f'<!ENTITY a{n + 1} "{f"&a{n};" * 10}">' for n in range(12))


def recovering_at(law, **rest):
    return sbml([f"I -> R : {law}"], **rest)


def with_law(mathml):
    return recovering_at("gamma").replace("<ci> gamma </ci>", mathml)


def with_doctype(inside):
    return PLAIN.replace("<sbml", f"<!DOCTYPE sbml {inside}><sbml")


def doubling(body):
    functions = {f"f{n + 1}": f"lambda(x, {body.format(f=f'f{n}')})" for n in range(40)}
    return recovering_at("f40(I)", functions={"f0": "lambda(x, x * x)"} | functions)


UNSUPPORTED = {
    "algebraic rules": sbml(edit=lambda model: model.createAlgebraicRule().setMath(tree("R - 1"))),
    'function "delay"': recovering_at("delay(I, 2)"),
    'function "rateOf"': recovering_at("rateOf(S)", level=(3, 2)),
    'function "floor"': recovering_at("floor(time)"),
    'function "arctan"': recovering_at("arctan(I)"),
    'delay of the event "e1"': sbml(
        events=["time > 1 : beta=0"],
        edit=lambda model: model.getEvent(0).createDelay().setMath(tree("2")),
    ),
    'state-triggered event "e1"': sbml(events=["I > 10 : beta=0"]),
    'state-triggered event "e2"': sbml(events=["time > 1 : beta=0", "time > beta : gamma=0"]),
    'changing variable "I"': sbml(events=["time > 1 : I=10"]),
    'changing variable "S"': sbml(events=["time > 1 : beta=S"]),
    'order decides "beta"': sbml(events=["time > 1 : beta=0", "time > 1 : beta=2"]),
    'order decides "gamma"': sbml(events=["time > 1 : gamma=0", "time > 1 : beta=gamma"]),
    'fast reaction "r1"': sbml(edit=lambda model: model.getReaction(0).setFast(True)),
    '"r2", which has no kinetic law': sbml(edit=lambda m: m.getReaction(1).unsetKineticLaw()),
    'required SBML package "comp"': PLAIN.replace('level="3"', f'{COMP}"true" level="3"'),
    "SBML Level 1": '<sbml xmlns="http://www.sbml.org/sbml/level1" level="1" version="2"/>',
    "more than the time and constants": recovering_at("piecewise(1, I > 5, 0)"),
    "at some times has no value": recovering_at("piecewise(1, time > 5)"),
    "compartment changes size": sbml([], rates={"S": "-S", "town": "1"}),
    "nothing changes": sbml([]),
    "the value inf": recovering_at("INF * I"),
}
INVALID = {
    '"gama" is used but not defined': recovering_at("gama * I"),
    '"f" is used but not defined': recovering_at("f(I)"),
    '"k" has no value': recovering_at("k * I", parameters={"k": None}),
    '"gamma" has no value': sbml(
        edit=lambda m: set_all(m.getReaction(1).getKineticLaw().createLocalParameter(), Id="gamma")
    ),
    "defined twice": sbml(parameters={"k": 1}).replace('id="k"', 'id="S"'),
    "in a circle": sbml(rules={"beta": "gamma", "gamma": "beta"}),
    "yet a reaction changes it": sbml(rules={"R": "1"}),
    "wrong number of values": with_law("<apply><divide/><cn>1</cn><cn>2</cn><cn>3</cn></apply>"),
    '"1,5" is not a number': with_law("<cn>1,5</cn>"),
    "<cn> .* is not expected": with_law('<cn type="integer" base="16">10</cn>'),
    "<ci> .* is not expected": with_law("<ci>I</ci><ci>S</ci>"),
    "at line": PLAIN.replace('value="0.9"', 'value="0,9"'),
    "division by zero": sbml(initial={"S": "1 / R"}),
    "cut short at line": PLAIN[: len(PLAIN) // 2],
    "XML file is not SBML": "<html><body>404</body></html>",
    "This is not SBML": "404: Not Found",
    "no model": sbml(level=(3, 2)).partition("<model")[0] + "</sbml>",
}
HOSTILE = {
    "entities": (with_doctype(f'[<!ENTITY a0 "ha">{LAUGHS}]'), "DOCTYPE"),
    "another file": (with_doctype('[<!ENTITY x SYSTEM "other.txt">]'), "DOCTYPE"),
    "deep": (with_law("<apply><abs/>" * 9000 + "<cn>1</cn>" + "</apply>" * 9000), "nesting"),
    "deep notes": (PLAIN.replace("<listOfC", "<notes>" * 9000 + "<listOfC", 1), "nesting"),
    "wide": (with_law(f"<apply><plus/>{'<ci>I</ci>' * 50_000}</apply>"), "in one list"),
    "wide and deep": (
        with_law("<apply><plus/>" * 200 + f"{'<ci>I</ci>' * 200}</apply>" * 200),
        "operations in a row",
    ),
    "many": (
        PLAIN.replace("<listOfC", f"<notes>{'<p/>' * 200_000}</notes><listOfC", 1),
        "elements",
    ),
    "attributes": (
        PLAIN.replace("<model", "<model " + " ".join(f'a{n}=""' for n in range(60_000))),
        "tags and attributes",
    ),
    "a long id": (PLAIN.replace('id="test"', f'id="{"&amp;" * 9000}"'), "characters in one id"),
    "huge": (PLAIN + " " * limits.SBML_BYTES, "limit of 10 MB"),
    "calls that double": (doubling("{f}(x) + {f}(x)"), "written out"),
    "arguments that double": (doubling("{f}(x * x)"), "written out"),
    "recursion": (recovering_at("f(I)", functions={"f": "lambda(x, 1 + f(x))"}), "nesting"),
    "a tower of powers": (recovering_at("9^(9^(9^9))"), "too large to hold"),
    "compartments": (sbml([], species={f"X{n}": 1 for n in range(151)}), "the limit is 150"),
    "events": (sbml(events=[f"time > {n} : beta={n}" for n in range(101)]), "more than 100"),
}


@pytest.mark.parametrize("words", UNSUPPORTED)
def test_what_is_unsupported_is_named(tmp_path, words):
    with pytest.raises(core.InputError, match=f"does not support .*{words}"):
        opened(tmp_path, UNSUPPORTED[words])


@pytest.mark.parametrize("words", INVALID)
def test_what_is_invalid_is_explained(tmp_path, words):
    with pytest.raises(core.InputError, match=words):
        opened(tmp_path, INVALID[words])


@pytest.mark.parametrize("kind", HOSTILE)
def test_a_hostile_file_meets_a_limit(tmp_path, kind):
    text, words = HOSTILE[kind]
    with pytest.raises(core.InputError, match=words):
        opened(tmp_path, text)


def test_an_optional_package_is_left_out_and_said_so(tmp_path):
    text = PLAIN.replace('level="3"', f'{COMP}"false" level="3"')
    scenario = opened(tmp_path, text.replace("</model>", "<comp:anything/></model>"))
    assert "packages comp were not read" in scenario.model.notes[0].en


def test_libsbml_is_not_loaded_until_it_is_needed():
    code = "import sys, core.commands.line; core.load('sicr'); sys.exit('libsbml' in sys.modules)"
    assert subprocess.call([sys.executable, "-c", code], cwd=ROOT) == 0
