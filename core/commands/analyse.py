"""napas analyse"""

from argparse import Namespace

from core.analysis.analyse import analyse
from core.analysis.meaning import format_ratio
from core.analysis.result import VERDICT_LABELS, Analysis
from core.analysis.threshold import nearest_lever
from core.commands.console import Console
from core.commands.parser import Command
from core.commands.source import add_source_options, scenario_from
from core.model.quantity import Quantity
from core.text import Text, format_complex, format_number


def _run(options: Namespace, console: Console) -> None:
    analysis = analyse(scenario_from(options, console))
    if options.json:
        console.data(analysis.to_data(console.language))
    else:
        _describe(analysis, console)
    for note in analysis.notes:
        console.remark(note)


def _describe(analysis: Analysis, console: Console) -> None:
    model, language = analysis.scenario.model, console.language

    def ratio(label: str, value: float | None) -> str:
        return f"{label} = {'-' if value is None else format_ratio(value, language, 6)}"

    console.say(model.label)
    console.say(ratio("R0", analysis.r0))
    for indicator in model.indicators:
        console.say(ratio(indicator.label[language], analysis.indicators[indicator.name]))
    console.say(analysis.meaning)
    if analysis.r0 is not None and (lever := nearest_lever(analysis.scenario)):
        console.say(lever)
    for each in analysis.equilibria:
        console.say()
        console.say(Text.join([each.label, VERDICT_LABELS[each.verdict]], ": "))
        rows = [
            (name, format_number(value, language), _label(model.compartment(name)))
            for name, value in each.state.items()
        ]
        console.table(rows, indent="  ")
        eigenvalues = "; ".join(format_complex(value, language) for value in each.eigenvalues)
        console.say(Text("  Eigenvalues: {all}", "  Nilai eigen: {all}").format(all=eigenvalues))


def _label(compartment: Quantity) -> Text:
    return Text() if compartment.label == Text.same(compartment.name) else compartment.label


ANALYSE = Command(
    "analyse",
    Text("R0, equilibria and stability", "R0, titik kesetimbangan, dan kestabilan"),
    add_source_options,
    _run,
)
