import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from core import InputError
from core.model.equations import equations_of
from core.model.expression import evaluate, parse_expression
from tests.support import scenario_of


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1 + 2 * 3", 7),
        ("8 / 4 / 2", 1),
        ("8 - 4 - 2", 2),
        ("-2^2", -4),
        ("2^3^2", 512),
        ("2 ** -1", 0.5),
        ("2 * -3 - -1", -5),
        ("cos(PI) + sin(0) + sqrt(9) + abs(-1) + log(exp(2))", 5),
        ("min(3, 1, 2) + max(1, 5)", 6),
        ("lambda * pi + E * I * N * 1e1", 6 + 1400),
    ],
)
def test_arithmetic_follows_the_usual_rules(text, value):
    names = {"lambda": 2.0, "pi": 3.0, "E": 4.0, "I": 5.0, "N": 7.0}
    assert evaluate(parse_expression(text).tree, names) == pytest.approx(value)


@pytest.mark.parametrize(
    "text",
    [
        *("__import__('os')", "a.b", "a[0]", "a if b else c", "lambda: 1", "'x'", "a; b", "a < b"),
        *("", "1 +", "(1", "1)", "2 x", "0,5", "exp(1, 2)", "min(1)", "exp", "1e999"),
    ],
)
def test_anything_but_arithmetic_is_refused(text):
    with pytest.raises(InputError):
        parse_expression(text)


@pytest.mark.parametrize("text", ["(" * 500 + "1" + ")" * 500, "-" * 900 + "1", "1+" * 900 + "1"])
def test_depth_is_limited(text):
    with pytest.raises(InputError, match="nested too deeply"):
        parse_expression(text)


def _combine(inner):
    return st.one_of(
        st.tuples(inner, st.sampled_from("+-*"), inner).map(
            lambda p: (f"({p[0][0]}){p[1]}({p[2][0]})", _apply(p[1], p[0][1], p[2][1]))
        ),
        inner.map(lambda p: (f"-({p[0]})", -p[1])),
        inner.map(lambda p: (f"sin({p[0]})", math.sin(p[1]))),
        inner.map(lambda p: (f"({p[0]})/(1+abs({p[0]}))^2", p[1] / (1 + abs(p[1])) ** 2)),
    )


def _apply(sign, left, right):
    return left + right if sign == "+" else left - right if sign == "-" else left * right


_LEAVES = st.sampled_from([("X", 1.5), ("v0", 0.25), ("t", 3.0), ("2", 2.0)])


@given(st.recursive(_LEAVES, _combine, max_leaves=6).filter(lambda p: len(p[0]) < 400))
def test_compiled_code_and_interpreter_give_the_value_an_expression_was_built_with(built):
    text, value = built
    model = scenario_of({"X": 1}, [f"> X : {text}"], v0=1).model
    assert equations_of(model).derivatives(3.0, [1.5], [0.25]) == [pytest.approx(value)]
    names = {"X": 1.5, "v0": 0.25, "t": 3.0}
    assert evaluate(parse_expression(text).tree, names) == pytest.approx(value)
