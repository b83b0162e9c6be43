"""The options that change a scenario's study of uncertainty."""

from argparse import Namespace
from collections.abc import Callable

from core.commands.console import Console
from core.commands.parser import Parser
from core.commands.source import read_option
from core.errors import located, refuse
from core.model.quantity import Quantity
from core.scenario.ranges import Span
from core.scenario.run_settings import WHOLE_CHOICES
from core.scenario.scenario import Scenario
from core.text import Text, excerpt

_OPTIONS = {
    "range": (
        "NAME=LOW:HIGH",
        Text(
            "give a parameter a range; repeatable", "beri parameter suatu rentang; boleh berulang"
        ),
    ),
    "of": (
        "OUTPUT",
        Text(
            "r0 (default), peak, or a count such as cases", "r0 (bawaan), peak, atau misalnya cases"
        ),
    ),
    "group": ("NAME", Text("the group whose peak is meant", "kelompok yang dilihat puncaknya")),
    **{name: ("N", quantity.label) for name, quantity in WHOLE_CHOICES.items()},
}


def add_study_options(parser: Parser, *names: str) -> None:
    """All of them, unless some are named."""
    for name in names or _OPTIONS:
        metavar, about = _OPTIONS[name]
        action = "append" if name == "range" else "store"
        parser.option(f"--{name}", action=action, metavar=metavar, about=about)


def with_study(scenario: Scenario, options: Namespace, console: Console) -> Scenario:
    given = {
        name: typed for name in _OPTIONS if (typed := getattr(options, name, None)) is not None
    }
    for setting in given.get("range", ()):
        scenario = _with_range(scenario, setting, console)
    choices = {"output": given["of"]} if "of" in given else {}
    choices |= {"group": given["group"]} if "group" in given else {}
    for name, quantity in WHOLE_CHOICES.items():
        if name in given:
            choices[name] = read_option(quantity, given[name], console)
    return scenario.with_study(**choices)


def read_span(setting: str, find: Callable[[str], Quantity]) -> tuple[Quantity, Span]:
    name, _, ends = setting.partition("=")
    if ends.count(":") != 1:
        raise refuse(
            "Write NAME=LOW:HIGH, such as beta=0.2:0.5.",
            "Tulis NAMA=RENDAH:TINGGI, misalnya beta=0,2:0,5.",
        )
    quantity = find(name.strip())
    low, high = map(quantity.read, ends.split(":"))
    return quantity, (low, high)


def show_span(quantity: Quantity, span: Span, console: Console) -> None:
    shown = (quantity.show(end, console.language) for end in span)
    console.remark(f"{quantity.name} = {' … '.join(shown)}")


def _with_range(scenario: Scenario, setting: str, console: Console) -> Scenario:
    with located(f"--range {excerpt(setting)}"):
        parameter, span = read_span(setting, scenario.model.parameter)
        scenario = scenario.with_range(parameter.name, *span)
    show_span(parameter, span, console)
    return scenario
