"""Rates typed as whole equations become flows, and nothing else does."""

import json
from dataclasses import replace

import numpy as np
import pytest

import core
from core.files.editing.checking import checked
from core.files.editing.review import review
from core.files.editing.session import draft_of
from core.files.load_and_save import load_with_remarks
from core.files.model_file import model_from_data
from core.model.equations import equations_of
from core.model.expression import parse_expression
from core.solve.native.batch import without_compiling
from tests.support import MODELS, SAMPLES, builtin, run_command, scenario_of

FOLDER = SAMPLES / "whole-equations"
VALUES = {"b": 0.5, "g": 0.2, "m": 0.05, "s": 0.3, "p": 0.25, "K": 2, "L": 0.05}


def small(flows, definitions="", infected="E I A"):
    ends = {end.strip() for flow in flows for end in flow.split(":")[0].split(">")}
    initial = {name: 0.9 if name == "S" else 0.02 for name in "SVEIARC" if name in ends}
    extra = "\n".join(["[definitions]", *definitions.split(";")])
    return scenario_of(initial, flows, infected=infected, extra=extra, **VALUES)


def arrows(model):
    listed = (f"{f.source or ''}{'>' * (1 + f.infection)}{f.target or ''}" for f in model.flows)
    return sorted(listed)


def assert_same_equations(model, other):
    """At random states, so also where no run goes."""
    random = np.random.default_rng(0)
    for _ in range(3):
        state = random.uniform(0.1, 1, len(model.compartments)).tolist()
        values = [each.default * random.uniform(0.5, 1) for each in model.parameters]
        ours, theirs = (type(equations_of(model))(each) for each in (model, other))
        expected = pytest.approx(theirs.derivatives(1.3, state, values), rel=1e-11, abs=1e-13)
        assert ours.derivatives(1.3, state, values) == expected


@pytest.mark.parametrize(
    ("name", "r0"), [("whole_equation", 0.5 / 0.11), ("whole_equation_seir", 0.1 / 0.11 / 0.21)]
)
def test_the_command_gives_r0_and_says_once_that_it_split(name, r0):
    done = run_command("analyse", FOLDER / f"{name}.toml", "--json")
    assert json.loads(done.stdout)["r0"] == pytest.approx(r0)
    assert done.stderr.count("Napas split") == 1


SIR, SIS = "S>>I I>R", "S>>I I>S"
OPEN = f">S S> I> R> {SIR}"
# The rows, the definitions, the flows that they mean, and R0 by hand.
SPLIT = {
    "no tick": (["> S : -b*S*I", "> I : b*S*I - g*I", "> R : g*I"], "", SIR, 2.35),
    "every tick": (
        [">> S : -b*S*I", ">> E : b*I*S - s*E", ">> I : s*E - g*I", "> R : g*I"],
        "",
        "S>>E E>I I>R",
        2.4,
    ),
    "out of": (["S > : b*S*I", "I >> : g*I - b*S*I", "R > : -g*I"], "", SIR, 2.35),
    "brackets": (
        ["> S : L - S*(b*I + m)", ">> I : I*(b*S - g - m)", "> R : -(m*R - g*I)"],
        "",
        OPEN,
        2,
    ),
    "a bracket with 1": (
        ["> S : -g*K*S*I", "> I : -g*I*(1 - K*S)", "> R : g*I"],
        "",
        SIR,
        2 * 0.94,
    ),
    "definitions": (
        ["> S : dS", ">> I : dI", "> R : g*I - m*R"],
        'dS="L - (f + m)*S";f="b*I/N";N="S+I+R";dI="b*S*I/(R+I+S) - k*I";k="g+m"',
        OPEN,
        2,
    ),
    "births that balance deaths": (
        ["> S : m*(S+I+R) - b*S*I - m*S", "> I : b*S*I - (g+m)*I", "> R : g*I - m*R"],
        "",
        OPEN,
        2 * 0.94,
    ),
    "births in a bracket": (
        ["> S : m*(1 - S) - b*S*I", "> I : b*S*I - (g+m)*I", "> R : g*I - m*R"],
        "",
        OPEN,
        2,
    ),
    "one equation only": (
        ["> S : L", "S > : b*S*I + m*S", ">> I : b*S*I - m*I", "I > R : g*I", "R > : m*R"],
        "",
        OPEN,
        2,
    ),
    "a net rate": (["S >> I : b*S*I - g*I"], "", SIS, 2.3),
    "a net rate in brackets": (["S > I : I*(b*S - g)"], "", SIS, 2.3),
    "a net rate backwards": (["I >> S : g*I - b*S*I"], "", SIS, 2.3),
    "mirrored": (["> S : -I*(b*S - g)", "> I : I*(b*S - g)"], "", SIS, 2.3),
    "mirrored inside": (["> S : I*(g - b*S)", "> I : I*(b*S - g)"], "", SIS, 2.3),
    "p and 1 - p": (
        [
            *("> S : -b*S*(I + A)", ">> I : p*b*S*(I + A) - g*I"),
            *("> A : b*S*(A + I) - p*b*S*(A + I) - g*A", "> R : g*(I + A)"),
        ],
        "",
        "S>>I S>>A I>R A>R",
        2.4,
    ),
    "a share recovers": (
        ["> S : -b*S*I", "> I : b*S*I - g*I", "> R : (1 - p)*g*I"],
        "",
        f"{SIR} I>",
        None,
    ),
    "a running total": (
        ["> C : b*S*I", "> S : -b*S*I", "> I : I*(b*S - g)", "> R : g*I"],
        "",
        f"{SIR} >C",
        None,
    ),
    "logistic births": (
        ["> S : s*S*(1 - S/K) - b*S*I", "> I : b*S*I - g*I"],
        "",
        ">S S>>I I>",
        5,
    ),
    "implicit susceptibles": (["> I : b*(K - I)*I - g*I"], "", ">>I I>", 5),
    "implicit, in brackets": ([">> I : I*(b*(K - I) - g)"], "", ">>I I>", 5),
    "linear": ([">> I : (b - g)*I"], "", ">>I I>", 2.5),
    "relapse and arrivals": (
        ["> S : -b*S*I", ">> I : L + b*S*I + s*R - g*I", "> R : g*I - s*R"],
        "",
        f"{SIR} R>I >I",
        None,
    ),
    "a season": (
        ["> S : -b*(1 + p*cos(t))*S*I", "> I : b*S*I + b*p*cos(t)*S*I - g*I", "> R : g*I"],
        "",
        SIR,
        None,
    ),
    "a chain": (
        ["> S : -b*S*I", "> E : b*S*I - s*E", "> I : s*(E - I)", "> R : s*I"],
        "",
        "S>>E E>I I>R",
        0.5 * 0.96 / 0.3,
    ),
}


@pytest.mark.parametrize("case", SPLIT)
def test_each_way_of_typing_gives_the_flows_that_were_meant(case):
    rows, definitions, expected, r0 = SPLIT[case]
    scenario = small(rows, definitions)
    model = scenario.model
    assert arrows(model) == sorted(expected.split())
    assert_same_equations(model, replace(model, flows=model.typed_flows))
    assert all(parse_expression(flow.rate.text) == flow.rate for flow in model.flows)
    assert r0 is None or core.analyse(scenario).r0 == pytest.approx(r0)


@pytest.mark.parametrize(
    "row",
    [
        *("> S : s*S*(1 - S/K)", "> S : s*S*(1 - S/K)*(S/p - 1)", "> S : -s*S*(1 - S/K)*(1 - S/p)"),
        *("> S : s*S*(S - p)*(K - S)", "> S : s*(1 - S/K)", "> S : s*S*(1 - (S + I)/K)"),
        *(">> I : b*(K - I)*I", ">> I : b*(N - I - R)*I/N", "> S : (1 - p)*L", "> S : L - p*L"),
        *("S > R : (1 - p)*S", "S >> I : b*S*I - p*b*S*I", "I > : g*I - p*g*I", "> S : m*N"),
        *("S >> I : S*(1 - exp(-b*I))", "I > R : g*I*(1 - p*R)", "I > : g*I*(1 - p*R)"),
        *("> S : L*(1 - p*cos(t))", "> S : max(0, L - m*S)", "> R : (p - 1)*(-g)*I"),
    ],
)
def test_what_is_no_whole_equation_stays_as_typed(row):
    model = small([row, "S >> I : b*S*I", "I > R : g*I", "R > : m*R"], 'N="S+I+R"').model
    assert model.flows == model.typed_flows


def as_equations(model, random):
    """Each right-hand side in one row, in any order and direction, with ticks here and there."""
    data, rows = json.loads(model.document), []
    for each in model.compartments:
        way = random.choice(["to", "to", "from"])
        terms = [
            f"{'+' if (end == each.name) == (way == 'to') else '-'} ({flow.rate.text})"
            for flow in model.flows
            if each.name in (flow.source, flow.target)
            for end in [flow.target]
        ]
        catches = any(flow.infection and flow.target == each.name for flow in model.flows)
        tick = bool(catches and random.random() < 0.5)
        rows.append(
            {way: each.name, "rate": " ".join(random.permutation(terms)), "infection": tick}
        )
    return model_from_data(data | {"flows": rows})


@pytest.mark.parametrize("name", MODELS)
def test_a_built_in_model_is_not_split_and_survives_being_typed_whole(name):
    scenario = builtin(name)
    assert scenario.model.flows == scenario.model.typed_flows
    whole = as_equations(scenario.model, np.random.default_rng(1))
    assert_same_equations(whole, scenario.model)
    r0 = core.analyse(replace(scenario, model=whole)).r0
    assert r0 == pytest.approx(core.analyse(scenario).r0)


def random_epidemic(random):
    ill = ["E", "I", "A"][: random.integers(1, 4)]
    names, values = ["S", "V", *ill, "R"], {"m": 0.02, "p": random.uniform(0.1, 0.9)}

    def rate():
        values[name := f"k{len(values)}"] = random.uniform(0.05, 0.9)
        return name

    def branching(start, arrow, ends, speed):
        ends = random.permutation(ends)[: random.integers(1, 3)]
        shares = ["p*", "(1 - p)*"] if len(ends) == 2 else [""]
        return [f"{start} {arrow} {e} : {s}{speed}" for e, s in zip(ends, shares, strict=True)]

    force = " + ".join(f"{rate()}*{name}" for name in ill)
    force += random.choice([")", ")/N", f")/(1 + {ill[-1]})"])
    flows = ["> S : 0.02", f"S > V : {rate()}*S", *(f"{name} > : m*{name}" for name in names)]
    flows += branching("S", ">>", ill, "f*S") + branching("V", ">>", ill, f"{rate()}*V*({force}")
    for name in ill:
        others = [each for each in names if each != name]
        flows += branching(name, ">", others, f"{rate()}*{name}")
    flows += branching("R", ">", ["S", "V"], f"{rate()}*R")
    extra = f'[definitions]\nN = "{" + ".join(names)}"\nf = "({force}"'
    initial = dict(zip(names, random.uniform(0.05, 0.3, len(names)), strict=True))
    return scenario_of(initial, flows, infected=" ".join(ill), extra=extra, **values)


@pytest.mark.parametrize("seed", range(12))
def test_a_random_model_typed_whole_has_the_same_arrows_r0_and_run(seed):
    random = np.random.default_rng(seed)
    scenario = random_epidemic(random)
    whole = replace(scenario, model=as_equations(scenario.model, random))
    assert set(arrows(whole.model)) == set(arrows(scenario.model))
    assert core.analyse(whole).r0 == pytest.approx(core.analyse(scenario).r0)
    with without_compiling():
        ours, theirs = (list(core.simulate(each).states.values()) for each in (whole, scenario))
    np.testing.assert_allclose(ours, theirs, rtol=1e-6)


def test_the_file_keeps_its_text_and_a_released_export_comes_back_whole(tmp_path):
    scenario, remarks = load_with_remarks(FOLDER / "released.xml")
    assert (scenario.until, scenario.method) == (77, "rk4")
    assert scenario.model == core.load(FOLDER / "whole_equation_seir.toml").model
    assert [each.en[:11] for each in remarks] == ["Napas split"]
    for name in ("a.toml", "a.json", "a.xml"):
        core.save(scenario, tmp_path / name)
        assert "beta*S*I-(sigma+mu)*E" in (tmp_path / name).read_text(encoding="utf-8")
        assert core.load(tmp_path / name).model.flows == scenario.model.flows


def test_the_editor_takes_a_tick_on_any_equation_and_points_at_typed_rows():
    scenario = small(["> R : g*I", ">> S : -b*S*I - p", "> I : b*S*I - g*I"])
    assert checked(draft_of(scenario))[1] == []
    told, drains, *_ = review(scenario)
    assert (told.text.en[:11], told.row) == ("Napas split", None)
    assert (drains.row, "when S is empty" in drains.text.en) == (1, True)
    (wrong,) = checked(draft_of(scenario).with_cell("flows", 0, "infection", True))[1]
    assert (wrong.row, wrong.key) == (0, "infection")


def test_brackets_that_multiply_without_end_are_left_as_typed():
    doubling = ";".join(f'd{n + 1}="(d{n} + g)*(d{n} + s)"' for n in range(40))
    model = small([">> I : b*I - d40*I"], f'd0="m";{doubling}').model
    assert model.flows == model.typed_flows
